import { nextRandom } from '#engine/sci/kernel/math';
import { WordClass } from '#engine/sci/parser/vocabulary';

const DIRECTIONS = ['up', 'down', 'left', 'right', 'home', 'end', 'pageup', 'pagedown', 'center'];
const OTHER_KEYS = ['escape', 'tab', 'space', 'backspace', 'delete', 'f1', 'f2', 'f3', 'f5', 'f7', 'f9', 'n', 'y', '1'];

/** Returns a function that gives a few lines of replay script: what a restless visitor might do next. */
export function randomVisitor(engine, seed) {
  const state = { random: seed };
  const below = (limit) => nextRandom(state) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const words = [...engine.game.parser.wordsOf()];
  const word = (classes) => pick(words.filter(([, entry]) => entry.classes & classes))?.[0] ?? 'xyzzy';
  const command = (text) => `type ${text}\nkey enter`;
  const point = () => `${below(320)} ${below(200)}`;
  const iconMoves = [
    [15, () => `move ${below(320)} 2\nwait 300\nclick ${below(320)} 10\nwait 300\nmove ${point()}`],
    [10, () => `click ${point()} right`],
    // Where the control panel, the inventory and most dialogs are.
    [15, () => `click ${60 + below(200)} ${40 + below(140)}`],
  ];
  const moves = [
    [30, () => `key ${pick(DIRECTIONS)}\nwait ${below(4000)}`],
    [25, () => `click ${below(320)} ${below(200)}${below(8) ? '' : ' right'}\nwait ${below(3000)}`],
    [25, () => 'key enter'],
    [6, () => command(`${pick(['look', 'take', 'open', 'use', 'talk'])} ${word(WordClass.noun)}`)],
    [3, () => command(`${word(WordClass.verb)} ${word(WordClass.noun)}`)],
    [2, () => command(Array.from({ length: 1 + below(5) }, () => word(0xfff)).join(' '))],
    [7, () => `key ${pick(OTHER_KEYS)}`],
    // Not alt: authors leave debug keys on it, which ask for a room number and obey a wrong one.
    [2, () => `key ${pick(['ctrl', 'shift'])}+${String.fromCharCode(97 + below(26))}`],
    ...(words.length === 0 ? iconMoves : []),
  ].flatMap(([weight, move]) => Array(weight).fill(move));
  return () => `${pick(moves)()}\nwait ${below(400)}`;
}
