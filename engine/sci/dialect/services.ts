import { GameError } from '../../system/engine.js';
import { messageFormatOf } from '../messages/module.js';
import type { Clues } from './clues.js';
import { Generation } from './generation.js';

/** Motion, messages, files and strings. */
export interface ServiceDialect {
  /** The kernel answers with what is in an actor's way, not with whether it may stand there. */
  reportsObstacles: boolean;
  /** DoBresen skips `moveSpeed` calls between steps. Later, the scripts time the steps by the clock. */
  countsMoves: boolean;
  /** DoBresen notes where each step began, and tells the mover when it has arrived. */
  finishesMoves: boolean;
  /** Angles come from a table of tangents, and are right to a degree; sines have a digit more. */
  trueAngles: boolean;
  /** Messages have conditions and sequences, and their call has subfunctions. */
  messageSequences: boolean;
  /** A string may hold its text in two languages. */
  twoLanguages: boolean;
}

export function findServiceDialect(clues: Clues): ServiceDialect {
  const { generation } = clues;
  const isSci11 = generation === Generation.Sci11;
  const timesMoves = clues.callsIn('Motion', 'doit').some(({ name }) => name === 'Abs');
  return {
    reportsObstacles: isSci11 || clues.hasSelector('cantBeHere'),
    countsMoves: generation <= Generation.Sci01 || (!isSci11 && !timesMoves),
    finishesMoves: generation > Generation.Sci01 || (generation === Generation.Sci01 && !moverFinishesItself(clues)),
    trueAngles: generation >= Generation.Sci1Ega,
    messageSequences: (firstMessageFormat(clues) ?? (isSci11 ? 4 : 2)) > 2,
    twoLanguages: generation >= Generation.Sci01 && !isSci11,
  };
}

function moverFinishesItself(clues: Clues): boolean {
  const moveDone = clues.selectors.find('moveDone');
  const code = clues.routinesIn('Motion', 'doit').flat();
  return code.some(({ name, operands }) => name === 'pushi' && operands[0] === moveDone);
}

function firstMessageFormat({ resources }: Clues): number | undefined {
  for (const number of resources.numbers('message')) {
    try {
      return messageFormatOf(resources.open('message', number));
    } catch (error) {
      // A damaged one is reported when the game asks for it.
      if (!(error instanceof GameError)) throw error;
    }
  }
  return undefined;
}
