import type { DetectedGame } from '../engines.js';
import { GameError } from '../system/engine.js';
import type { GameFiles } from '../system/system.js';
import { isSci0Map, Resources } from './resource/resources.js';
import { Selectors } from './resource/selectors.js';

const MAX_PROJECT_FILE_BYTES = 4096;
/** SCI1 maps begin with a directory of types, each with this bit set. */
const DIRECTORY_TYPE_FLAG = 0x80;
const DIRECTORY_ENTRY_SIZE = 3;
const DIRECTORY_END = 0xff;

export function detectSciGame(files: GameFiles): DetectedGame | undefined {
  const map = files.read('resource.map');
  if (!map) return undefined;
  const version = versionOf(files, map);
  const unsupported = version === 'SCI0' ? undefined : `this is an ${version} game, and Questbox plays only SCI0`;
  return { engine: 'sci', version, title: titleOf(files), unsupported };
}

function versionOf(files: GameFiles, map: Uint8Array): string {
  if (!isSci0Map(map) && hasDirectory(map)) return 'SCI1';
  try {
    // Sound objects gained `nodePtr` with the new sound system of SCI01.
    return new Selectors(new Resources(files)).find('nodePtr') === undefined ? 'SCI0' : 'SCI01';
  } catch (error) {
    if (!(error instanceof GameError)) throw error;
    // SCI01 packs its resources differently. Any other damage is named when the game starts.
    return isSci0Map(map) && /LZW|Huffman|unpacks to|compression/.test(error.message) ? 'SCI01' : 'SCI0';
  }
}

function hasDirectory(map: Uint8Array): boolean {
  let at = 0;
  while (at < map.length && map[at] !== DIRECTORY_END && map[at] & DIRECTORY_TYPE_FLAG) at += DIRECTORY_ENTRY_SIZE;
  return at > 0 && map[at] === DIRECTORY_END;
}

/** Games made with SCI Studio or SCI Companion carry their project file. */
function titleOf(files: GameFiles): string | undefined {
  const project = new TextDecoder('latin1').decode(files.read('game.ini', 0, MAX_PROJECT_FILE_BYTES));
  return /^name[ \t]*=(.*)$/im.exec(project)?.[1].trim() || undefined;
}
