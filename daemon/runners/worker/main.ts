// The entry point of a game's worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import { createEngine } from '../../../engine/engines.js';
import { GameError } from '../../../engine/system/engine.js';
import { KioskError, messageOf } from '../../errors.js';
import { CallDesk } from './call-desk.js';
import { HARDWARE_FORMATS, Link } from './link.js';
import type { WorkerMessage, WorkerSetup } from './protocol.js';
import { WorkerSystem } from './worker-system.js';

function post(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

async function play({ game, memory, requests }: WorkerSetup): Promise<void> {
  const link = new Link(memory);
  const desk = new CallDesk(requests, post);
  const system = new WorkerSystem(game, link, desk, post);
  const engine = await createEngine(game.engine, system);
  const noSnapshots = (): Error => new KioskError('NotSupported', `${game.target} has no snapshots`);
  desk.calls = {
    capture() {
      const { width, height, format, pixels } = system.screen.capture(link.videoMode.format);
      return { width, height, format: HARDWARE_FORMATS.indexOf(format), pixels };
    },
    read(path) {
      if (!engine.read) throw new GameError(`${game.target} has no values to read`);
      return engine.read(path);
    },
    snapshot() {
      if (!engine.snapshot) throw noSnapshots();
      return engine.snapshot();
    },
    restore(snapshot, name) {
      if (!engine.restore) throw noSnapshots();
      try {
        engine.restore(snapshot, name);
      } catch (error) {
        throw error instanceof GameError ? new KioskError('InvalidSave', error.message) : error;
      }
    },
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
