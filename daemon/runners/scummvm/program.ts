import { accessSync, constants, statSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';

/** Debian puts it in /usr/games, which is not on the PATH of root or of a service. */
const USUAL_FOLDERS = ['/usr/games', '/usr/local/games', '/usr/bin', '/usr/local/bin'];

/**
 * The path of the ScummVM program; undefined when there is none. It only looks at files.
 * `$QUESTBOX_SCUMMVM` is the last word: when it names no program, there is none.
 */
export function findScummvm(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (env.QUESTBOX_SCUMMVM) return [resolve(env.QUESTBOX_SCUMMVM)].find(isProgram);
  const { SNAP, PATH = '' } = env;
  const staged = SNAP ? USUAL_FOLDERS.map((folder) => join(SNAP, folder)) : [];
  return [...staged, ...PATH.split(':').filter(isAbsolute), ...USUAL_FOLDERS]
    .map((folder) => join(folder, 'scummvm'))
    .find(isProgram);
}

/** What to do when `findScummvm` finds nothing. */
export function howToGetScummvm(env: NodeJS.ProcessEnv = process.env): string {
  return env.QUESTBOX_SCUMMVM
    ? `QUESTBOX_SCUMMVM names ${env.QUESTBOX_SCUMMVM}, which is not a program; correct it, or unset it and install the package scummvm`
    : 'install the package scummvm (`sudo apt install scummvm`), or set QUESTBOX_SCUMMVM to the program';
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
