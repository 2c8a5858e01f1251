import { wordsOf } from '../graphics/blit.js';
import { Surface } from '../graphics/surface.js';
import { compress, COMPRESSIONS, type WrittenCompression } from './compression.js';
import { MAX_SIDE, PALETTE_ENTRY_BYTES, PIXEL_FORMATS, SIGNATURE, Version } from './layout.js';

export interface Storage {
  /** Whether a picture with at most 256 colours is stored as a palette and indices. Nothing is lost by it. */
  indexed: boolean;
  compression: WrittenCompression;
}

const MAX_COLOURS = 256;
const EMPTY_SLOT = Uint8Array.of(0, 0);
/** The header's flag for a file whose sprites may be indexed. */
const OPTIMIZED_FOR_SIZE = 1;

/** One slot of a version 12 file. The picture is CLUT8, RGB565, RGB888 or ARGB8888. */
export function encodeSprite(picture: Surface, storage: Storage): Uint8Array {
  const { width, height, format } = picture;
  const depth = format.bytesPerPixel;
  if (!PIXEL_FORMATS[depth]?.equals(format)) throw new RangeError(`a sprite cannot be ${format.name}`);
  if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE) {
    throw new RangeError(`a sprite cannot be ${width}x${height}`);
  }
  const plain = picture.clone();
  const indexed = storage.indexed && depth > 1 ? toIndexed(plain) : undefined;
  const unit = indexed ? 1 : depth;
  // AGS has no RLE for pixels of three bytes.
  const compression = unit === 3 && storage.compression === 'rle' ? 'none' : storage.compression;
  const data = compress(indexed?.indices ?? plain.pixels, unit, compression);
  const header = Buffer.alloc(8);
  header[0] = depth;
  for (const [code, entryBytes] of PALETTE_ENTRY_BYTES) if (indexed && entryBytes === depth) header[1] = code;
  header[2] = indexed ? indexed.palette.width - 1 : 0;
  header[3] = COMPRESSIONS.indexOf(compression);
  header.writeUInt16LE(width, 4);
  header.writeUInt16LE(height, 6);
  return Buffer.concat([header, indexed?.palette.pixels ?? new Uint8Array(), longOf(data.length), data]);
}

/** A version 12 file of encoded sprites and empty slots. `storage` is only noted: each sprite says how it is stored. */
export function writeSpriteFile(records: readonly (Uint8Array | undefined)[], storage: Storage): Uint8Array {
  return Buffer.concat([
    Uint8Array.of(Version.storageFormats, 0),
    Buffer.from(SIGNATURE),
    Uint8Array.of(COMPRESSIONS.indexOf(storage.compression)),
    // The number that would tie the file to an index.
    longOf(0),
    longOf(records.length - 1),
    Uint8Array.of(storage.indexed ? OPTIMIZED_FOR_SIZE : 0, 0, 0, 0),
    ...records.map((record) => record ?? EMPTY_SLOT),
  ]);
}

/** Colours are numbered as they first appear. Undefined when there are too many. */
function toIndexed(picture: Surface): { indices: Uint8Array; palette: Surface } | undefined {
  const { width, height, format } = picture;
  const words = wordsOf(picture);
  const indices = new Uint8Array(width * height);
  const numbers = new Map<number, number>();
  for (let at = 0; at < indices.length; at++) {
    const colour = words ? words[at] : picture.getPixel(at % width, Math.floor(at / width));
    let index = numbers.get(colour);
    if (index === undefined) numbers.set(colour, (index = numbers.size));
    if (index === MAX_COLOURS) return undefined;
    indices[at] = index;
  }
  const palette = new Surface(numbers.size, 1, format);
  for (const [colour, index] of numbers) palette.setPixel(index, 0, colour);
  return { indices, palette };
}

function longOf(value: number): Uint8Array {
  const bytes = Buffer.alloc(4);
  bytes.writeInt32LE(value);
  return bytes;
}
