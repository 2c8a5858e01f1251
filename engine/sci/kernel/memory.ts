import { GameError } from '../../system/engine.js';
import { MEMORY_SIZE } from '../vm/heap.js';
import type { KernelCall } from './arguments.js';
import { subfunctions } from './subfunctions.js';

const SEGMENT_SIZE = 256;
/** Sierra's blocks lay this far apart. Its translations ask for a string's length, and write its end beyond that. */
const SLACK = 2;

export const memoryCalls: Record<string, KernelCall> = {
  Memory: subfunctions(
    {
      need: ({ heap }, args) => heap.allocate(args.word(1) + SLACK),
      ask: ({ heap }, args) => {
        try {
          return heap.allocate(args.word(1) + SLACK);
        } catch (error) {
          if (error instanceof GameError) return 0;
          throw error;
        }
      },
      free: ({ heap }, args) => heap.release(args.word(1)),
      copy: ({ heap }, args) => {
        heap.bytes.copyWithin(args.word(1), args.word(2), args.word(2) + args.word(3));
        return args.word(1);
      },
      peek: ({ heap }, args) => heap.word(args.word(1)),
      poke: ({ heap }, args) => heap.setWord(args.word(1), args.word(2)),
    },
    1,
  ),
  // A few bytes that outlast a restart or a restore. A size of 0 stands for that of a string.
  MemorySegment: subfunctions({
    keep: ({ heap, services }, args) => {
      const size = Math.min(args.word(2) || args.string(1).length + 1, SEGMENT_SIZE);
      services.segment = heap.bytes.slice(args.word(1), args.word(1) + size);
      return args.word(1);
    },
    fetch: ({ heap, services }, args) => {
      heap.bytes.set(services.segment.subarray(0, MEMORY_SIZE - args.word(1)), args.word(1));
      return args.word(1);
    },
  }),
};
