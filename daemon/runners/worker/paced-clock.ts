import { VirtualClock } from '../headless-system.js';

/** Blocks until the real time `until()`, or, from the real time `from()` on, until there is input. */
export type Block = (until: () => number, from?: () => number) => void;

/**
 * A replay's clock, held to the pace of real time. Because game time passes only by what the game sleeps and by
 * recorded stalls, a run can be played again from its input.
 */
export class PacedClock extends VirtualClock {
  /** The real time at which the game's time was 0, had it never stood still. */
  private origin = performance.now();

  constructor(
    private readonly block: Block,
    private readonly realDate: boolean,
  ) {
    super();
  }

  /** How far the game is behind. It catches up by not sleeping. */
  get lagMs(): number {
    return performance.now() - this.origin - this.now();
  }

  override sleep(ms: number): void {
    super.sleep(ms);
    this.block(this.dueAt);
  }

  /** Input ends the wait but not the time, so the game is then ahead; by one sleep at most. */
  override sleepUntilInput(ms: number): void {
    const start = this.now();
    super.sleep(ms);
    this.block(this.dueAt, () => this.origin + start);
  }

  override date(): Date {
    return this.realDate ? new Date() : super.date();
  }

  /** Real time has passed that does not count. */
  postpone(ms: number): void {
    this.origin += ms;
  }

  private readonly dueAt = (): number => this.origin + this.now();
}
