// Works around a fault of `npm install -g GIT_URL` in npm 10 and 11. To prepare its temporary clone, npm starts a
// second npm, which inherits -g and replaces the half-made install with a link to the clone; the clone is then deleted.
import fs from 'node:fs';
import path from 'node:path';
import { readJson, ROOT } from './commands.js';

/** Calls `prepare`, which installs packages and builds, and mends the install if this is such a clone. */
export function mendingGlobalGitInstall(prepare) {
  const install = installLinkedToClone();
  if (!install) return prepare();
  // This is the second npm. The first runs the script again when it packs the clone.
  if (process.env._PACOTE_NO_PREPARE_) return;

  fs.unlinkSync(install);
  fs.mkdirSync(install, { recursive: true });
  // The first npm was unpacking dependencies when the link appeared, so parts of them may have landed here.
  const modules = path.join(ROOT, 'node_modules');
  fs.rmSync(modules, { recursive: true, force: true, maxRetries: 5 });
  prepare();
  fs.cpSync(modules, path.join(install, 'node_modules'), { recursive: true, verbatimSymlinks: true });
}

function installLinkedToClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !/\/_cacache\/tmp\/git-clone[^/]*$/.test(ROOT)) return undefined;
  const install = path.join(prefix, 'lib/node_modules', readJson(path.join(ROOT, 'package.json')).name);
  return fs.existsSync(install) && fs.realpathSync(install) === ROOT ? install : undefined;
}
