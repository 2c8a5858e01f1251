import { DirtyRegion } from '../graphics/dirty-region.js';
import type { PixelFormat } from '../graphics/pixel-format.js';
import { heightOf, intersection, isEmpty, moved, rect, widthOf, type Rect } from '../graphics/rect.js';
import { changedRows, copyRows } from '../graphics/rows.js';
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
    const width = widthOf(area) * source.format.bytesPerPixel;
    copyRows(
      this.drawn.rowsFrom(area.left, area.top),
      source.rowsFrom(area.left - x, area.top - y),
      width,
      heightOf(area),
    );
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
    const { left, right } = area;
    const width = widthOf(area) * drawn.format.bytesPerPixel;
    const { first, end } = changedRows(drawn.rowsFrom(left, area.top), shown.pixels, width, heightOf(area));
    const top = area.top + first;
    if (first < end) copyRows(shown.rowsFrom(left, top), drawn.rowsFrom(left, top), width, end - first);
    return rect(left, top, right, area.top + end);
  }
}
