import t from 'tap';
import { LITTLE_LIGHT } from '../archives/make.js';
import { openGame } from '../games/openings.js';
import { gameDir, needing, startGame } from '../support/games.js';
import { randomVisitor } from '../support/random-visitor.js';
import { expectFlat, IS_LONG, quartersOf, readGauges } from './gauges.js';

const HOUR_MS = 3_600_000;
const SAMPLES = IS_LONG ? 24 : 4;

function openBundled(options) {
  const game = startGame(LITTLE_LIGHT, options);
  game.play('wait 1500\nkey enter\nsnapshot start');
  return game;
}

/** One run of the engine, which nothing restarts but the visitor, or the end of the game. */
function soak(t, open, duration) {
  let frames = 0;
  const audio = { write: (block) => (frames += block.length), silence() {} };
  const { engine, player, play, system, warnings } = open({ audio });
  const next = randomVisitor(engine, 1);
  const samples = [];
  while (samples.length < SAMPLES) {
    while (system.clock.now() < ((samples.length + 1) * duration) / SAMPLES) {
      play(player.isRunning ? next() : 'restore start');
    }
    const stateKib = Math.round(engine.snapshot().length / 1024);
    samples.push({ ...readGauges(), stateKib, freeBytes: engine.game.heap.freeBytes, lines: warnings.length });
  }
  expectFlat(t, samples);
  t.ok(frames > 0, 'sound was computed');
  const [free, laterFree] = quartersOf(samples, 'freeBytes').map((values) => Math.max(...values));
  t.ok(laterFree > free * 0.8, `the game's own heap has ${free} bytes free, then ${laterFree}`);
  const [state, laterState] = quartersOf(samples, 'stateKib').map((values) => Math.min(...values));
  t.ok(laterState <= state * 2, `a snapshot has ${state} KiB, then ${laterState}`);
  t.ok(warnings.length <= 20, `${warnings.length} lines were logged`, { warnings: [...new Set(warnings)] });
}

t.setTimeout(IS_LONG ? 4 * HOUR_MS : 600_000);

t.test('the bundled game', { timeout: 0 }, async (t) => soak(t, openBundled, IS_LONG ? 24 * HOUR_MS : 60_000));

if (IS_LONG) {
  t.test('an SCI1.1 game', { ...needing('template11', gameDir('template11')), timeout: 0 }, async (t) =>
    soak(t, (options) => openGame('template11', options), 24 * HOUR_MS),
  );
}
