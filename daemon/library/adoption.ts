import { realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import { KioskError } from '../errors.js';
import { detectWithScummvm, findScummvm } from '../runners/scummvm/detect.js';
import { titleFrom } from './names.js';
import { detectFolder, isFolder, type FoundGame } from './scan.js';

export interface Adoptee {
  target: string;
  description?: string;
  path: string;
  gameId?: string;
}

/** The game that somebody says is in a folder. Without ScummVM to ask, an `engine:game` id is taken on trust. */
export async function examine({ target, path: given, gameId: givenId = '' }: Adoptee): Promise<FoundGame> {
  if (!(await isFolder(given))) throw new KioskError('InvalidValue', `${given} is not a folder`);
  const path = await realpath(given);
  const common = { path, target, description: titleFrom(basename(path)) };
  const gameId = givenId.includes(':') ? givenId : '';
  const native = await detectFolder(path, { gameId: givenId });
  if (native) return { ...native, ...common, description: native.title ?? common.description, gameId };
  if (gameId && !findScummvm()) return { ...common, engine: gameId.split(':')[0], version: '', gameId };
  const here = (await detectWithScummvm(path)).filter((game) => game.path === path);
  // An id that ScummVM no longer has gives way to the one that it reports.
  const hosted = here.find((game) => `:${game.gameId}`.endsWith(`:${givenId}`)) ?? here.at(0);
  if (!hosted) throw new KioskError('NoGamesFound', `no game in ${given}`);
  return { ...hosted, version: '', target };
}
