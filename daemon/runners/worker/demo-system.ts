import type { InputEvent } from '../../../engine/system/events.js';
import { REPLAY_SEED } from '../headless-system.js';
import { PacedClock } from './paced-clock.js';
import { WorkerSystem } from './worker-system.js';

/** A demo that falls further behind than this goes on from there, and does not race to catch up. */
const MAX_LAG_MS = 250;

/** The machine of a replay, so that a script plays on the screen just as it does headless. */
export class DemoSystem extends WorkerSystem {
  override readonly seed = REPLAY_SEED;
  override readonly clock: PacedClock = new PacedClock((until) => {
    this.clock.postpone(Math.max(0, this.clock.lagMs - MAX_LAG_MS));
    this.block(until);
  }, false);

  pushEvent(event: InputEvent): void {
    this.receive({ ...event });
    this.deliverInput();
  }
}
