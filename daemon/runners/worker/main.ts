// The entry point of a game's worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import { createEngine } from '../../../engine/engines.js';
import { GameError } from '../../../engine/system/engine.js';
import { KioskError, messageOf, type ErrorCode } from '../../errors.js';
import { CallDesk } from './call-desk.js';
import { HARDWARE_FORMATS, Link } from './link.js';
import type { WorkerMessage, WorkerSetup } from './protocol.js';
import { WorkerSystem } from './worker-system.js';

function post(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

/** What the engine blames on the game is here the caller's mistake, and the game goes on. */
function refusingAs<Result>(code: ErrorCode, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof GameError ? new KioskError(code, error.message) : error;
  }
}

async function play({ game, memory, requests }: WorkerSetup): Promise<void> {
  const link = new Link(memory);
  const desk = new CallDesk(requests, post);
  if (game.show) {
    const { playDemo, playVideo } = await import('./shows.js');
    const { DemoSystem } = await import('./demo-system.js');
    return 'demo' in game.show
      ? playDemo(new DemoSystem(game, link, desk, post), game.engine, game.show.demo)
      : playVideo(new WorkerSystem(game, link, desk, post), game.show.video);
  }
  const system = new WorkerSystem(game, link, desk, post);
  const engine = await createEngine(game.engine, system);
  const lacks = (what: string): never => {
    throw new KioskError('NotSupported', `${game.target} has no ${what}`);
  };
  desk.calls = {
    capture() {
      const { width, height, format, pixels } = system.screen.capture(link.videoMode.format);
      return { width, height, format: HARDWARE_FORMATS.indexOf(format), pixels };
    },
    read: (path) => refusingAs('InvalidValue', () => engine.read?.(path) ?? lacks('values to read')),
    words: () => engine.words?.() ?? [],
    snapshot: () => engine.snapshot?.() ?? lacks('snapshots'),
    restore: (snapshot, name) =>
      refusingAs('InvalidSave', () => (engine.restore ? engine.restore(snapshot, name) : lacks('snapshots'))),
  };
  while (engine.step()) system.betweenSteps();
}

try {
  await play(workerData as WorkerSetup);
  post({ type: 'ended', ending: { kind: 'ended' } });
} catch (error) {
  // A stack helps only with a fault of our own.
  const stack = error instanceof Error && !(error instanceof GameError) ? error.stack : undefined;
  post({ type: 'ended', ending: { kind: 'error', message: messageOf(error), stack } });
}
