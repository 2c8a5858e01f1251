import { Generation } from '../../../engine/sci/dialect/generation.js';
import { SELECTOR_NAMES_VOCAB } from '../../../engine/sci/resource/selectors.js';
import { CLASS_TABLE_VOCAB } from '../../../engine/sci/vm/read-script.js';
import { Writer } from '../writer.js';
import type { Program } from './program.js';

const [PROPERTY_INDEX_VOCAB, KERNEL_NAMES_VOCAB] = [994, 999];

/**
 * Sierra's interpreter finds the properties that it uses most through a table of indexes. These are its entries in
 * order, each run with the property that marks out the class that is meant.
 */
const INDEXED_PROPERTIES: [marker: string, names: string, from?: Generation][] = [
  ['illegalBits', 'x y signal view loop cel priority lsTop nsTop brTop brBottom underBits xStep yStep'],
  ['illegalBits', 'looper heading mover moveSpeed illegalBits'],
  ['b-moveCnt', 'client x y dx dy b-i1 b-i2 b-di b-incr b-xAxis b-moveCnt'],
  ['b-moveCnt', 'xLast yLast', Generation.Sci01],
  ['bumpTurn', 'client heading'],
  ['gy', 'xStep yStep'],
  ['claimed', 'x y type message modifiers claimed'],
  ['handle', 'number priority loop state signal'],
  ['illegalBits', 'xLast yLast z'],
  ['syncCue', 'syncTime syncCue', Generation.Sci01],
  ['b-moveCnt', 'completed', Generation.Sci01],
  ['cycleCnt', 'caller cycleCnt', Generation.Sci01],
];

/** The vocab resources that describe a game's code, by number. */
export function tablesOf(program: Program): Map<number, Uint8Array> {
  const selectors = [...program.selectors.keys()];
  const { generation, kernelNames } = program.target;
  const indexes = INDEXED_PROPERTIES.flatMap(([marker, names, from = generation]) => {
    if (generation < from) return [];
    const layout = program.classes.map((each) => program.layoutOf(each)).find((each) => each.includes(marker)) ?? [];
    return names.split(' ').map((name) => Math.max(0, layout.indexOf(name)));
  });
  const tables = new Map([
    [PROPERTY_INDEX_VOCAB, new Writer().word(...indexes).toBytes()],
    [CLASS_TABLE_VOCAB, new Writer().word(...program.classes.flatMap(({ unit }) => [0, unit.number])).toBytes()],
    [SELECTOR_NAMES_VOCAB, nameTable(selectors.length - 1, selectors)],
  ]);
  if (generation === Generation.Sci0) tables.set(KERNEL_NAMES_VOCAB, nameTable(kernelNames.length, kernelNames));
  return tables;
}

function nameTable(count: number, names: string[]): Uint8Array {
  const out = new Writer().word(count);
  return out.table(names, (name) => out.word(name.length).append(Buffer.from(name))).toBytes();
}
