import fs from 'node:fs';
import path from 'node:path';
import { readJson, ROOT } from './commands.js';

/**
 * Works around a fault of `npm install -g GIT_URL` in npm 10 and 11. To prepare its temporary clone, npm starts a
 * second npm, which inherits -g and replaces the half-made install with a link to the clone; the clone is then
 * deleted. So when the first npm comes to pack the clone, put back a real folder with the dependencies.
 */
export function mendGlobalGitInstall() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isSecondNpm } = process.env;
  if (!prefix || isSecondNpm || !/\/_cacache\/tmp\/git-clone[^/]*$/.test(ROOT)) return;
  const install = path.join(prefix, 'lib/node_modules', readJson(path.join(ROOT, 'package.json')).name);
  if (!fs.existsSync(install) || fs.realpathSync(install) !== ROOT) return;
  fs.unlinkSync(install);
  fs.cpSync(path.join(ROOT, 'node_modules'), path.join(install, 'node_modules'), {
    recursive: true,
    verbatimSymlinks: true,
  });
}
