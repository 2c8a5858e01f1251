/** A running game. The runner calls `step` in a loop, and may call the other methods between steps. */
export interface Engine {
  /**
   * Plays on to the game's next wait, and sleeps through it. A step sleeps or returns at least once a second.
   * Returns false once the game has ended by itself, and throws when it cannot go on.
   */
  step(): boolean;
  /** The whole state of the game, which `restore` takes back. */
  snapshot?(): Uint8Array;
  /** Throws a `GameError` that calls it `name`, and leaves the game as it was, when it is damaged or another game's. */
  restore?(snapshot: Uint8Array, name?: string): void;
  /**
   * A value by name, such as `room` or `global.11`. Throws a `GameError` for a name that the game lacks,
   * which is a `ValueAbsent` if it may have it later.
   */
  read?(path: string): number | string;
  /** What the game's parser understands, for the on-screen keyboard to suggest. */
  words?(): KnownWord[];

  /** Loads the debugger's code. `debug` and `completeDebug` need it to have finished. */
  openDebugger?(): Promise<void>;
  /**
   * Runs one debugger command, and throws a `GameError` for a bad one. The stepping commands play on for up to a
   * second or two, so the clock must run during the call.
   */
  debug?(line: string): string;
  /** The words that could stand in place of the last word of `line`. */
  completeDebug?(line: string): string[];
  /** Where a step or a breakpoint has halted the game. While it is set, `step` runs nothing and returns true. */
  readonly halt?: string;
  /** False lets a halted game go on, ends the log and disarms the breakpoints. True arms them, as at the start. */
  setDebuggerAttached?(attached: boolean): void;
  /** The calls under way, with registers and code. It needs no debugger, and works after `step` has thrown. */
  backtrace?(): string;
}

export interface KnownWord {
  /** In lower case. */
  text: string;
  isVerb: boolean;
}

/** A fault in a game's files or scripts, as opposed to one in Questbox. The message names the cause. */
export class GameError extends Error {
  override name = 'GameError';
}

/** A named value that is not there now but may be later, as when its script is not loaded. */
export class ValueAbsent extends GameError {}
