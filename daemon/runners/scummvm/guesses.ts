import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';

/** Files that hold less than this in all are no game, whatever they are called. */
const MIN_GAME_BYTES = 16 * 1024;
/** Its games are single text-only files, some of them tiny. */
const TEXT_ENGINE = 'glk';
const MIN_TEXT_GAME_BYTES = 256;
/** Engines also look into some subfolders, and report a file there by its name alone. */
const SCAN_DEPTH = 5;

/** What ScummVM reports of a folder that none of its fingerprints fits. It lists the nearest game all the same. */
export interface Guess {
  /** Without its parents. */
  folderName: string;
  engine: string;
  /** Whether the engine looked into the files, and not just at their names. */
  byContents: boolean;
  files: { name: string; size: number }[];
}

export function parseGuesses(output: string): Guess[] {
  return output
    .split(/^The game in '/m)
    .slice(1)
    .flatMap((report) => {
      const folderName = report.slice(0, report.indexOf("' seems to be an unknown game variant"));
      const lines = [...report.matchAll(/^ {2}\{"(.*)", 0, "[^"]*", (\d+)\},$/gm)];
      const files = lines.map(([, name, size]) => ({ name, size: Number(size) }));
      return [...report.matchAll(/^Matched game IDs for the (\S+) engine:(.*)$/gm)].map(([, engine, ids]) => ({
        folderName,
        engine,
        byContents: ids.includes('-fallback'),
        files,
      }));
    });
}

/** Whether the folder is the one that was reported, and not just a namesake. */
export async function isGuessAbout(guess: Guess, folder: string, depth = SCAN_DEPTH): Promise<boolean> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  for (const { name, size } of guess.files) {
    const own = entries.find((entry) => entry.name.toLowerCase() === basename(name).toLowerCase());
    const stats = own && (await stat(join(folder, own.name)).catch(() => undefined));
    if (stats?.size === size) return true;
  }
  for (const entry of depth > 1 ? entries : []) {
    if (!entry.isFile() && (await isGuessAbout(guess, join(folder, entry.name), depth - 1))) return true;
  }
  return false;
}

/** Some games are known by one file with a name such as `L`, which any folder may hold. */
export function isFarFetched({ engine, byContents, files }: Guess): boolean {
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  return !byContents && bytes < (engine === TEXT_ENGINE ? MIN_TEXT_GAME_BYTES : MIN_GAME_BYTES);
}
