import { Mixer, type AudioSink } from '../../engine/audio/mixer.js';
import { XRGB8888 } from '../../engine/graphics/pixel-format.js';
import type { InputEvent } from '../../engine/system/events.js';
import type { EngineOptions } from '../../engine/system/options.js';
import { Screen } from '../../engine/system/screen.js';
import type { Clock, GameFiles, SaveFiles, System } from '../../engine/system/system.js';

export const REPLAY_SEED = 1;

/** Time that passes only when the game sleeps, from noon on a fixed day. */
export class VirtualClock implements Clock {
  private elapsed = 0;

  now(): number {
    return this.elapsed;
  }

  sleep(ms: number): void {
    this.elapsed += Math.max(0, ms);
  }

  sleepUntilInput(ms: number): void {
    this.sleep(ms);
  }

  /** Time passes that the game has no chance to play, as on a machine that is too busy. */
  stall(ms: number): void {
    this.elapsed += ms;
  }

  date(): Date {
    return new Date(2000, 0, 1, 12, 0, 0, this.elapsed);
  }
}

/** Saves that last as long as the run. */
export class MemorySaves implements SaveFiles {
  private readonly files = new Map<string, Uint8Array>();

  list(): string[] {
    return [...this.files.keys()];
  }

  read(name: string): Uint8Array | undefined {
    return this.files.get(name)?.slice();
  }

  write(name: string, bytes: Uint8Array): void {
    this.files.set(name, Uint8Array.from(bytes));
  }

  remove(name: string): void {
    this.files.delete(name);
  }
}

export interface HeadlessOptions {
  target: string;
  files: GameFiles;
  saves?: SaveFiles;
  /** Without one, no sound is computed. */
  audio?: AudioSink;
  seed?: number;
  options?: EngineOptions;
  warn?: (message: string) => void;
}

/** A machine with no display, on which the same input always gives the same frames. */
export class HeadlessSystem implements System {
  readonly target: string;
  readonly files: GameFiles;
  readonly saves: SaveFiles;
  readonly mixer: Mixer;
  readonly seed: number;
  readonly options: EngineOptions;
  readonly warn: (message: string) => void;
  readonly clock = new VirtualClock();
  readonly screen = new Screen({ hardwareFormat: XRGB8888, updated: () => undefined });
  private readonly events: InputEvent[] = [];

  constructor(options: HeadlessOptions) {
    this.target = options.target;
    this.files = options.files;
    this.saves = options.saves ?? new MemorySaves();
    this.mixer = new Mixer(options.audio);
    this.seed = options.seed ?? REPLAY_SEED;
    this.options = options.options ?? {};
    this.warn = options.warn ?? ((): void => undefined);
  }

  pushEvent(event: InputEvent): void {
    if (!('x' in event)) {
      this.events.push(event);
      return;
    }
    this.screen.movePointer(event.x, event.y);
    this.events.push({ ...event, ...this.screen.pointer });
  }

  pollEvent(): InputEvent | undefined {
    return this.events.shift();
  }
}
