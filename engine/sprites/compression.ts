import { deflateSync } from 'node:zlib';
import { History } from '../archives/bits.js';
import { inflateZlib } from '../archives/deflate.js';
import { GameError } from '../system/engine.js';

/** By their numbers in a file. What AGS calls LZW is an LZSS. */
export const COMPRESSIONS = ['none', 'rle', 'lzw', 'deflate'] as const;
export type Compression = (typeof COMPRESSIONS)[number];
export type WrittenCompression = Exclude<Compression, 'lzw'>;

/** In pixels, of a run or of a stretch of literals. */
const MAX_RLE_COUNT = 128;
/** Anything shorter is stored as it is. */
const LEAST_LZW_BYTES = 16;

/** `unit` is the size of a pixel, in which RLE counts. */
export function compress(bytes: Uint8Array, unit: number, compression: WrittenCompression): Uint8Array {
  if (compression === 'none') return bytes;
  return compression === 'rle' ? packRle(bytes, unit) : deflateSync(bytes);
}

/** Gives exactly `size` bytes, or throws. */
export function expand(packed: Uint8Array, unit: number, compression: Compression, size: number): Uint8Array {
  let bytes = packed;
  if (compression === 'rle') bytes = unpackRle(packed, unit, size);
  else if (compression === 'deflate') bytes = inflateZlib(packed, size);
  else if (compression === 'lzw' && size >= LEAST_LZW_BYTES) bytes = unpackLzw(packed, size);
  if (bytes.length < size) throw new GameError('its pixels end too soon');
  return bytes.subarray(0, size);
}

/** A signed byte n, then n + 1 literal pixels or, when it is negative, one pixel that stands 1 - n times. */
function packRle(bytes: Uint8Array, unit: number): Uint8Array {
  const count = bytes.length / unit;
  const packed = new Uint8Array(bytes.length + count);
  const repeats = (pixel: number): boolean => {
    for (let at = pixel * unit; at < (pixel + 1) * unit; at++) if (bytes[at] !== bytes[at + unit]) return false;
    return true;
  };
  // Breaking a stretch of literals for two equal bytes would gain nothing.
  const worthARun = (pixel: number): boolean => repeats(pixel) && (unit > 1 || repeats(pixel + 1));
  let length = 0;
  for (let start = 0, end = 1; start < count; start = end++) {
    const limit = Math.min(count, start + MAX_RLE_COUNT);
    const isRun = repeats(start);
    while (end < limit && (isRun ? repeats(end - 1) : !worthARun(end))) end++;
    const stored = bytes.subarray(start * unit, (isRun ? start + 1 : end) * unit);
    packed[length] = isRun ? start + 1 - end : end - start - 1;
    packed.set(stored, length + 1);
    length += 1 + stored.length;
  }
  return packed.subarray(0, length);
}

function unpackRle(packed: Uint8Array, unit: number, size: number): Uint8Array {
  const bytes = new Uint8Array(Math.min(size, packed.length * MAX_RLE_COUNT));
  let length = 0;
  for (let at = 0; length < size && at < packed.length;) {
    // AGS takes -128 for 0.
    const code = packed[at++] === 0x80 ? 0 : (packed[at - 1] << 24) >> 24;
    const end = length + (Math.abs(code) + 1) * unit;
    const storedEnd = at + (code < 0 ? unit : end - length);
    if (end > size) throw new GameError('it has more pixels than its size holds');
    if (storedEnd > packed.length) break;
    while (at < storedEnd) bytes[length++] = packed[at++];
    for (; length < end; length++) bytes[length] = bytes[length - unit];
  }
  return bytes.subarray(0, length);
}

/** Each bit of a flag byte, lowest first, marks a literal (0) or a word with 4 bits of length and 12 of distance. */
function unpackLzw(packed: Uint8Array, size: number): Uint8Array {
  const output = new History(size);
  for (let at = 0, flags = 1; at < packed.length && !output.isFull; flags >>= 1) {
    if (flags === 1) flags = 0x100 | packed[at++];
    const isCopy = (flags & 1) === 1;
    if (at + Number(isCopy) >= packed.length) break;
    if (isCopy) output.repeat((packed[at + 1] >> 4) + 3, (((packed[at + 1] & 15) << 8) | packed[at]) + 1);
    else output.push(packed[at]);
    at += isCopy ? 2 : 1;
  }
  return output.bytes;
}
