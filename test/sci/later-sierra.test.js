import t from 'tap';
import { startGame } from '../support/games.js';
import { buildLaterProbe, laterFile, writtenBy } from './later-probe.js';

// Each record is what Sierra's own interpreter of that version wrote when it ran the probe under DOSBox.
const RUNS = [
  ['sci1.1', 'messages'],
  ['sci1.1', 'files'],
  ['sci1.1', 'paths'],
  ['sci1.1', 'memory'],
  ['sci1.1', 'numbers'],
  ['sci1.1', 'motion'],
  ['sci1', 'memory'],
  ['sci1', 'numbers'],
  ['sci1', 'motion'],
  ['sci1', 'languages'],
  ['sci01', 'numbers'],
  ['sci01', 'motion', 'motion-sci01'],
];

for (const [version, name, record = name] of RUNS) {
  t.test(`the ${name} probe gives what Sierra's ${version} interpreter gave`, async (t) => {
    const game = startGame(buildLaterProbe(version, laterFile(`${name}.sc`)));
    game.play('wait 60000');
    t.equal(game.player.isRunning, false);
    t.same(writtenBy(game), laterFile(`${record}.txt`).trimEnd().split('\n'));
    t.same(game.warnings, []);
  });
}
