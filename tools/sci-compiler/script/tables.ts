import { KERNEL_NAMES } from '../../../engine/sci/kernel/names.js';
import { SELECTOR_NAMES_VOCAB } from '../../../engine/sci/resource/selectors.js';
import { Writer } from '../writer.js';
import type { Program } from './program.js';

const [PROPERTY_INDEX_VOCAB, CLASS_TABLE_VOCAB, KERNEL_NAMES_VOCAB] = [994, 996, 999];

/**
 * Sierra's interpreter finds the properties that it uses most through a table of indexes. These are its entries in
 * order, each run with the property that marks out the class that is meant.
 */
const INDEXED_PROPERTIES = [
  ['illegalBits', 'x y signal view loop cel priority lsTop nsTop brTop brBottom underBits xStep yStep'],
  ['illegalBits', 'looper heading mover moveSpeed illegalBits'],
  ['b-moveCnt', 'client x y dx dy b-i1 b-i2 b-di b-incr b-xAxis b-moveCnt'],
  ['bumpTurn', 'client heading'],
  ['gy', 'xStep yStep'],
  ['claimed', 'x y type message modifiers claimed'],
  ['handle', 'number priority loop state signal'],
  ['illegalBits', 'xLast yLast z'],
];

/** The vocab resources that describe a game's code, by number. */
export function tablesOf(program: Program): Map<number, Uint8Array> {
  const selectors = [...program.selectors.keys()];
  const indexes = INDEXED_PROPERTIES.flatMap(([marker, names]) => {
    const layout = program.classes.map((each) => program.layoutOf(each)).find((each) => each.includes(marker)) ?? [];
    return names.split(' ').map((name) => Math.max(0, layout.indexOf(name)));
  });
  return new Map([
    [PROPERTY_INDEX_VOCAB, new Writer().word(...indexes).toBytes()],
    [CLASS_TABLE_VOCAB, new Writer().word(...program.classes.flatMap(({ unit }) => [0, unit.number])).toBytes()],
    [SELECTOR_NAMES_VOCAB, nameTable(selectors.length - 1, selectors)],
    [KERNEL_NAMES_VOCAB, nameTable(KERNEL_NAMES.length, KERNEL_NAMES)],
  ]);
}

function nameTable(count: number, names: string[]): Uint8Array {
  const out = new Writer().word(count);
  return out.table(names, (name) => out.word(name.length).append(Buffer.from(name))).toBytes();
}
