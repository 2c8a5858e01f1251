/** From this many bytes on, a call to copy a row costs less than a loop. */
const WIDE_ROW = 96;
/** From this many on, a loop over words saves more than its views cost to make. */
const MEDIUM_ROW = 12;
/** A comparison by words keeps up with a call for longer than a copy does. */
const WIDE_COMPARISON = 256;
const WORD = 4;

/** Rows of bytes that start at `at` and lie `pitch` apart. */
export interface Rows {
  bytes: Uint8Array;
  at: number;
  pitch: number;
}

/** Every sprite goes through this several times in each cycle, so each width is copied in the way that suits it. */
export function copyRows(target: Rows, source: Rows, width: number, count: number): void {
  if (width >= WIDE_ROW) copyWhole(target, source, width, count);
  else if (width >= MEDIUM_ROW && holds(target, width, count) && holds(source, width, count))
    copyWords(target, source, width, count);
  else copyBytes(target, source, width, count);
}

/** The rows from the first to the last that differ in `other`, which has the same layout. */
export function changedRows(
  rows: Rows,
  other: Uint8Array,
  width: number,
  count: number,
): { first: number; end: number } {
  const { bytes, at, pitch } = rows;
  const [a, b] = [viewOf(bytes), viewOf(other)];
  let first = 0;
  let end = count;
  while (first < end && isSameRow(a, b, at + first * pitch, width)) first++;
  while (first < end && isSameRow(a, b, at + (end - 1) * pitch, width)) end--;
  return { first, end };
}

function isSameRow(a: DataView, b: DataView, start: number, width: number): boolean {
  if (width >= WIDE_COMPARISON) return Buffer.compare(partOf(a, start, width), partOf(b, start, width)) === 0;
  const end = start + width;
  let at = start;
  for (; at + WORD <= end; at += WORD) if (a.getInt32(at, true) !== b.getInt32(at, true)) return false;
  for (; at < end; at++) if (a.getUint8(at) !== b.getUint8(at)) return false;
  return true;
}

/** Past its end, a view throws where an array does not. */
function holds({ bytes, at, pitch }: Rows, width: number, count: number): boolean {
  return at >= 0 && at + (count - 1) * pitch + width <= bytes.length;
}

function copyWhole(target: Rows, source: Rows, width: number, count: number): void {
  const unbroken = target.pitch === width && source.pitch === width;
  const [length, pieces] = unbroken ? [width * count, 1] : [width, count];
  for (let row = 0, to = target.at, from = source.at; row < pieces; row++, to += target.pitch, from += source.pitch)
    target.bytes.set(source.bytes.subarray(from, from + length), to);
}

function copyWords(target: Rows, source: Rows, width: number, count: number): void {
  const out = viewOf(target.bytes);
  const input = viewOf(source.bytes);
  const last = width - WORD;
  for (let row = 0, to = target.at, from = source.at; row < count; row++, to += target.pitch, from += source.pitch) {
    for (let x = 0; x < last; x += WORD) out.setInt32(to + x, input.getInt32(from + x, true), true);
    // It may overlap the word before it.
    out.setInt32(to + last, input.getInt32(from + last, true), true);
  }
}

function copyBytes(target: Rows, source: Rows, width: number, count: number): void {
  const out = target.bytes;
  const input = source.bytes;
  for (let row = 0, to = target.at, from = source.at; row < count; row++, to += target.pitch, from += source.pitch)
    for (let x = 0; x < width; x++) out[to + x] = input[from + x];
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function partOf(view: DataView, start: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + start, length);
}
