import { GameError } from '../system/engine.js';
import type { Clock } from '../system/system.js';

export const TICKS_PER_SECOND = 60;
/** The longest single sleep, so that music is fed and a long wait can be interrupted. */
const MAX_SLEEP_MS = 50;
/** What each kind of call counts towards the suspicion that a script is spinning while it waits. */
export const Spin = { clock: 1, input: 16, animation: 64 } as const;
const SPIN_LIMIT = 256;
const HANG_SECONDS = 10;

export interface TimingState {
  elapsedMs: number;
  /** The date at which `elapsedMs` was 0, so that the game's calendar stands still whenever its clock does. */
  epochMs: number;
  wakeTick: number;
  wakeOnInput: boolean;
  lastWaitTick: number;
  spin: number;
  busyTicks: number;
  /** Whether cycles of animation have followed each other with no call to Wait. */
  neverWaits?: boolean;
  /** The last tick that was given a second cycle. */
  doubledTick?: number;
}

/** Game time in ticks, and when scripts should next run. */
export class Timing {
  private origin: number;
  private state: Omit<TimingState, 'elapsedMs'>;

  constructor(private readonly clock: Clock) {
    this.origin = clock.now();
    const date = clock.date();
    // Kept as if local time were UTC, so that a snapshot reads the same in any time zone.
    const epochMs = date.getTime() - date.getTimezoneOffset() * 60_000;
    this.state = { epochMs, wakeTick: 0, wakeOnInput: false, lastWaitTick: 0, spin: 0, busyTicks: 0 };
  }

  get ticks(): number {
    return Math.floor((this.elapsedMs * TICKS_PER_SECOND) / 1000);
  }

  /** Read it with the UTC getters. */
  get date(): Date {
    return new Date(this.state.epochMs + this.elapsedMs);
  }

  get isDue(): boolean {
    return this.ticks >= this.state.wakeTick;
  }

  /**
   * Ends a cycle `ticks` after the last one ended, and returns how many ticks it will then have taken. A cycle is
   * never shorter than a tick, which makes this as fast as any machine that SCI0's speed tests know.
   */
  wait(ticks: number): number {
    const { state } = this;
    const before = state.lastWaitTick;
    state.lastWaitTick = Math.max(this.ticks, before + Math.max(1, ticks));
    this.wakeAt(state.lastWaitTick, false);
    state.spin = state.busyTicks = 0;
    state.neverWaits = false;
    return state.lastWaitTick - before;
  }

  /** Notes a call that scripts make while they wait. Returns true when there were so many that it is time to rest. */
  poll(weight: number): boolean {
    const { state } = this;
    state.busyTicks = 0;
    state.spin += weight;
    const isCycle = weight === Spin.animation;
    if (state.spin < SPIN_LIMIT && !(isCycle && state.neverWaits)) return false;
    // Later games never call Wait. Resting at each animation, and not again at a look for input, gives a cycle a tick.
    state.neverWaits ||= isCycle;
    state.spin = isCycle ? 0 : SPIN_LIMIT - Spin.input;
    this.wakeAt(this.ticks + 1, !isCycle);
    return true;
  }

  /** Answers true once in a tick: the cycle that has just ended may be followed by another at once. */
  doubleCycle(): boolean {
    const { state, ticks } = this;
    if (state.doubledTick === ticks) return false;
    state.doubledTick = ticks;
    state.spin = state.busyTicks = 0;
    return true;
  }

  /** Lets scripts pause until the next tick or input. */
  rest(): void {
    this.wakeAt(this.ticks + 1, true);
  }

  /** Charges a tick for a long run of code. Unless it may be waiting for a sound, too many in a row are a hang. */
  busy(mayBeWaiting: boolean): void {
    this.wakeAt(this.ticks + 1, false);
    if (!mayBeWaiting && ++this.state.busyTicks > HANG_SECONDS * TICKS_PER_SECOND) {
      throw new GameError(`a script has run for ${HANG_SECONDS} s without waiting or looking for input`);
    }
  }

  /** Sleeps towards the moment that scripts are due. */
  sleep(): void {
    const ms = Math.min(this.msUntil(this.state.wakeTick), MAX_SLEEP_MS);
    if (!this.state.wakeOnInput) return this.clock.sleep(ms);
    this.clock.sleepUntilInput(ms);
    this.state.wakeTick = 0;
  }

  sleepOneTick(): void {
    this.clock.sleep(this.msUntil(this.ticks + 1));
  }

  save(): TimingState {
    return { ...this.state, elapsedMs: this.elapsedMs };
  }

  load({ elapsedMs, ...state }: TimingState): void {
    this.origin = this.clock.now() - elapsedMs;
    this.state = state;
  }

  private get elapsedMs(): number {
    return this.clock.now() - this.origin;
  }

  private wakeAt(tick: number, onInput: boolean): void {
    this.state.wakeTick = tick;
    this.state.wakeOnInput = onInput;
  }

  private msUntil(tick: number): number {
    return Math.max(0, Math.ceil((tick * 1000) / TICKS_PER_SECOND) - this.elapsedMs);
  }
}
