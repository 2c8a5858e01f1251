import { channelTables, hasTables } from './channel-tables.js';
import { ARGB8888, XRGB8888, type PixelFormat } from './pixel-format.js';
import { intersection } from './rect.js';
import { copyRows } from './rows.js';
import { Surface } from './surface.js';

export type Words = Uint16Array | Uint32Array;

/** One array element a pixel, with rows `stride` elements apart. */
interface Grid {
  words: Words;
  stride: number;
}

/** Packs a palette of RGB triples into 256 pixels of `format`. Entries that it lacks are black. */
export function packPalette(palette: Uint8Array, format: PixelFormat): Uint32Array {
  const packed = new Uint32Array(256).fill(format.pack(0, 0, 0));
  for (let index = 0; index * 3 < palette.length; index++) {
    packed[index] = format.pack(palette[index * 3], palette[index * 3 + 1], palette[index * 3 + 2]);
  }
  return packed;
}

/**
 * Copies `source` to the top left of `target`, converting the colours. Both may start at the same byte, even when
 * the pixel sizes differ. Returns false, and changes nothing, when just one of them is CLUT8.
 */
export function crossBlit(target: Surface, source: Surface): boolean {
  const { format: from } = source;
  const { format: to } = target;
  if (from.isClut8 !== to.isClut8) return false;
  const input = coveredPart(source, target);
  const { width, height } = input;
  if (from.equals(to)) {
    copyRows(target.rowsFrom(0, 0), input.rowsFrom(0, 0), width * from.bytesPerPixel, height);
  } else if (hasTables(from)) {
    const grid = gridOf(input);
    changeRows(target, input, (words, at, y) => convertRow(words, at, to, grid.words, y * grid.stride, from, width));
  } else {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) target.setPixel(x, y, from.convert(input.getPixel(x, y), to));
    }
  }
  return true;
}

/** Copies a CLUT8 `source` to the top left of `target`, through colours from `packPalette`. */
export function paletteBlit(target: Surface, source: Surface, colours: Uint32Array): void {
  const input = coveredPart(source, target);
  const { pixels, pitch, width } = input;
  changeRows(target, input, (words, at, y) => lookUpRow(words, at, pixels, y * pitch, colours, width));
}

/** Lays `source` over the top left of `target` by its alpha channel. `target` is taken as opaque. */
export function blendBlit(target: Surface, source: Surface): void {
  let input = coveredPart(source, target);
  if (!hasTables(input.format)) input = converted(input, ARGB8888);
  const { format, width } = input;
  const grid = gridOf(input);
  changeRows(target, input, (words, at, y) =>
    blendRow(words, at, target.format, grid.words, y * grid.stride, format, width),
  );
}

/** The pixels as whole words, where their size and alignment allow it. */
export function wordsOf(surface: Surface): Words | undefined {
  const size = surface.format.bytesPerPixel;
  const { buffer, byteOffset, length } = surface.pixels;
  if (byteOffset % size !== 0 || surface.pitch % size !== 0) return undefined;
  if (size === 4) return new Uint32Array(buffer, byteOffset, length >> 2);
  return size === 2 ? new Uint16Array(buffer, byteOffset, length >> 1) : undefined;
}

/** The part of `source` that fits on `target`; a copy when writing `target` could overwrite it. */
function coveredPart(source: Surface, target: Surface): Surface {
  const part = source.view(intersection(source.bounds, target.bounds));
  return source.pixels.buffer === target.pixels.buffer ? part.clone() : part;
}

function converted(source: Surface, format: PixelFormat): Surface {
  const copy = new Surface(source.width, source.height, format);
  crossBlit(copy, source);
  return copy;
}

/** The surface's own memory where `wordsOf` allows it, else a copy. */
function gridOf(surface: Surface): Grid {
  const own = wordsOf(surface);
  if (own) return { words: own, stride: surface.pitch / own.BYTES_PER_ELEMENT };
  const { width, height } = surface;
  const words = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) words[y * width + x] = surface.getPixel(x, y);
  return { words, stride: width };
}

/** Hands `change` each row of `target` that `source` covers, as the words from `at` on. */
function changeRows(target: Surface, source: Surface, change: (words: Words, at: number, y: number) => void): void {
  const part = target.view(source.bounds);
  const { words, stride } = gridOf(part);
  for (let y = 0; y < part.height; y++) change(words, y * stride, y);
  if (words.buffer === part.pixels.buffer) return;
  for (let y = 0; y < part.height; y++) for (let x = 0; x < part.width; x++) part.setPixel(x, y, words[y * stride + x]);
}

function lookUpRow(out: Words, outAt: number, indices: Uint8Array, at: number, colours: Uint32Array, n: number): void {
  for (let x = 0; x < n; x++) out[outAt + x] = colours[indices[at + x]];
}

function convertRow(
  out: Words,
  outAt: number,
  to: PixelFormat,
  row: Words,
  at: number,
  from: PixelFormat,
  n: number,
): void {
  const [red, green, blue, alpha] = channelTables(from, to);
  const [redShift, greenShift, blueShift, alphaShift] = from.shifts;
  const [redMask, greenMask, blueMask, alphaMask] = [
    red.length - 1,
    green.length - 1,
    blue.length - 1,
    alpha.length - 1,
  ];
  for (let x = 0; x < n; x++) {
    const pixel = row[at + x];
    out[outAt + x] =
      red[(pixel >> redShift) & redMask] |
      green[(pixel >> greenShift) & greenMask] |
      blue[(pixel >> blueShift) & blueMask] |
      alpha[(pixel >> alphaShift) & alphaMask];
  }
}

function blendRow(
  out: Words,
  outAt: number,
  to: PixelFormat,
  row: Words,
  at: number,
  from: PixelFormat,
  n: number,
): void {
  const readOver = converterOf(from, ARGB8888);
  const readUnder = converterOf(to, XRGB8888);
  const write = converterOf(XRGB8888, to);
  const alphaBits = (2 ** from.bits[3] - 1) << from.shifts[3];
  for (let x = 0; x < n; x++) {
    const pixel = row[at + x];
    // Most of an overlay is clear.
    if (alphaBits !== 0 && (pixel & alphaBits) === 0) continue;
    const over = readOver(pixel);
    const alpha = over >>> 24;
    if (alpha !== 0) out[outAt + x] = write(alpha === 255 ? over : mix(over, readUnder(out[outAt + x]), alpha));
  }
}

function converterOf(from: PixelFormat, to: PixelFormat): (pixel: number) => number {
  if (!hasTables(from)) return (pixel) => from.convert(pixel, to);
  const [red, green, blue, alpha] = channelTables(from, to);
  const [redShift, greenShift, blueShift, alphaShift] = from.shifts;
  return (pixel) =>
    red[(pixel >> redShift) & (red.length - 1)] |
    green[(pixel >> greenShift) & (green.length - 1)] |
    blue[(pixel >> blueShift) & (blue.length - 1)] |
    alpha[(pixel >> alphaShift) & (alpha.length - 1)];
}

/** Mixes two XRGB8888 pixels, red and blue in one multiplication. With the 128 added, the shifts round a division by 255. */
function mix(over: number, under: number, alpha: number): number {
  const redBlue = (Math.imul(over & 0xff00ff, alpha) + Math.imul(under & 0xff00ff, 255 - alpha) + 0x800080) | 0;
  const green = ((over >> 8) & 0xff) * alpha + ((under >> 8) & 0xff) * (255 - alpha) + 0x80;
  return (((redBlue + ((redBlue >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) | ((green + (green >> 8)) & 0xff00);
}
