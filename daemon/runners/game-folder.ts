import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { GameError } from '../../engine/system/engine.js';
import type { GameFiles } from '../../engine/system/system.js';

const MAX_READ_BYTES = 64 * 1024 * 1024;

/** The files of a folder on disk, as they were named when it was opened. */
export class GameFolder implements GameFiles {
  private readonly paths = new Map<string, string>();

  constructor(folder: string) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        if (entry.isFile() || (entry.isSymbolicLink() && linksToFile(path))) {
          this.paths.set(entry.name.toLowerCase(), path);
        }
      }
    } catch (error) {
      throw unreadable(`the folder ${folder}`, error);
    }
  }

  list(): string[] {
    return [...this.paths.keys()];
  }

  read(name: string, offset = 0, length = Infinity): Uint8Array | undefined {
    const path = this.paths.get(name.toLowerCase());
    if (path === undefined) return undefined;
    let file: number | undefined;
    try {
      file = openSync(path, 'r');
      const wanted = Math.max(0, Math.min(length, fstatSync(file).size - offset));
      if (wanted > MAX_READ_BYTES) throw new Error(`it is larger than ${MAX_READ_BYTES >> 20} MiB`);
      const bytes = new Uint8Array(wanted);
      return bytes.subarray(0, readSync(file, bytes, 0, wanted, offset));
    } catch (error) {
      throw unreadable(path, error);
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }
}

function linksToFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function unreadable(what: string, error: unknown): GameError {
  const { code, message } = error as NodeJS.ErrnoException;
  const reason = code === 'ENOENT' ? 'it does not exist' : code === 'ENOTDIR' ? 'it is not a folder' : message;
  return new GameError(`cannot read ${what}: ${reason}`);
}
