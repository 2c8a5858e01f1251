import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { gameDir, needing, sharedPath, startGame } from '../support/games.js';
import {
  centsOff,
  correlation,
  leftChannel,
  LOWEST_NOTE,
  notesOver,
  Recording,
  tenthOf,
} from '../support/listening.js';
import { run, scratchFolder, start } from '../support/processes.js';

const scummvmFor = sharedPath('tools/scummvm-for');
const options = needing('ba1, ScummVM or shared/tools', gameDir('ba1'), scummvmFor, existsSync('/usr/games/scummvm'));
const SECONDS = 10;
const BYTES_PER_SECOND = 48_000 * 4;

/** ScummVM times its music by the samples that it writes, so a busy machine does not change them. */
async function recordScummvm(t) {
  const folder = scratchFolder(t);
  const [scummvm, settings, sound] = ['scummvm', 'scummvm.ini', 'sound.raw'].map((name) => join(folder, name));
  const env = { PATH: process.env.PATH, HOME: folder, SDL_VIDEODRIVER: 'dummy', SDL_AUDIODRIVER: 'disk' };
  const id = (await run([scummvmFor, gameDir('ba1'), scummvm], { env })).stdout.trim();
  const general = ['output_rate=48000', 'music_driver=adlib', 'gfx_mode=surfacesdl'];
  writeFileSync(
    settings,
    ['[scummvm]', ...general, '[game]', 'engineid=sci', `gameid=${id}`, `path=${gameDir('ba1')}`, ''].join('\n'),
  );
  const program = start(t, [scummvm, '-c', settings, 'game'], { env: { ...env, SDL_DISKAUDIOFILE: sound } });
  const firstSound = await program.until(
    'music',
    () => existsSync(sound) && readFileSync(sound).findIndex(Boolean) + 1,
  );
  for (let second = 1; second <= SECONDS + 1; second++) {
    await program.until(`${second} s of music`, () => statSync(sound).size > firstSound + second * BYTES_PER_SECOND);
  }
  return leftChannel(readFileSync(sound));
}

t.test("the title music has ScummVM's pitches at ScummVM's times", options, async (t) => {
  const audio = new Recording();
  startGame(gameDir('ba1'), { audio }).play(`wait ${(SECONDS + 2) * 1000}`);
  const recorded = await recordScummvm(t);
  const [theirs, ours] = [recorded, audio.samples].map((samples) => notesOver(samples, SECONDS));
  const alike = (a, b) => correlation(a.flat(), b.flat());
  const match = alike(theirs, ours);
  const offBeat = Math.max(alike(theirs.slice(0, -1), ours.slice(1)), alike(theirs.slice(1), ours.slice(0, -1)));
  t.ok(match > 0.8, `the notes correlate at ${match.toFixed(2)}`);
  t.ok(offBeat < match - 0.1, `and a tenth of a second apart at ${offBeat.toFixed(2)}`);

  const errors = theirs.map((strengths, tenth) => {
    const loudest = LOWEST_NOTE + strengths.indexOf(Math.max(...strengths));
    const [a, b] = [recorded, audio.samples].map((samples) => centsOff(tenthOf(samples, tenth), loudest));
    return Math.abs(a - b);
  });
  const median = errors.sort((a, b) => a - b)[errors.length >> 1];
  t.ok(median <= 3, `the loudest note's pitch differs by a median of ${median} cents`);
});
