import {
  ANY_WORD,
  FIRST_OPERATOR,
  NO_WORD,
  readSaidSpec,
  SAID_END,
  SAID_OPERATORS,
} from '../../../engine/sci/parser/said.js';
import { fail, type Node } from '../syntax.js';
import { Writer } from '../writer.js';
import type { WordList } from './words.js';

const WILDCARDS = new Map([
  ['*', ANY_WORD],
  ['!*', NO_WORD],
]);

/** A spec such as `'look<under/table'`. */
export function compileSaid(node: Node, words: WordList): Uint8Array {
  const out = new Writer();
  for (const [token] of node.text.matchAll(/[\w-]+|!\*|\S/g)) {
    const operator = SAID_OPERATORS.indexOf(token);
    if (operator >= 0) out.byte(FIRST_OPERATOR + operator);
    else out.bigEndianWord(WILDCARDS.get(token) ?? words.groupOf(node, token));
  }
  const bytes = out.byte(SAID_END).toBytes();
  return readSaidSpec(bytes, 0) ? bytes : fail(node, `'${node.text}' is not a well-formed Said spec`);
}
