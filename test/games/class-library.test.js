import { readFileSync } from 'node:fs';
import t from 'tap';
import { lipSync, longs, sol, words } from '../sound/fixtures.js';
import { differingPixels, gameDir, needing, startGame } from '../support/games.js';
import { patchedGame } from './patch-scripts.js';

const TEMPLATE = 'template11';
const present = needing(TEMPLATE, gameDir(TEMPLATE));
const roomFile = (name) => readFileSync(new URL(`rooms/${name}`, import.meta.url), 'latin1');
const ROUNDS = process.env.QUESTBOX_TEST_LONG ? 1000 : 12;

/** Gives message 2 0 0 1 of module 111 a recording and lip sync, stored as SCI Companion stores them. */
function withSpeech(files) {
  const [volume, sync] = [files.get('resource.aud'), lipSync([0, 1], [20, 5], [40, 9], [70, 0])];
  const entry = [2, 0, 0, 0x81, 0, 0, 0, ...words(sync.length)];
  return files
    .set('resource.aud', [...volume, ...sync, ...sol(11_025, Array(16_000).fill(128), 0, 12)])
    .set('111.map', [0x90, 0, ...longs(volume.length), ...entry, ...Array(11).fill(0xff)]);
}

// The record is what Sierra's interpreter wrote under DOSBox.
t.test("the template's class library does what it does on Sierra's interpreter", present, async (t) => {
  const { play, player, system, frame, warnings } = startGame(
    withSpeech(patchedGame(TEMPLATE, roomFile('library.sc'))),
  );
  const written = () => Buffer.from(system.saves.read('file-out.txt') ?? []).toString('latin1');
  const shown = [];
  for (let turns = 0; player.isRunning && turns < 400; turns++) {
    play('wait 500');
    const [, name] = [...written().matchAll(/^shot (.*)/gm)].at(shown.length) ?? [];
    if (!name) continue;
    play('wait 1000\nsnapshot stop\nrestore stop');
    shown.push([name, frame()]);
    play(name === 'inventory' ? 'key escape' : 'key enter');
  }
  t.equal(written(), roomFile('library.txt'));
  const [[, bare], ...later] = shown;
  for (const [name, pixels] of later) t.equal(differingPixels(pixels, bare) > 400, name !== 'back', name);
  t.same(warnings, []);
});

t.test('going from room to room does not use up the heap', present, async (t) => {
  const { play, engine, warnings } = startGame(patchedGame(TEMPLATE, roomFile('corridor.sc')));
  const reach = (room) => {
    for (let ms = 0; ms < 10_000 && engine.read('room') !== room; ms += 10) play('wait 10');
    play(`expect room ${room}`);
  };
  const freeAfterRound = () => {
    reach(112);
    play('wait 500\nkey enter');
    reach(111);
    return engine.game.heap.freeBytes;
  };
  const free = Array.from({ length: ROUNDS }, freeAfterRound);
  t.ok(free.at(-1) >= free[2], `${free[2]} bytes were free, and ${free.at(-1)} are`);
  t.same(warnings, []);
});
