import type { Clues } from './clues.js';
import { Generation } from './generation.js';

/** Motion, messages, files and strings. */
export interface ServiceDialect {
  /** The kernel answers with what is in an actor's way, not with whether it may stand there. */
  reportsObstacles: boolean;
}

export function findServiceDialect(clues: Clues): ServiceDialect {
  return { reportsObstacles: clues.generation === Generation.Sci11 || clues.hasSelector('cantBeHere') };
}
