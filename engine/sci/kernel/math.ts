import type { KernelState } from '../game.js';
import type { KernelCall } from './arguments.js';

const TRIG_SCALE = 1000;
const TRIG_STEP = 5;

/** In thousandths. Sierra knew the sine of every fifth degree, and drew straight lines between them. */
function sine(degrees: number): number {
  const turned = ((degrees % 360) + 360) % 360;
  const acute = Math.min(turned % 180, 180 - (turned % 180));
  const known = (angle: number): number => Math.round(Math.sin((angle * Math.PI) / 180) * TRIG_SCALE);
  const below = acute - (acute % TRIG_STEP);
  const size = known(below) + Math.trunc(((known(below + TRIG_STEP) - known(below)) * (acute - below)) / TRIG_STEP);
  return turned < 180 ? size : -size;
}

function cosine(degrees: number): number {
  return sine(degrees + 90);
}

function scaled(value: number, multiplier: number, divisor: number): number {
  return divisor === 0 ? 0 : Math.trunc((value * multiplier) / divisor);
}

/** Degrees clockwise from north. Like Sierra's, it is exact only at multiples of 45. */
export function headingOf(dx: number, dy: number): number {
  if (dx === 0 && dy === 0) return 0;
  let grads = Math.trunc((100 * Math.abs(dx)) / (Math.abs(dx) + Math.abs(dy)));
  if (dy > 0) grads = 200 - grads;
  if (dx < 0) grads = 400 - grads;
  return grads - Math.trunc((grads + 9) / 10);
}

/** A Weyl sequence with its bits mixed: 32 bits of state, and any seed will do. */
export function nextRandom(state: Pick<KernelState, 'random'>): number {
  state.random = (state.random + 0x9e3779b9) >>> 0;
  let bits = Math.imul(state.random ^ (state.random >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

export const mathCalls: Record<string, KernelCall> = {
  Random: ({ state }, args) => {
    const range = (args.word(1) - args.word(0) + 1) & 0xffff;
    return args.word(0) + (range === 0 ? 0 : nextRandom(state) % range);
  },
  Abs: (_, args) => Math.abs(args.int(0)),
  Sqrt: (_, args) => Math.floor(Math.sqrt(Math.abs(args.int(0)))),
  GetAngle: (_, args) => headingOf(args.int(2) - args.int(0), args.int(3) - args.int(1)),
  // A fifth argument tilts the floor, so that distance into the picture counts for more.
  GetDistance: (_, args) =>
    Math.floor(
      Math.hypot(args.int(2) - args.int(0), scaled(args.int(3) - args.int(1), TRIG_SCALE, cosine(args.int(4)))),
    ),
  SinMult: (_, args) => scaled(args.int(1), sine(args.int(0)), TRIG_SCALE),
  CosMult: (_, args) => scaled(args.int(1), cosine(args.int(0)), TRIG_SCALE),
  SinDiv: (_, args) => scaled(args.int(1), TRIG_SCALE, sine(args.int(0))),
  CosDiv: (_, args) => scaled(args.int(1), TRIG_SCALE, cosine(args.int(0))),
};
