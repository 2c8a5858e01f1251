import { GameError } from '../../system/engine.js';
import type { KernelCall } from './arguments.js';

/** A call whose first argument picks one of `calls`, which are numbered in order from `first`. */
export function subfunctions(name: string, calls: Record<string, KernelCall>, first = 0): KernelCall {
  const numbered: (KernelCall | undefined)[] = Object.values(calls);
  return (game, args) => {
    const call = numbered[args.word(0) - first];
    if (!call) throw new GameError(`kernel call ${name} has no subfunction ${args.word(0)}`);
    return call(game, args);
  };
}
