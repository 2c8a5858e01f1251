import { RemapColour, type Remap } from '../graphics/palette.js';
import type { Arguments, KernelCall } from './arguments.js';
import { UnknownSubfunction } from './subfunctions.js';

type Action = (args: Arguments) => Remap | null;

const rangeAt = (args: Arguments, index: number): Remap => ({
  first: args.word(index),
  last: args.word(index + 1),
  offset: args.int(index + 2),
});

/** Sierra's actions, by number. They work on one colour. */
const SIERRA: Action[] = [(args) => ({ percent: args.word(1) }), (args) => rangeAt(args, 1), () => null];

/** Those of SCI11+, which name the colour first. One that is turned off shows what is behind it unchanged. */
const NAMING: Action[] = [
  () => ({ first: 0, last: 0, offset: 0 }),
  (args) => ({ percent: args.word(2) }),
  (args) => rangeAt(args, 2),
  (args) => ({ percent: 100, grey: args.word(2) }),
  (args) => ({ percent: args.word(3), grey: args.word(2) }),
];

export const remapColours: KernelCall = ({ graphics: { palette } }, args) => {
  const colour = Object.values(RemapColour).find((each) => each === args.word(1));
  // SCI11+ does nothing when no colour is named, which Sierra's call would take for a shadow of black.
  if (args.count === 1 && args.word(0) === 0) return;
  const action = (colour === undefined ? SIERRA : NAMING).at(args.word(0));
  if (!action) throw new UnknownSubfunction(args.word(0));
  palette.setRemap(action(args), colour);
};
