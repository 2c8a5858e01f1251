import type { PixelFormat } from './pixel-format.js';
import type { Surface } from './surface.js';

/** Packs a palette of RGB triples into pixels of `format`. */
export function packPalette(palette: Uint8Array, format: PixelFormat): Uint32Array {
  const packed = new Uint32Array(256);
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
  const input = detached(source, target);
  const width = Math.min(source.width, target.width);
  const height = Math.min(source.height, target.height);
  const same = from.equals(to);
  for (let y = 0; y < height; y++) {
    if (same) target.pixels.set(input.row(y).subarray(0, width * to.bytesPerPixel), y * target.pitch);
    else for (let x = 0; x < width; x++) target.setPixel(x, y, from.convert(input.getPixel(x, y), to));
  }
  return true;
}

/** Copies a CLUT8 `source` to the top left of `target`, through colours from `packPalette`. */
export function paletteBlit(target: Surface, source: Surface, colours: Uint32Array): void {
  const width = Math.min(source.width, target.width);
  const height = Math.min(source.height, target.height);
  const { pixels: indices, pitch } = source;
  const words = wordsOf(target);
  const stride = target.pitch / target.format.bytesPerPixel;
  for (let y = 0; y < height; y++) {
    if (words) for (let x = 0; x < width; x++) words[y * stride + x] = colours[indices[y * pitch + x]];
    else for (let x = 0; x < width; x++) target.setPixel(x, y, colours[indices[y * pitch + x]]);
  }
}

/** Lays `source` over the top left of `target` by its alpha channel. */
export function blendBlit(target: Surface, source: Surface): void {
  const width = Math.min(source.width, target.width);
  const height = Math.min(source.height, target.height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const over = source.format.unpack(source.getPixel(x, y));
      const alpha = over[3];
      if (alpha === 0) continue;
      const under = target.format.unpack(target.getPixel(x, y));
      const mix = (channel: number): number =>
        Math.round((over[channel] * alpha + under[channel] * (255 - alpha)) / 255);
      target.setPixel(x, y, target.format.pack(mix(0), mix(1), mix(2)));
    }
  }
}

/** The pixels as whole words, where their size and alignment allow it. */
export function wordsOf(surface: Surface): Uint16Array | Uint32Array | undefined {
  const size = surface.format.bytesPerPixel;
  const { buffer, byteOffset, length } = surface.pixels;
  if (byteOffset % size !== 0 || surface.pitch % size !== 0) return undefined;
  if (size === 4) return new Uint32Array(buffer, byteOffset, length >> 2);
  return size === 2 ? new Uint16Array(buffer, byteOffset, length >> 1) : undefined;
}

/** `source`, or a copy of it when writing `target` could overwrite it. */
function detached(source: Surface, target: Surface): Surface {
  return source.pixels.buffer === target.pixels.buffer ? source.clone() : source;
}
