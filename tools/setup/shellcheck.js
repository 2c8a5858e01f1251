// Runs shellcheck on every shell script in the checkout, known by its name or its first line.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './commands.js';

function isShellScript(file) {
  const fullPath = path.join(ROOT, file);
  if (!fs.lstatSync(fullPath, { throwIfNoEntry: false })?.isFile()) return false;
  return /\.(ba)?sh$/.test(file) || /^#!.*\b(ba|da|k)?sh\b/.test(fs.readFileSync(fullPath, 'latin1'));
}

const scripts = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT })
  .toString()
  .split('\0')
  .filter(isShellScript);
console.log(`shellcheck: ${scripts.join(' ')}`);
const { status } = spawnSync('shellcheck', ['--external-sources', '--', ...scripts], { cwd: ROOT, stdio: 'inherit' });
process.exitCode = status ?? 1;
