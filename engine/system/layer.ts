import { crossBlit } from '../graphics/blit.js';
import { DirtyRegion } from '../graphics/dirty-region.js';
import type { PixelFormat } from '../graphics/pixel-format.js';
import { intersection, isEmpty, moved, rect, type Rect } from '../graphics/rect.js';
import { copyRows, isSameRow } from '../graphics/rows.js';
import { Surface } from '../graphics/surface.js';

/** A picture that is drawn in steps, and shown only whole. */
export class Layer {
  /** What has been drawn so far. */
  readonly drawn: Surface;
  /** What `drawn` held at the last commit. */
  readonly shown: Surface;
  private readonly touched = new DirtyRegion();

  constructor(width: number, height: number, format: PixelFormat) {
    this.drawn = new Surface(width, height, format);
    this.shown = new Surface(width, height, format);
  }

  /** Draws `source` with its top left at x, y; what falls outside is cut off. */
  copyRect(source: Surface, x: number, y: number): void {
    if (!source.format.equals(this.drawn.format)) {
      throw new RangeError(`cannot draw ${source.format.name} pixels on ${this.drawn.format.name}`);
    }
    if (!Number.isInteger(x) || !Number.isInteger(y))
      throw new RangeError(`cannot draw at ${x},${y}: not whole pixels`);
    const area = intersection(moved(source.bounds, x, y), this.drawn.bounds);
    if (isEmpty(area)) return;
    crossBlit(this.drawn.view(area), source.view(moved(area, -x, -y)));
    this.touched.add(area);
  }

  fill(pixel: number): void {
    this.drawn.fill(pixel);
    this.touched.add(this.drawn.bounds);
  }

  /** Shows what was drawn, and returns the rectangles in which that changed anything. */
  commit(): Rect[] {
    return this.touched
      .take()
      .map((area) => this.commitRows(area))
      .filter((area) => !isEmpty(area));
  }

  /** The band of rows that holds every shown CLUT8 pixel whose index is marked in `indices`. */
  rowsUsing(indices: Uint8Array): Rect {
    const { pixels, width } = this.shown;
    let first = 0;
    let last = pixels.length - 1;
    while (first <= last && !indices[pixels[first]]) first++;
    while (first <= last && !indices[pixels[last]]) last--;
    return rect(0, Math.floor(first / width), width, Math.floor(last / width) + 1);
  }

  private commitRows(area: Rect): Rect {
    const { drawn, shown } = this;
    const { pitch, format } = drawn;
    const [left, width] = [area.left * format.bytesPerPixel, (area.right - area.left) * format.bytesPerPixel];
    let { top, bottom } = area;
    while (top < bottom && isSameRow(drawn.pixels, shown.pixels, top * pitch + left, width)) top++;
    while (top < bottom && isSameRow(drawn.pixels, shown.pixels, (bottom - 1) * pitch + left, width)) bottom--;
    const at = top * pitch + left;
    copyRows({ bytes: shown.pixels, at, pitch }, { bytes: drawn.pixels, at, pitch }, width, bottom - top);
    return rect(area.left, top, area.right, bottom);
  }
}
