import { RESOURCE_TYPES, resourceName, type ResourceType } from '../../engine/sci/resource/resources.js';
import { fail, type Place } from './syntax.js';
import { Writer } from './writer.js';

export const MAX_RESOURCE_NUMBER = 2047;
/** The packed size, a word, also counts the last two words of the header. */
const HEADER_BYTES_IN_PACKED_SIZE = 4;
const MAX_RESOURCE_BYTES = 0xffff - HEADER_BYTES_IN_PACKED_SIZE;
const VOLUME_NUMBER = 1;
const STORED = 0;

/** The resources of a game, and the two files that hold them. */
export class Volume {
  private readonly resources = new Map<number, Uint8Array>();

  has(type: ResourceType, number: number): boolean {
    return this.resources.has(idOf(type, number));
  }

  get(type: ResourceType, number: number): Uint8Array | undefined {
    return this.resources.get(idOf(type, number));
  }

  add(place: Place, type: ResourceType, number: number, bytes: Uint8Array): void {
    const name = resourceName(type, number);
    if (number > MAX_RESOURCE_NUMBER) fail(place, `resource numbers end at ${MAX_RESOURCE_NUMBER}`);
    if (this.has(type, number)) fail(place, `${name} is defined twice`);
    if (bytes.length > MAX_RESOURCE_BYTES) {
      fail(place, `${name} takes ${bytes.length} bytes, and a resource holds at most ${MAX_RESOURCE_BYTES}`);
    }
    this.resources.set(idOf(type, number), bytes);
  }

  toFiles(): Map<string, Uint8Array> {
    const map = new Writer();
    const volume = new Writer();
    for (const [id, bytes] of [...this.resources].sort(([a], [b]) => a - b)) {
      map.word(id, volume.length, (volume.length >> 16) | (VOLUME_NUMBER << 10));
      volume.word(id, bytes.length + HEADER_BYTES_IN_PACKED_SIZE, bytes.length, STORED).append(bytes);
    }
    return new Map([
      ['resource.map', map.word(-1, -1, -1).toBytes()],
      ['resource.001', volume.toBytes()],
    ]);
  }
}

function idOf(type: ResourceType, number: number): number {
  return RESOURCE_TYPES.indexOf(type) * (MAX_RESOURCE_NUMBER + 1) + number;
}
