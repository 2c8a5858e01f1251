// The entry point of a game's worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import { createEngine } from '../../../engine/engines.js';
import { GameError } from '../../../engine/system/engine.js';
import { messageOf } from '../../errors.js';
import { CallDesk } from './call-desk.js';
import { GameLoop } from './game-loop.js';
import { Link } from './link.js';
import type { WorkerMessage, WorkerSetup } from './protocol.js';
import { WorkerSystem } from './worker-system.js';

let loop: GameLoop | undefined;

function post(message: WorkerMessage): void {
  parentPort?.postMessage(message);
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
  loop = new GameLoop(await createEngine(game.engine, system), system, desk, link, post);
  await loop.run();
}

try {
  await play(workerData as WorkerSetup);
  post({ type: 'ended', ending: { kind: 'ended' } });
} catch (error) {
  // A stack helps only with a fault of our own.
  const stack = error instanceof Error && !(error instanceof GameError) ? error.stack : undefined;
  post({ type: 'ended', ending: { kind: 'error', message: messageOf(error), stack, evidence: loop?.evidence() } });
}
