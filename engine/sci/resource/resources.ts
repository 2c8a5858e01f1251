import { GameError } from '../../system/engine.js';
import type { GameFiles } from '../../system/system.js';
import { unpackHuffman, unpackLzw } from './compression.js';
import { Reader } from './reader.js';

/** In the order of their type numbers. */
export const RESOURCE_TYPES = [
  'view',
  'pic',
  'script',
  'text',
  'sound',
  'memory',
  'vocab',
  'font',
  'cursor',
  'patch',
  'bitmap',
  'palette',
  'cdaudio',
  'audio',
  'sync',
  'message',
  'map',
  'heap',
] as const;
export type ResourceType = (typeof RESOURCE_TYPES)[number];

const MAP_ENTRY_SIZE = 6;
const MAP_END = 0xffffffff;
const NUMBER_BITS = 11;
const OFFSET_BITS = 26;
const HEADER_SIZE = 8;
/** A header's packed size counts its own last two words. */
const HEADER_BYTES_IN_PACKED_SIZE = 4;
const PATCH_TYPE_FLAG = 0x80;
const MAX_PATCH_BYTES = 1024 * 1024;
const UNPACKERS = [(input: Reader, size: number): Uint8Array => input.take(size), unpackLzw, unpackHuffman];

/** A file of its own, or a place in a volume. */
interface Location {
  file: string;
  offset?: number;
}

export function resourceName(type: ResourceType, number: number): string {
  return `${type}.${String(number).padStart(3, '0')}`;
}

/** Whether these bytes are laid out as an SCI0 resource map: whole entries, and then a last one of all ones. */
export function isSci0Map(map: Uint8Array): boolean {
  return map.length >= MAP_ENTRY_SIZE && map.length % MAP_ENTRY_SIZE === 0 && map.subarray(-4).every((b) => b === 0xff);
}

/** Finds and unpacks a game's resources. A patch file takes the place of the resource in the volumes. */
export class Resources {
  private readonly locations = new Map<string, Location[]>();

  constructor(readonly files: GameFiles) {
    this.readMap();
    for (const file of files.list()) {
      const [, type, digits] = /^([a-z]+)\.(\d{3,4})$/.exec(file) ?? [];
      const known = RESOURCE_TYPES.find((name) => name === type);
      if (known) this.placesOf(resourceName(known, Number(digits))).unshift({ file });
    }
  }

  has(type: ResourceType, number: number): boolean {
    return this.locations.has(resourceName(type, number));
  }

  /** The numbers of all resources of a type, in order. */
  numbers(type: ResourceType): number[] {
    const names = [...this.locations.keys()].filter((name) => name.startsWith(`${type}.`));
    return names.map((name) => Number(name.slice(type.length + 1))).sort((a, b) => a - b);
  }

  /** Reads the resource anew on each call; see `cached`. */
  open(type: ResourceType, number: number): Reader {
    const name = resourceName(type, number);
    let failure: GameError | undefined;
    // A game that came on several disks lists a resource once for each, and any whole copy will do.
    for (const { file, offset } of this.locations.get(name) ?? []) {
      try {
        return new Reader(offset === undefined ? this.readPatch(file, type) : this.unpack(name, file, offset), name);
      } catch (error) {
        if (!(error instanceof GameError)) throw error;
        failure ??= error;
      }
    }
    throw failure ?? new GameError(`the game has no ${name}`);
  }

  /** A loader that keeps what it parsed, forgetting the least recently used beyond `capacity`. */
  cached<Parsed>(
    type: ResourceType,
    parse: (data: Reader, number: number) => Parsed,
    capacity = Infinity,
  ): (number: number) => Parsed {
    const kept = new Map<number, { parsed: Parsed; lastUse: number }>();
    let uses = 0;
    return (number) => {
      let entry = kept.get(number);
      if (!entry) {
        entry = { parsed: parse(this.open(type, number), number), lastUse: 0 };
        if (kept.size >= capacity) kept.delete([...kept].reduce((a, b) => (a[1].lastUse < b[1].lastUse ? a : b))[0]);
        kept.set(number, entry);
      }
      entry.lastUse = ++uses;
      return entry.parsed;
    };
  }

  /** Throws unless each volume reaches its last resource, so that a bad copy fails now and not deep into a visit. */
  checkVolumes(): void {
    const last = new Map<string, { name: string; offset: number }>();
    for (const [name, places] of this.locations) {
      const [{ file, offset }] = places;
      if (places.length > 1 || offset === undefined) continue;
      if (offset >= (last.get(file)?.offset ?? 0)) last.set(file, { name, offset });
    }
    for (const [file, { name, offset }] of last) this.readPacked(name, file, offset);
  }

  private placesOf(name: string): Location[] {
    const places = this.locations.get(name) ?? [];
    this.locations.set(name, places);
    return places;
  }

  private readMap(): void {
    const bytes = this.files.read('resource.map');
    if (!bytes) throw new GameError('the game has no resource.map');
    const map = new Reader(bytes, 'resource.map');
    for (;;) {
      const id = map.word();
      const place = map.long();
      if (place === MAP_END) return;
      const name = nameOfId(id);
      const file = `resource.${String(place >>> OFFSET_BITS).padStart(3, '0')}`;
      if (name) this.placesOf(name).push({ file, offset: place & ((1 << OFFSET_BITS) - 1) });
    }
  }

  private readPatch(file: string, type: ResourceType): Uint8Array {
    const patch = new Reader(this.files.read(file, 0, MAX_PATCH_BYTES) ?? new Uint8Array(), file);
    if ((patch.byte() & ~PATCH_TYPE_FLAG) !== RESOURCE_TYPES.indexOf(type)) throw patch.damaged(`it is not a ${type}`);
    patch.take(patch.byte());
    return patch.take(patch.remaining);
  }

  private unpack(name: string, file: string, offset: number): Uint8Array {
    const { packed, id, size, method } = this.readPacked(name, file, offset);
    if (nameOfId(id) !== name) throw packed.damaged('resource.map points at something else');
    if (method >= UNPACKERS.length) throw packed.damaged(`compression method ${method} is not one of SCI0's`);
    return UNPACKERS[method](packed, size);
  }

  private readPacked(
    name: string,
    file: string,
    offset: number,
  ): { packed: Reader; id: number; size: number; method: number } {
    const read = (start: number, length: number): Reader => {
      const bytes = this.files.read(file, start, length);
      if (!bytes) throw new GameError(`${file} is missing; it holds ${name}`);
      if (bytes.length < length) throw new GameError(`${file} is cut off before the end of ${name}`);
      return new Reader(bytes, `${name} in ${file}`);
    };
    const [id, packedSize, size, method] = read(offset, HEADER_SIZE).words(4);
    // Stored data is as long as its unpacked size, whatever an editor wrote for the packed one.
    const length = method === 0 ? size : Math.max(0, packedSize - HEADER_BYTES_IN_PACKED_SIZE);
    return { packed: read(offset + HEADER_SIZE, length), id, size, method };
  }
}

function nameOfId(id: number): string | undefined {
  const type = RESOURCE_TYPES.at(id >> NUMBER_BITS);
  return type && resourceName(type, id & ((1 << NUMBER_BITS) - 1));
}
