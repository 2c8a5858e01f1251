import { blendBlit, crossBlit, wordsOf } from '../../engine/graphics/blit.js';
import { ARGB8888, type PixelFormat } from '../../engine/graphics/pixel-format.js';
import { heightOf, intersection, isEmpty, moved, widthOf, type Rect } from '../../engine/graphics/rect.js';
import { Surface } from '../../engine/graphics/surface.js';
import type { Scene } from './window.js';

/** Draws in software what a window shows. `screen` is XRGB8888. */
export function composeScene(screen: Surface, { picture, viewport, layers }: Scene): void {
  screen.pixels.fill(0);
  stretch(screen.view(viewport), picture, viewport, screen.bounds);
  for (const { picture, area } of layers) {
    const under = screen.view(area);
    const over = new Surface(under.width, under.height, ARGB8888);
    stretch(over, picture, area, screen.bounds);
    blendBlit(under, over);
  }
}

/** Scales `source` to `area`, by the nearest pixel, and fills `target` with the part of that within `clip`. */
function stretch(target: Surface, source: Surface, area: Rect, clip: Rect): void {
  const part = moved(intersection(area, clip), -area.left, -area.top);
  if (isEmpty(part) || isEmpty(source.bounds)) return;
  const input = inFormat(source, target.format);
  const [from, to] = [wordsOf(input), wordsOf(target)];
  if (!from || !to) throw new RangeError('the screen must be whole words of 32 bits');
  const nearest = (at: number, shown: number, pixels: number): number => Math.floor(((at + 0.5) * pixels) / shown);
  const columns = Int32Array.from({ length: target.width }, (_, x) =>
    nearest(part.left + x, widthOf(area), input.width),
  );
  for (let y = 0, previous = -1; y < target.height; y++) {
    const row = nearest(part.top + y, heightOf(area), input.height) * (input.pitch >> 2);
    const at = y * (target.pitch >> 2);
    if (row === previous) target.pixels.set(target.row(y - 1), y * target.pitch);
    else for (let x = 0; x < columns.length; x++) to[at + x] = from[row + columns[x]];
    previous = row;
  }
}

/** `source` as whole words of `format`. */
function inFormat(source: Surface, format: PixelFormat): Surface {
  if (source.format.equals(format) && wordsOf(source)) return source;
  const copy = new Surface(source.width, source.height, format);
  crossBlit(copy, source);
  return copy;
}
