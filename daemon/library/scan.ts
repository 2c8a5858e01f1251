import type { Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { detectGame, type DetectedGame } from '../../engine/engines.js';
import { isMissingFile, KioskError, messageOf, oneLine } from '../errors.js';
import { GameFolder } from '../runners/game-folder.js';

const MAX_DEPTH = 8;
const MAX_FOLDERS = 50_000;

export interface FoundGame extends DetectedGame {
  /** Absolute, with links resolved, so that one folder has one name. */
  path: string;
  description: string;
}

/** The game in this very folder, if any. Rejects when the folder or the game's files cannot be read. */
export async function detectFolder(path: string): Promise<DetectedGame | undefined> {
  return detectGame(new GameFolder(path));
}

/**
 * The games in a folder tree, nearest first and then by name. Gives way to the event loop at each folder.
 * Throws when there is none; folders that cannot be read are passed to `skipped`.
 */
export async function findGames(root: string, skipped: (reason: string) => void): Promise<FoundGame[]> {
  const queue = [{ path: await openRoot(root), depth: 0 }];
  const seen = new Set([queue[0].path]);
  const games: FoundGame[] = [];
  let firstFault: string | undefined;
  for (const { path, depth } of queue) {
    try {
      const entries = await readdir(path, { withFileTypes: true });
      for (const folder of depth < MAX_DEPTH ? await subfolders(path, entries) : []) {
        if (!seen.has(folder)) queue.push({ path: folder, depth: depth + 1 });
        seen.add(folder);
      }
      const game = await detectFolder(path);
      if (game) games.push({ ...game, path, description: oneLine(game.title ?? '') || oneLine(basename(path)) });
    } catch (error) {
      const fault = `${path}: ${messageOf(error)}`;
      firstFault ??= fault;
      skipped(fault);
    }
    if (queue.length > MAX_FOLDERS) {
      throw new KioskError('LimitExceeded', `${root} holds more than ${MAX_FOLDERS} folders; name one further down`);
    }
  }
  if (games.length > 0) return games;
  const hint = firstFault ?? 'a game is a folder that holds resource.map';
  throw new KioskError('NoGamesFound', `no game in ${root} or up to ${MAX_DEPTH} folders below it; ${hint}`);
}

async function openRoot(root: string): Promise<string> {
  try {
    if ((await stat(root)).isDirectory()) return await realpath(root);
  } catch (error) {
    const reason = isMissingFile(error) ? 'it does not exist' : messageOf(error);
    throw new KioskError('InvalidValue', `cannot read ${root}: ${reason}`);
  }
  throw new KioskError('InvalidValue', `${root} is not a folder; name the game's folder, and unpack an archive first`);
}

async function subfolders(parent: string, entries: Dirent[]): Promise<string[]> {
  const folders: string[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    // Hidden folders hold version control and deleted files.
    if (entry.name.startsWith('.')) continue;
    const path = join(parent, entry.name);
    if (entry.isDirectory()) folders.push(path);
    else if (entry.isSymbolicLink() && (await leadsToFolder(path))) folders.push(await realpath(path));
  }
  return folders;
}

function leadsToFolder(link: string): Promise<boolean> {
  return stat(link).then(
    (stats) => stats.isDirectory(),
    () => false,
  );
}
