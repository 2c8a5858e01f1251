import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, realpath, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const THEME = 'scummmodern.zip';
const LOCKED_DIALOGS = [
  ...['Launcher', 'LauncherGrid', 'MassAdd'],
  ...['GlobalOptions', 'GameOptions', 'GlobalConfig'],
  ...['Browser', 'FileBrowser', 'ShaderBrowser'],
];
const LOCKED_LAYOUT = new RegExp(`(<dialog\\s+name\\s*=\\s*['"])(?=(?:${LOCKED_DIALOGS.join('|')})['"])`, 'g');

/**
 * Copies the installed ScummVM's theme without the layouts of the dialogs that visitors must not see. ScummVM has no
 * kiosk mode, and some games open these dialogs themselves; but it cannot draw one that its theme does not lay out.
 */
export async function writeLockedTheme(program: string, folder: string): Promise<void> {
  const prefixes = [dirname(dirname(await realpath(program))), `${process.env.SNAP ?? ''}/usr`, '/usr', '/usr/local'];
  const archive = prefixes.map((prefix) => join(prefix, 'share/scummvm', THEME)).find((path) => existsSync(path));
  if (!archive) throw new Error(`${THEME} is missing; install the package scummvm-data`);
  await mkdir(folder);
  await (await import('../../archives/unpack.js')).unpackArchive(archive, folder);
  for (const name of (await readdir(folder)).filter((each) => each.endsWith('.stx'))) {
    const layouts = await readFile(join(folder, name), 'latin1');
    await writeFile(join(folder, name), layouts.replace(LOCKED_LAYOUT, '$1Locked'), 'latin1');
  }
}
