import { once } from 'node:events';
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

const MAX_HEAP_MB = 384;

/** A worker thread that does one task at a time, and exists only from the first task until `stop`. */
export class Studio {
  private worker: Worker | undefined;
  private stopping = new AbortController();
  private stopped: Promise<unknown> = Promise.resolve();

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
      return ((await once(this.worker, 'message', { signal })) as [Outcome])[0];
    } catch (error) {
      if (!signal.aborted) void this.stop();
      return { failure: messageOf(error) };
    }
  }

  /** Breaks off the task, and frees the thread's memory. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.stopping = new AbortController();
    if (this.worker) this.stopped = this.worker.on('error', () => undefined).terminate();
    this.worker = undefined;
    await this.stopped;
  }
}
