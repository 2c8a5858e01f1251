/** From this many bytes on, a call to copy or compare a row costs less than a loop. */
const WIDE_ROW = 96;

/** Rows of bytes that start at `at` and lie `pitch` apart. */
export interface Rows {
  bytes: Uint8Array;
  at: number;
  pitch: number;
}

/** Every sprite goes through this several times in each cycle, so narrow rows allocate nothing. */
export function copyRows(target: Rows, source: Rows, width: number, count: number): void {
  const [out, input] = [target.bytes, source.bytes];
  for (let row = 0, to = target.at, from = source.at; row < count; row++, to += target.pitch, from += source.pitch) {
    if (width >= WIDE_ROW) out.set(input.subarray(from, from + width), to);
    else for (let x = 0; x < width; x++) out[to + x] = input[from + x];
  }
}

/** Whether both have the same `width` bytes from `at`. */
export function isSameRow(a: Uint8Array, b: Uint8Array, at: number, width: number): boolean {
  if (width >= WIDE_ROW) return Buffer.compare(a.subarray(at, at + width), b.subarray(at, at + width)) === 0;
  for (let x = at; x < at + width; x++) if (a[x] !== b[x]) return false;
  return true;
}
