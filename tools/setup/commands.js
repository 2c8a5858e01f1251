import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout, or the installed package. */
export const ROOT = path.resolve(fileURLToPath(new URL('../..', import.meta.url)));

/** Progress goes to stderr, because callers such as `npm pack --json` own stdout. */
export function say(message) {
  process.stderr.write(`questbox: ${message}\n`);
}

/** Shows a command, runs it, and throws when it fails. */
export function run(command, args) {
  const line = [command, ...args].join(' ');
  say(`running ${line}`);
  const result = spawnSync(command, args, { cwd: ROOT, stdio: ['inherit', 2, 2] });
  if (result.status !== 0) {
    throw new Error(`"${line}" failed (${result.error?.message ?? result.signal ?? `status ${result.status}`})`);
  }
}

/** What a command prints; nothing when it cannot be run. */
export function outputOf(command, args) {
  return spawnSync(command, args, { encoding: 'utf8', maxBuffer: 64 << 20 }).stdout ?? '';
}

export function isOnPath(command) {
  return (process.env.PATH ?? '').split(path.delimiter).some((folder) => fs.existsSync(path.join(folder, command)));
}

export function readJson(file) {
  return JSON.parse(fs.readFileSync(file, 'utf8'));
}

/** The files below `folder`, relative to it and sorted; none when it does not exist. */
export function filesBelow(folder) {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesBelow(path.join(folder, entry.name)).map((file) => path.join(entry.name, file))
        : [entry.name],
    )
    .sort();
}

/** Where Node would find the package `name` from `root`, if anywhere. */
export function findPackage(root, name) {
  const folder = path.join(root, 'node_modules', name);
  if (fs.existsSync(path.join(folder, 'package.json'))) return folder;
  return path.dirname(root) === root ? undefined : findPackage(path.dirname(root), name);
}
