import { GameError } from '../../system/engine.js';
import type { KernelCall } from './arguments.js';

/** Sierra's kernel did nothing for a subfunction that it lacked, so the dispatcher logs this and goes on. */
export class UnknownSubfunction extends GameError {
  constructor(number: number) {
    super(`it has no subfunction ${number}`);
  }
}

/** A call whose first argument is the number of one of `calls`. */
export function numbered(calls: Partial<Record<number, KernelCall>>): KernelCall {
  return (game, args) => {
    const call = calls[args.word(0)];
    if (!call) throw new UnknownSubfunction(args.word(0));
    return call(game, args);
  };
}

/** The same for calls that are numbered in order from `first`. */
export function subfunctions(calls: Record<string, KernelCall>, first = 0): KernelCall {
  return numbered(Object.fromEntries(Object.values(calls).map((call, index) => [first + index, call])));
}
