// What sound costs the whole daemon: node test/bench/sound.js
import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { song } from '../sci/probe-game.js';
import { programFiles } from '../sci/program.js';
import { startKiosk } from '../support/daemon.js';

const [WARM_UP_MS, MEASURED_MS] = [10_000, 20_000];
const MS_PER_CLOCK_TICK = 10;
/** Both operators sound, with feedback, tremolo and vibrato, and never die away. */
const OPERATOR = [0, 1, 4, 15, 0, 1, 0, 15, 20, 1, 1, 0, 1];
const chord = (root) => Array.from({ length: 9 }, (_, voice) => [voice ? 0 : 15, 0x90, root + voice * 3, 100]).flat();
/** Nine voices, with a new chord four times a second. */
const BUSY_SONG = song(0, 0xc0, 0, ...chord(48), ...chord(50), 0, 0xfc).with(1, 9);

function cpuMs(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) * MS_PER_CLOCK_TICK;
}

const GAMES = {
  'no sound': '',
  'after a sound': '(DoSound 1 tune)',
  'nine voices': '(tune loop: -1) (DoSound 1 tune)',
};
t.setTimeout(300_000);
for (const [name, start] of Object.entries(GAMES)) {
  t.test(name, { timeout: 100_000 }, async (t) => {
    const { busctl, machine, daemon } = await startKiosk(t, { env: { SDL_AUDIODRIVER: 'dummy' } });
    const resources = { 'sound.001': BUSY_SONG, 'patch.003': Uint8Array.of(...OPERATOR, ...OPERATOR, 0, 0) };
    const files = programFiles(`${start} (repeat (Wait 6))`, '(instance tune of Sound)', resources);
    for (const [file, bytes] of files) machine.write(`game/${file}`, bytes);
    await machine.cli('add', 'game');
    await busctl.call('Play', 'game');
    await delay(WARM_UP_MS);
    const before = cpuMs(daemon.child.pid);
    await delay(MEASURED_MS);
    t.comment(`${name}: ${(((cpuMs(daemon.child.pid) - before) / MEASURED_MS) * 100).toFixed(1)}% of a core`);
  });
}
