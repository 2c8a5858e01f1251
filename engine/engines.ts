import type { Hints } from './detection/table.js';
import type { SearchPath } from './files/search-path.js';
import type { Engine } from './system/engine.js';
import type { System } from './system/system.js';

export type EngineId = 'sci' | 'testcard';

export interface DetectedGame {
  engine: EngineId;
  /** The interpreter generation, such as `SCI0`. */
  version: string;
  /** The title that the files give, if any. */
  title?: string;
  /** What the game's code calls it, which is better than no title. */
  innerName?: string;
  /** The generated target of a game that the engine knows. */
  target?: string;
  /** The table's entry, to be given back as hints when the game starts. */
  variant?: Hints;
  /** Why the engine cannot play this game, if it cannot. */
  unsupported?: string;
  /** Whether the table forbids it, so that no other runner should try either. */
  refused?: boolean;
  /** What to tell the operator when it starts. */
  warning?: string;
}

/** Loads an engine's code on first use, and starts the game. Throws a `GameError` when its files are unusable. */
export async function createEngine(id: EngineId, system: System): Promise<Engine> {
  if (id === 'testcard') return new (await import('./testcard/testcard.js')).Testcard(system);
  if (system.options.soundFont) await (await import('./audio/sound-font.js')).loadSoundFont(system);
  return new (await import('./sci/sci-engine.js')).SciEngine(system);
}

/** Tells from a folder's contents whether it holds a game. With `hints`, it picks the variant that is to start. */
export async function detectGame({ root }: SearchPath, hints?: Hints): Promise<DetectedGame | undefined> {
  return (await import('./sci/detect.js')).detectSciGame(root, hints);
}
