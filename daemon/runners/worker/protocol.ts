import type { MessagePort } from 'node:worker_threads';
import type { EngineId } from '../../../engine/engines.js';
import type { Ending } from '../runner.js';
import type { LinkMemory } from './link.js';

export interface GameToRun {
  target: string;
  engine: EngineId;
  /** Empty for a built-in game. */
  path: string;
  saveFolder: string;
}

export interface WorkerSetup {
  game: GameToRun;
  memory: LinkMemory;
  /** Carries `Request`s. The worker never returns to its event loop, so it takes them off the port itself. */
  requests: MessagePort;
}

/** What the main thread can ask of a running game. Arguments and results are copied between threads. */
export interface Calls {
  /** Pixels in `HARDWARE_FORMATS[format]`. */
  capture: () => { width: number; height: number; format: number; pixels: Uint8Array };
  read: (path: string) => number | string;
}

export interface Request {
  id: number;
  name: keyof Calls;
  args: unknown[];
}

export type WorkerMessage =
  | { type: 'frame' }
  | { type: 'warning'; message: string }
  | { type: 'reply'; id: number; result?: unknown; error?: string }
  | { type: 'ended'; ending: Ending };
