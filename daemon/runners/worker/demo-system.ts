import type { InputEvent } from '../../../engine/system/events.js';
import type { Clock, SaveFiles } from '../../../engine/system/system.js';
import { MemorySaves, REPLAY_SEED, VirtualClock } from '../headless-system.js';
import { WorkerSystem } from './worker-system.js';

/** A demo that falls further behind than this goes on from there, and does not race to catch up. */
const MAX_LAG_MS = 250;

/** The machine of a replay, slowed to real time, so that a script plays on the screen just as it does headless. */
export class DemoSystem extends WorkerSystem {
  override readonly saves: SaveFiles = new MemorySaves();
  override readonly seed = REPLAY_SEED;
  override readonly clock: Clock = new PacedClock((ms) => this.sleep(ms, false));

  pushEvent(event: InputEvent): void {
    this.queue({ ...event });
  }
}

class PacedClock extends VirtualClock {
  private dueAt = performance.now();

  constructor(private readonly block: (ms: number) => void) {
    super();
  }

  override sleep(ms: number): void {
    super.sleep(ms);
    this.dueAt = Math.max(this.dueAt + Math.max(0, ms), performance.now() - MAX_LAG_MS);
    this.block(this.dueAt - performance.now());
  }
}
