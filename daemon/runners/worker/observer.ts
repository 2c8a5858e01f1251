import { GameError, type Engine } from '../../../engine/system/engine.js';
import type { Link } from './link.js';
import type { WorkerMessage } from './protocol.js';

/** Looks at the game between steps, and tells the main thread what has changed. */
export class Observer {
  /** Each with the value that was last sent. */
  private watched = new Map<string, number | string | undefined>();
  private halt: string | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly link: Link,
    private readonly post: (message: WorkerMessage) => void,
  ) {}

  watch(paths: readonly string[]): void {
    this.watched = new Map(paths.map((path) => [path, undefined]));
  }

  look(): void {
    const { engine } = this;
    const room = this.read('room');
    if (typeof room === 'number') this.link.room = room;
    for (const [path, before] of this.watched) {
      const value = this.read(path) ?? before;
      if (value === before || value === undefined) continue;
      this.watched.set(path, value);
      this.post({ type: 'value', path, value });
    }
    if (engine.halt !== this.halt) this.post({ type: 'halt', where: (this.halt = engine.halt) });
  }

  private read(path: string): number | string | undefined {
    try {
      return this.engine.read?.(path);
    } catch (error) {
      if (error instanceof GameError) return undefined;
      throw error;
    }
  }
}
