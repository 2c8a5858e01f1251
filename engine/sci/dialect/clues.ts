import type { Resources } from '../resource/resources.js';
import type { Selectors } from '../resource/selectors.js';
import type { Decoded } from '../vm/decode.js';
import { Generation } from './generation.js';

/** Where Sierra's library has its dialogs. */
export const INTERFACE_SCRIPT = 255;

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
