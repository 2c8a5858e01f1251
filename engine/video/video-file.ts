import { SeekableStream } from '../files/stream.js';
import { GameError } from '../system/engine.js';
import type { GameFiles } from '../system/system.js';

const MAX_FILE_BYTES = 2 ** 40;
const CONVERSION =
  "-vf 'scale=min(iw\\,1280):min(ih\\,720):force_original_aspect_ratio=decrease' " +
  '-c:v mjpeg -q:v 5 -pix_fmt yuvj420p -c:a pcm_s16le';

/** A file that is read in parts, as they are needed. */
export function openVideoFile(files: GameFiles, name: string): SeekableStream {
  const readAt = (offset: number, length: number): Uint8Array => {
    const bytes = files.read(name, offset, length);
    if (!bytes) throw new GameError(`cannot read ${name}: it does not exist`);
    return bytes;
  };
  // System tells no sizes, but a read past the end comes back empty.
  let [least, most] = [0, MAX_FILE_BYTES];
  while (least < most) {
    const middle = Math.floor((least + most) / 2);
    if (readAt(middle, 1).length > 0) least = middle + 1;
    else most = middle;
  }
  return new SeekableStream({ size: least, readAt }, name);
}

/** The shell command that makes a playable copy of a video, to be run in its folder. */
export function conversionCommand(name: string): string {
  // Without a folder, ffmpeg would take `-x.avi` for an option and `http:x.avi` for an address.
  const path = name.startsWith('/') ? name : `./${name}`;
  const copy = `${path.replace(/(?<=[^/])\.\w+$/, '')}-mjpeg.avi`;
  return `ffmpeg -i ${shellWord(path)} ${CONVERSION} ${shellWord(copy)}`;
}

/** The error for a video that may be sound, but that we cannot decode. */
export function unplayable(name: string, why: string): GameError {
  return new GameError(`cannot play ${name}: ${why}. Convert it with: ${conversionCommand(name)}`);
}

/** One character a byte. Here and below, bytes past the end count as zero. */
export function fourCC(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
}

/** Little-endian. */
export function uint16(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}

export function uint32(bytes: Uint8Array, at: number): number {
  return uint16(bytes, at) + uint16(bytes, at + 2) * 0x10000;
}

export function int16(bytes: Uint8Array, at: number): number {
  return (uint16(bytes, at) << 16) >> 16;
}

export function bigUint16(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

function shellWord(text: string): string {
  const escaped = (control: string): string =>
    [...Buffer.from(control)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  // Control characters are spelt out, so that the command stays one line.
  return `'${text.replaceAll("'", "'\\''").replace(/\p{Cc}/gu, (control) => `'$'${escaped(control)}''`)}'`;
}
