import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { KioskError } from '../errors.js';
import { folderOf } from '../library/built-in.js';
import type { Game } from '../library/library-file.js';
import { detectFolder } from '../library/scan.js';
import type { Runner, RunnerListener, VideoMode } from './runner.js';
import { Snapshots } from './snapshots.js';
import { WorkerRunner } from './worker/worker-runner.js';

/** Knows which runner plays which game. */
export class Runners {
  constructor(private readonly savesFolder: string) {}

  /**
   * Throws for a game that no runner here can play. The files are asked each time, because a later release may play
   * what an earlier one added. Missing and damaged files pass: the engine says best what is wrong with them.
   */
  async check({ target, path }: Game): Promise<void> {
    const detected = path === '' ? undefined : await detectFolder(path).catch(() => undefined);
    if (detected?.unsupported) {
      throw new KioskError('UnsupportedGame', `${target} cannot be played: ${detected.unsupported}`);
    }
  }

  start(game: Game, mode: VideoMode, listener: RunnerListener): Runner {
    const { target, engine } = game;
    return new WorkerRunner(
      { target, engine, path: folderOf(game), saveFolder: this.saveFolderOf(game) },
      mode,
      listener,
    );
  }

  hasSaves(game: Game): boolean {
    return existsSync(this.saveFolderOf(game));
  }

  snapshotsOf(game: Game): Snapshots {
    return new Snapshots(this.saveFolderOf(game));
  }

  private saveFolderOf({ target }: Game): string {
    return join(this.savesFolder, target);
  }
}
