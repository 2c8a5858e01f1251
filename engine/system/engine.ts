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
  /** A value by name, such as `room` or `global.11`. Throws a `GameError` for a name that the game lacks. */
  read?(path: string): number | string;
  /** What the game's parser understands, for the on-screen keyboard to suggest. */
  words?(): KnownWord[];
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
