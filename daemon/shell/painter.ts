import { crossBlit, wordsOf } from '../../engine/graphics/blit.js';
import {
  heightOf,
  intersection,
  isEmpty,
  moved,
  rect,
  rectAt,
  widthOf,
  type Point,
  type Rect,
} from '../../engine/graphics/rect.js';
import type { Surface } from '../../engine/graphics/surface.js';
import type { Font } from './font.js';
import type { Mask } from './rasterize.js';

export interface TextStyle {
  size: number;
  colour: number;
  bold?: boolean;
  align?: 'left' | 'centre' | 'right';
}

/** Inter's capitals are this much of its size. */
const CAP_HEIGHT = 0.73;

/** Draws smooth shapes and text on a 16- or 32-bit surface, which may be transparent. Colours are 0xRRGGBB, and edges whole pixels. */
export class Painter {
  /** Nothing is drawn outside it. */
  clip: Rect;
  private readonly words: Uint16Array | Uint32Array;
  private packed = { colour: -1, pixel: 0 };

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
    const { width } = this.surface;
    const pixel = this.pixelOf(colour);
    for (let y = part.top; y < part.bottom; y++) this.words.fill(pixel, y * width + part.left, y * width + part.right);
  }

  fillRounded(area: Rect, wantedRadius: number, colour: number): void {
    const { left, top, right, bottom } = area;
    const radius = Math.min(wantedRadius, widthOf(area) >> 1, heightOf(area) >> 1);
    this.fill(rect(left, top + radius, right, bottom - radius), colour);
    this.fill(rect(left + radius, top, right - radius, top + radius), colour);
    this.fill(rect(left + radius, bottom - radius, right - radius, bottom), colour);
    this.corners(area, radius, colour, (inside) => inside);
  }

  /** The outermost `thickness` pixels of what `fillRounded` would fill. */
  strokeRounded(area: Rect, wantedRadius: number, thickness: number, colour: number): void {
    const { left, top, right, bottom } = area;
    const radius = Math.min(Math.max(wantedRadius, thickness), widthOf(area) >> 1, heightOf(area) >> 1);
    this.fill(rect(left + radius, top, right - radius, top + thickness), colour);
    this.fill(rect(left + radius, bottom - thickness, right - radius, bottom), colour);
    this.fill(rect(left, top + radius, left + thickness, bottom - radius), colour);
    this.fill(rect(right - thickness, top + radius, right, bottom - radius), colour);
    this.corners(area, radius, colour, (inside) => Math.min(inside, thickness + 1 - inside));
  }

  /** Rounds what has been drawn in `area`, by painting its corners in the colour around it. */
  trimCorners(area: Rect, radius: number, colour: number): void {
    this.corners(area, Math.min(radius, widthOf(area) >> 1, heightOf(area) >> 1), colour, (inside) => 1 - inside);
  }

  /** Copies a picture of the surface's own format. */
  copy(picture: Surface, { x, y }: Point): void {
    const part = intersection(rectAt(x, y, picture.width, picture.height), this.clip);
    if (!isEmpty(part)) crossBlit(this.surface.view(part), picture.view(moved(part, -x, -y)));
  }

  /** One line, centred in the height of `box` and cut to its width. */
  text(text: string, box: Rect, { size, colour, bold, align = 'left' }: TextStyle): void {
    const font = bold ? this.font.bold : this.font;
    const fitted = font.fit(text, size, widthOf(box));
    const spare = widthOf(box) - font.measure(fitted, size);
    const baseline = Math.round((box.top + box.bottom + size * CAP_HEIGHT) / 2);
    let pen = box.left + { left: 0, centre: spare / 2, right: spare }[align];
    for (const glyph of font.glyphs(fitted, size)) {
      this.mask(glyph, colour, { x: pen, y: baseline });
      pen += glyph.advance;
    }
  }

  /** `origin.x` may lie between pixels: sharing each column with the next keeps the spacing of letters even. */
  mask({ left, top, width, height, coverage }: Mask, colour: number, origin: Point = { x: 0, y: 0 }): void {
    const start = left + Math.floor(origin.x);
    const shift = origin.x - Math.floor(origin.x);
    for (let y = 0; y < height; y++) {
      for (let x = 0, before = 0; x <= width; x++) {
        const here = x < width ? coverage[y * width + x] : 0;
        if (here + before > 0)
          this.blend(start + x, origin.y + top + y, colour, (here + (before - here) * shift) / 255);
        before = here;
      }
    }
  }

  /** `coverageAt` is told how far a pixel lies inside the arc: 1 or more when wholly, and 0 or less when not at all. */
  private corners(area: Rect, radius: number, colour: number, coverageAt: (inside: number) => number): void {
    for (let down = 0; down < radius; down++) {
      for (let across = 0; across < radius; across++) {
        const distance = Math.sqrt((radius - across - 0.5) ** 2 + (radius - down - 0.5) ** 2);
        const coverage = Math.min(1, coverageAt(radius + 0.5 - distance));
        if (coverage <= 0) continue;
        this.blend(area.left + across, area.top + down, colour, coverage);
        this.blend(area.right - 1 - across, area.top + down, colour, coverage);
        this.blend(area.left + across, area.bottom - 1 - down, colour, coverage);
        this.blend(area.right - 1 - across, area.bottom - 1 - down, colour, coverage);
      }
    }
  }

  private blend(x: number, y: number, colour: number, coverage: number): void {
    const { clip, surface } = this;
    if (coverage <= 0 || x < clip.left || x >= clip.right || y < clip.top || y >= clip.bottom) return;
    const at = y * surface.width + x;
    if (coverage >= 1) this.words[at] = this.pixelOf(colour);
    else this.blendAt(at, colour, coverage);
  }

  private pixelOf(colour: number): number {
    if (colour !== this.packed.colour)
      this.packed = { colour, pixel: this.surface.format.pack(colour >> 16, (colour >> 8) & 0xff, colour & 0xff) | 0 };
    return this.packed.pixel;
  }

  private blendAt(at: number, colour: number, coverage: number): void {
    const { bits, shifts } = this.surface.format;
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
