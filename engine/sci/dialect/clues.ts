import { GameError } from '../../system/engine.js';
import type { Resources, ResourceType } from '../resource/resources.js';
import type { Selectors } from '../resource/selectors.js';
import type { Decoded } from '../vm/decode.js';
import { Generation } from './generation.js';

/** Where Sierra's library has its dialogs. */
export const INTERFACE_SCRIPT = 255;
/** Enough to get past a few resources that an editor wrote without their mark. */
const SAMPLED_RESOURCES = 12;

/** A kernel call in a game's code. */
export interface CallSite {
  name: string;
  /** Undefined for an argument that is not a constant. */
  args: (number | undefined)[];
}

/** What a game's files say about the interpreter that they were made for. */
export interface Clues {
  generation: Generation;
  /** The interpreter's number, when the operator has named it. */
  release?: string;
  /** What the game's code calls it; empty when it has no name. */
  gameName: string;
  resources: Resources;
  selectors: Selectors;
  /** Whether the game's own list of selectors has this name. */
  hasSelector(name: string): boolean;
  /**
   * The kernel calls in the methods of the class with this name, or in the methods and exported procedures of the
   * script with this number; only in methods named `method` if that is given. None when the game has no such code.
   */
  callsIn(owner: string | number, method?: string): CallSite[];
  /** The instructions of the same routines. */
  routinesIn(owner: string | number, method?: string): Decoded[][];
}

/** Whether the game has the class library that brought `cantBeHere`. One that names no selectors is told by its age. */
export function hasLaterLibrary(clues: Clues): boolean {
  if (clues.generation === Generation.Sci11) return true;
  return clues.selectors.hasList ? clues.hasSelector('cantBeHere') : clues.generation >= Generation.Sci1Late;
}

/** A missing or damaged resource says nothing; it is reported if the game ever uses it. */
export function holds(
  { resources }: Clues,
  type: ResourceType,
  number: number,
  test: (bytes: Uint8Array) => boolean,
): boolean {
  try {
    return test(resources.open(type, number).bytes);
  } catch (error) {
    if (error instanceof GameError) return false;
    throw error;
  }
}

/** Whether each of the first resources of a type passes the test. */
export function sampleOf(clues: Clues, type: ResourceType, test: (bytes: Uint8Array) => boolean): boolean[] {
  const numbers = clues.resources.numbers(type).slice(0, SAMPLED_RESOURCES);
  return numbers.map((number) => holds(clues, type, number, test));
}
