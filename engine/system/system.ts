import type { Mixer } from '../audio/mixer.js';
import type { InputEvent } from './events.js';
import type { EngineOptions } from './options.js';
import type { Screen } from './screen.js';

/** Game time. It stands still while the game is paused, and is virtual in a replay. */
export interface Clock {
  /** Milliseconds since the engine was created. */
  now(): number;
  /** Blocks for `ms` of game time. */
  sleep(ms: number): void;
  /** Like `sleep`, but returns early once there is an event to poll. */
  sleepUntilInput(ms: number): void;
  /** The local date and time, for games that show it. */
  date(): Date;
}

/** The files in the game's folder, read-only. Names are blind to letter case. */
export interface GameFiles {
  /** Every name, in lower case. */
  list(): string[];
  /** The file, or up to `length` bytes of it from `offset`; undefined when there is no such file. */
  read(name: string, offset?: number, length?: number): Uint8Array | undefined;
}

/** The game's own save folder. Names are plain file names; anything that could leave the folder throws. */
export interface SaveFiles {
  list(): string[];
  read(name: string): Uint8Array | undefined;
  /** Replaces the file whole or not at all, and throws when it cannot. */
  write(name: string, bytes: Uint8Array): void;
  remove(name: string): void;
}

/** All that an engine knows of the machine. The runner owns it and passes it to the engine's constructor. */
export interface System {
  /** The name of the game in the library, which also names its saves. */
  readonly target: string;
  readonly screen: Screen;
  readonly clock: Clock;
  readonly mixer: Mixer;
  readonly files: GameFiles;
  readonly saves: SaveFiles;
  readonly options: EngineOptions;
  /** Seeds the engine's random numbers; fixed in a replay. */
  readonly seed: number;
  /** The oldest event not yet polled. The runner has already moved the screen's pointer. */
  pollEvent(): InputEvent | undefined;
  /** Reports something odd that the game survives. */
  warn(message: string): void;
}
