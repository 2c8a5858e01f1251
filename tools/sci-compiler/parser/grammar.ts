import { Role, Terminal } from '../../../engine/sci/parser/grammar.js';
import { chosen, fail, headOf, itemsOf, nameOf, operandsOf, type Node } from '../syntax.js';
import { Writer } from '../writer.js';
import { wordClassOf, type WordList } from './words.js';

const ROLES = {
  head: Role.head,
  direct: Role.directObject,
  indirect: Role.indirectObject,
  modifier: Role.modifier,
  ignored: 0x145,
};
/** Phrases are numbered downwards from just below the roles. */
const ROOT = 0x13f;
const RULE_WORDS = 10;
const MAX_PARTS = 4;

/** What a game with words gets unless it brings its own. */
export const DEFAULT_PARSER_SOURCE = `
(suffixes ("s" noun "" noun) ("es" noun "" noun) ("ies" noun "y" noun) ("s" verb "" verb)
          ("ing" verb "" verb) ("ing" verb "e" verb) ("ed" verb "" verb) ("ed" verb "e" verb))
(grammar
  (command (head action))
  (command (head action) (direct thing))
  (command (head action) (direct thing) (modifier preposition))
  (command (head action) (direct thing) (indirect place))
  (command (head action) (indirect thing) (direct determined))
  (command (direct thing))
  (action (head verb))
  (action (head verb) (modifier preposition))
  (action (head verb) (modifier preposition) (modifier preposition))
  (place (modifier preposition) (head thing))
  (thing (head name))
  (thing (head determined))
  (determined (ignored article) (head name))
  (name (head noun))
  (name (modifier adjective) (head name))
  (name (modifier noun) (head name))
  (verb (class verb))
  (noun (class noun))
  (adjective (class adjective))
  (article (class article))
  (preposition (class preposition)))`;

/** `(grammar (PHRASE (ROLE PHRASE)...)...)`. The first phrase is the sentence. */
export function compileGrammar(form: Node, words: WordList): Uint8Array {
  const rules = operandsOf(form, '(grammar (PHRASE PART...)...)', 1, Infinity);
  const phrases = [...new Set(rules.map(headOf))];
  const numberOf = (node: Node): number => {
    const index = phrases.indexOf(nameOf(node));
    return index < 0 ? fail(node, `no rule makes the phrase ${node.text}`) : ROOT - 1 - index;
  };
  const partOf = (part: Node): number[] => {
    const [target] = operandsOf(part, '(ROLE PHRASE), (class CLASS) or (word WORD)', 1);
    if (headOf(part) === 'class') return [Terminal.byClass, wordClassOf(target)];
    if (headOf(part) === 'word') return [Terminal.byGroup, words.groupOf(target, target.text)];
    return [chosen(part, headOf(part), ROLES, 'a role'), numberOf(target)];
  };
  const rows = rules.map((rule) => {
    const parts = operandsOf(rule, `a phrase and 1 to ${MAX_PARTS} parts`, 1, MAX_PARTS);
    return [numberOf(itemsOf(rule, 'a rule')[0]), ...parts.flatMap(partOf)];
  });
  const out = new Writer();
  for (const row of [[ROOT, Role.head, ROOT - 1], ...rows, []]) {
    out.word(...row).append(new Uint8Array((RULE_WORDS - row.length) * 2));
  }
  return out.toBytes();
}
