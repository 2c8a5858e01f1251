import type { Memory } from '../vm/memory.js';
import type { SciObject } from '../vm/object.js';

/** The `signal` of a sound that has ended. */
export const FINISHED = 0xffff;

/** A sound may outlive its object, whose room has gone. */
export function soundAt(memory: Memory, address: number): SciObject | undefined {
  const object = memory.isObject(address) ? memory.find(address) : undefined;
  return object?.has('handle') ? object : undefined;
}
