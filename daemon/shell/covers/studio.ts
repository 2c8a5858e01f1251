import { on, once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../errors.js';
import type { Delivery } from './cover-cache.js';
import type { Order } from './sources.js';

export type Task = Order | Delivery;

/** A picture comes as a sprite's record. */
export interface Outcome {
  record?: Uint8Array;
  failure?: string;
}

/** What the worker says once it has all the code that a task needs. */
export const LOADED = 'loaded';

const MAX_HEAP_MB = 384;
/** Finding out which code a game needs reads its files, and those may never come. */
const MAX_LOAD_MS = 5000;

/** A worker thread that does one task at a time, and exists only from the first task until `stop`. */
export class Studio {
  private worker: Worker | undefined;
  private stopping = new AbortController();
  private stopped: Promise<unknown> = Promise.resolve();
  private loaded: Promise<unknown> = Promise.resolve();

  /** Never rejects. */
  async perform(task: Task): Promise<Outcome> {
    const { signal } = this.stopping;
    try {
      // The last worker may still be writing.
      await this.stopped;
      signal.throwIfAborted();
      const resourceLimits = { maxOldGenerationSizeMb: MAX_HEAP_MB };
      this.worker ??= new Worker(new URL('./cover-worker.js', import.meta.url), { execArgv: [], resourceLimits });
      this.worker.postMessage(task);
      this.loaded = once(this.worker, 'message').catch(() => undefined);
      for await (const [message] of on(this.worker, 'message', { signal })) {
        if (message !== LOADED) return message as Outcome;
      }
      return {};
    } catch (error) {
      if (!signal.aborted) void this.stop();
      return { failure: messageOf(error) };
    }
  }

  /** Breaks off the task, and frees the thread's memory. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.stopping = new AbortController();
    if (this.worker) this.stopped = this.end(this.worker.on('error', () => undefined));
    this.worker = undefined;
    await this.stopped;
  }

  /** Node leaks the files of modules that a thread was reading when it was ended, so that is waited out. */
  private async end(worker: Worker): Promise<void> {
    await Promise.race([this.loaded, delay(MAX_LOAD_MS, undefined, { ref: false })]);
    await worker.terminate();
  }
}
