import fs from 'node:fs';
import path from 'node:path';
import { readJson, ROOT, run, say } from './commands.js';

/** Optional only so that its install script cannot fail an install. The build needs its sources. */
const SDL = 'node_modules/@kmamal/sdl';

/** Installs the locked packages unless they are all there; those for development too when `dev` is set. */
export function ensureNpmPackages({ dev }) {
  const locked = Object.entries(readJson(path.join(ROOT, 'package-lock.json')).packages).filter(
    ([folder, entry]) => folder === SDL || (folder !== '' && !entry.optional && !entry.devOptional),
  );
  const isInstalled = ([folder, { version }]) => {
    const manifest = path.join(ROOT, folder, 'package.json');
    return fs.existsSync(manifest) && readJson(manifest).version === version;
  };
  if (locked.filter(([, entry]) => dev || !entry.dev).every(isInstalled)) return;

  // Omitting development packages would remove those that are there.
  const keepDev = dev || locked.some((pair) => pair[1].dev && isInstalled(pair));
  say('installing missing npm packages');
  run('npm', [
    'install',
    '--ignore-scripts',
    keepDev ? '--include=dev' : '--omit=dev',
    '--include=optional',
    // An npm that runs this as a script passes its own flags down in the environment.
    ...['--no-save', '--no-global', '--location=project', '--no-dry-run', '--no-package-lock-only'],
    ...['--no-audit', '--no-fund', '--prefix', ROOT],
  ]);
}
