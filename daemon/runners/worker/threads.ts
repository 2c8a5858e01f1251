import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const HEAP_LIMITS = { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 8 };
/** So that loading does not compete with the game's own start. */
const SPARE_AFTER_MS = 250;

/** A thread that loads the engine, says so, and then waits for a `WorkerSetup`. It runs one game. */
export class GameThread {
  readonly worker: Worker;
  private readonly loaded: Promise<unknown>;

  constructor(entry = new URL('./main.js', import.meta.url)) {
    this.worker = new Worker(entry, { resourceLimits: HEAP_LIMITS });
    this.loaded = Promise.race([once(this.worker, 'message'), once(this.worker, 'exit')]).catch(() => undefined);
  }

  /** Node leaks the files of modules that a thread was reading when it was ended, so that is waited out. */
  async end(): Promise<void> {
    await this.loaded;
    await this.worker.terminate();
  }
}

let keepsSpare = false;
let spare: GameThread | undefined;
let timer: NodeJS.Timeout | undefined;

/** From now on a thread stands ready, since loading the engine takes longer than all else that a game's start needs. */
export function keepSpareThread(): void {
  keepsSpare = true;
  if (spare) return;
  const thread = (spare = new GameThread());
  const drop = (): void => void (spare === thread && (spare = undefined));
  thread.worker.on('error', drop).on('exit', drop).unref();
}

export function takeThread(): GameThread {
  const thread = spare ?? new GameThread();
  spare = undefined;
  thread.worker.ref();
  return thread;
}

/** Call it once the taken thread has started its game, or given up. */
export function replaceSpareThread(): void {
  clearTimeout(timer);
  if (keepsSpare) timer = setTimeout(keepSpareThread, SPARE_AFTER_MS).unref();
}
