import type { Engine } from './system/engine.js';
import type { GameFiles, System } from './system/system.js';

export type EngineId = 'sci' | 'testcard';

export interface DetectedGame {
  engine: EngineId;
  /** The interpreter generation, such as `SCI0`. */
  version: string;
  /** The title that the files give, if any. */
  title?: string;
  /** Why the engine cannot play this game, if it cannot. */
  unsupported?: string;
}

/** Loads an engine's code on first use, and starts the game. Throws a `GameError` when its files are unusable. */
export async function createEngine(id: EngineId, system: System): Promise<Engine> {
  if (id === 'testcard') return new (await import('./testcard/testcard.js')).Testcard(system);
  return new (await import('./sci/sci-engine.js')).SciEngine(system);
}

/** Tells from a folder's contents whether it holds a game. */
export async function detectGame(files: GameFiles): Promise<DetectedGame | undefined> {
  return (await import('./sci/detect.js')).detectSciGame(files);
}
