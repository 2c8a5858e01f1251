import { wordsOf } from '../../engine/graphics/blit.js';
import { heightOf, intersection, isEmpty, rect, rectAt, widthOf, type Rect } from '../../engine/graphics/rect.js';
import type { Surface } from '../../engine/graphics/surface.js';
import type { Font } from './font.js';
import type { Mask } from './rasterize.js';

export interface TextStyle {
  size: number;
  colour: number;
  align?: 'left' | 'centre' | 'right';
}

/** Inter's capitals are this much of its size. */
const CAP_HEIGHT = 0.73;

/** Draws smooth shapes and text on a 16- or 32-bit surface, which may be transparent. Colours are 0xRRGGBB, and edges whole pixels. */
export class Painter {
  /** Nothing is drawn outside it. */
  clip: Rect;
  private readonly words: Uint16Array | Uint32Array;

  constructor(
    private readonly surface: Surface,
    private readonly font: Font,
  ) {
    const words = wordsOf(surface);
    if (!words) throw new RangeError(`cannot paint on ${surface.format.name}`);
    this.words = words;
    this.clip = surface.bounds;
  }

  fill(area: Rect, colour: number): void {
    const part = intersection(area, this.clip);
    if (isEmpty(part)) return;
    const { width, format } = this.surface;
    const pixel = format.pack(colour >> 16, (colour >> 8) & 0xff, colour & 0xff);
    for (let y = part.top; y < part.bottom; y++) this.words.fill(pixel, y * width + part.left, y * width + part.right);
  }

  fillRounded(area: Rect, wantedRadius: number, colour: number): void {
    const { left, top, right, bottom } = area;
    const radius = Math.min(wantedRadius, widthOf(area) >> 1, heightOf(area) >> 1);
    this.fill(rect(left, top + radius, right, bottom - radius), colour);
    for (let down = 0; down < radius; down++) {
      for (const y of [top + down, bottom - 1 - down]) {
        this.fill(rect(left + radius, y, right - radius, y + 1), colour);
        for (let across = 0; across < radius; across++) {
          const coverage = Math.min(1, radius + 0.5 - Math.hypot(radius - across - 0.5, radius - down - 0.5));
          this.blend(left + across, y, colour, coverage);
          this.blend(right - 1 - across, y, colour, coverage);
        }
      }
    }
  }

  /** One line, centred in the height of `box` and cut to its width. */
  text(text: string, box: Rect, { size, colour, align = 'left' }: TextStyle): void {
    const fitted = this.font.fit(text, size, widthOf(box));
    const spare = widthOf(box) - this.font.measure(fitted, size);
    const baseline = Math.round((box.top + box.bottom + size * CAP_HEIGHT) / 2);
    let pen = box.left + { left: 0, centre: spare / 2, right: spare }[align];
    for (const glyph of this.font.glyphs(fitted, size)) {
      const area = rectAt(Math.floor(pen) + glyph.left, baseline + glyph.top, glyph.width, glyph.height);
      // Sharing each column with the next keeps the spacing even between whole pixels.
      const shift = pen - Math.floor(pen);
      for (let y = 0; y < glyph.height; y++) {
        for (let x = 0, before = 0; x <= glyph.width; x++) {
          const here = x < glyph.width ? glyph.coverage[y * glyph.width + x] / 255 : 0;
          this.blend(area.left + x, area.top + y, colour, here * (1 - shift) + before * shift);
          before = here;
        }
      }
      pen += glyph.advance;
    }
  }

  mask({ left, top, width, height, coverage }: Mask, colour: number): void {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) this.blend(left + x, top + y, colour, coverage[y * width + x] / 255);
    }
  }

  private blend(x: number, y: number, colour: number, coverage: number): void {
    const { clip, surface } = this;
    if (coverage <= 0 || x < clip.left || x >= clip.right || y < clip.top || y >= clip.bottom) return;
    const { bits, shifts } = surface.format;
    const at = y * surface.width + x;
    const opaque = (1 << bits[3]) - 1;
    const alphaUnder = opaque === 0 ? 1 : ((this.words[at] >>> shifts[3]) & opaque) / opaque;
    const alpha = coverage + alphaUnder * (1 - coverage);
    let pixel = Math.round(alpha * opaque) << shifts[3];
    for (let channel = 0; channel < 3; channel++) {
      const under = (this.words[at] >>> shifts[channel]) & ((1 << bits[channel]) - 1);
      const over = ((colour >> (16 - 8 * channel)) & 0xff) >> (8 - bits[channel]);
      pixel |= Math.round(under + ((over - under) * coverage) / alpha) << shifts[channel];
    }
    this.words[at] = pixel;
  }
}
