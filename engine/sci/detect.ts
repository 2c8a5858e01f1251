import { Detector } from '../detection/detector.js';
import { ANY_SCI_GAME, SCI_ENTRIES, SCI_TITLES, SIERRA_GAMES } from '../detection/sci-games.js';
import type { DetectionTable, Hints, Variant } from '../detection/table.js';
import type { DetectedGame } from '../engines.js';
import type { FileNode } from '../files/file-node.js';
import { SearchPath } from '../files/search-path.js';
import { GameError } from '../system/engine.js';
import type { GameFiles } from '../system/system.js';
import { stringAt } from './resource/reader.js';
import { isSci0Map, Resources } from './resource/resources.js';
import { Selectors } from './resource/selectors.js';
import { hasEarlyHeader, Script } from './vm/script.js';

const MAX_PROJECT_FILE_BYTES = 4096;
const MAX_MAP_BYTES = 1024 * 1024;
/** SCI1 maps begin with a directory of types, each with this bit set. */
const DIRECTORY_TYPE_FLAG = 0x80;
const DIRECTORY_ENTRY_SIZE = 3;
const DIRECTORY_END = 0xff;
const NAME_PROPERTY_OFFSET = 6;
/** What templates call themselves, in their project file or their game object. */
const TEMPLATE_NAME = /^(new ?game|game|untitled|sci[\d.]*|(sci[\d.]* ?)?template( game| redux)?( \(.*\))?)$/i;
/** How other code pages look when read as Windows-1252: whole words of accents, or signs where letters belong. */
const NOT_WESTERN = /[À-ÿ]{3}|[^ -~]{4}|[\x80-\x9fƒ‚†‡ˆ‰˜¤¦¨¬¯¸]|[³¹¾£¥]\p{L}|\p{L}[¹¿]/u;

export const SCI_TABLE: DetectionTable = {
  titles: SCI_TITLES,
  genericId: ANY_SCI_GAME,
  entries: SCI_ENTRIES,
  // Imported settings give this id to every fan game.
  obsoleteIds: [{ from: 'sci-fanmade', to: ANY_SCI_GAME }],
  fallback: recognise,
};

/** With `hints` this is running mode. The version always comes from the files, and never from the table. */
export function detectSciGame(folder: FileNode, hints?: Hints): DetectedGame | undefined {
  const detector = new Detector(SCI_TABLE);
  const match = hints ? detector.identify(folder, hints) : detector.detect(folder).at(0);
  if (!match) return undefined;
  const { gameId, extra, language, platform, title, target, warning, refusal } = match;
  const files = new SearchPath(folder);
  const version = versionOf(files);
  const tooNew =
    version === 'SCI0' ? undefined : `this is an ${version} game, and Questbox's own interpreter plays only SCI0`;
  return {
    ...{ engine: 'sci', version, title, target, warning },
    innerName: title === undefined ? innerNameOf(files) : undefined,
    variant: match.by === 'fingerprint' ? { gameId, extra, language, platform } : undefined,
    unsupported: refusal ?? tooNew,
    refused: refusal !== undefined,
  };
}

function recognise(files: SearchPath): Variant | undefined {
  if (!files.find('resource.map')) return undefined;
  // Games made with SCI Studio or SCI Companion carry their project file, and may borrow a Sierra game's scripts.
  const project = files.read('game.ini', 0, MAX_PROJECT_FILE_BYTES);
  const title = project && titleIn(project);
  if (title && !TEMPLATE_NAME.test(title)) return { gameId: ANY_SCI_GAME, extra: title, flags: ['useExtraAsTitle'] };
  const object = project ? undefined : gameObjectName(files)?.toLowerCase();
  return { gameId: SIERRA_GAMES.find((game) => game.object === object)?.gameId ?? ANY_SCI_GAME };
}

/** The editors write the code page of their author's Windows without naming it, and Notepad may have saved it again. */
function titleIn(bytes: Uint8Array): string | undefined {
  const read = (encoding: string): string | undefined =>
    /^[ \t]*name[ \t]*=(.*)$/im
      .exec(new TextDecoder(encoding).decode(bytes, { stream: true }))?.[1]
      .trim()
      .replace(/^"(.*)"$/, '$1');
  if (bytes[0] === 0xfe || bytes[0] === 0) return read('utf-16be');
  if (bytes[0] === 0xff || bytes[1] === 0) return read('utf-16le');
  const title = read('utf-8');
  if (!title?.includes('\ufffd')) return title;
  const western = read('windows-1252');
  return western && !NOT_WESTERN.test(western) ? western : undefined;
}

/** `LostKey` gives "Lost Key". */
function innerNameOf(files: GameFiles): string | undefined {
  const name = gameObjectName(files);
  if (!name || TEMPLATE_NAME.test(name) || !/^\w{2,40}$/.test(name)) return undefined;
  return name[0].toUpperCase() + name.slice(1).replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ');
}

function gameObjectName(files: GameFiles): string | undefined {
  try {
    checkMapSize(files);
    const data = new Resources(files).open('script', 0);
    const [gameObject = 0] = new Script(0, data, hasEarlyHeader(data.bytes)).exports;
    return stringAt(data.bytes, data.at(gameObject + NAME_PROPERTY_OFFSET).word());
  } catch (error) {
    if (error instanceof GameError) return undefined;
    throw error;
  }
}

function checkMapSize(files: GameFiles): void {
  if (files.read('resource.map', MAX_MAP_BYTES, 1)?.length) {
    throw new GameError(`resource.map is larger than ${MAX_MAP_BYTES >> 20} MiB`);
  }
}

function versionOf(files: GameFiles): string {
  checkMapSize(files);
  const map = files.read('resource.map') ?? new Uint8Array();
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
