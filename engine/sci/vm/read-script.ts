import type { Resources } from '../resource/resources.js';
import { BlockScript, hasEarlyHeader } from './block-script.js';
import type { Script } from './script.js';
import { SplitScript } from './split-script.js';

export const CLASS_TABLE_VOCAB = 996;

/** Parses a game's scripts, in the format that its script 0 has, and keeps them. */
export function scriptReader(resources: Resources): (number: number) => Script {
  if (resources.has('heap', 0)) {
    return resources.cached('script', (code, number) => new SplitScript(number, code, resources.open('heap', number)));
  }
  const early = hasEarlyHeader(resources.open('script', 0).bytes);
  // SCI1 kept only data on its heap, and its games filled the room that this made.
  const omitTables = resources.layout !== 'sci0';
  return resources.cached('script', (data, number) => new BlockScript(number, data, early, omitTables));
}

/** The number of the script that holds each class. */
export function readClassTable(resources: Resources): number[] {
  const table = resources.open('vocab', CLASS_TABLE_VOCAB);
  return Array.from({ length: table.remaining >> 2 }, () => table.words(2)[1]);
}
