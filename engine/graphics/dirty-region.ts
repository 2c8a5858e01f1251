import { isEmpty, overlaps, union, type Rect } from './rect.js';

/** Past this many, one rectangle around them all is cheaper than the bookkeeping. */
const MAX_RECTS = 32;

/** The parts of a surface that need work, as rectangles that do not overlap. */
export class DirtyRegion {
  /** Keeps one rectangle around all that is added. */
  single = false;
  private rects: Rect[] = [];

  get isEmpty(): boolean {
    return this.rects.length === 0;
  }

  add(area: Rect): void {
    if (isEmpty(area)) return;
    let merged = area;
    for (let index = 0; index < this.rects.length; index++) {
      if (!overlaps(this.rects[index], merged)) continue;
      merged = union(merged, this.rects.splice(index, 1)[0]);
      // The larger rectangle may now reach ones already passed.
      index = -1;
    }
    this.rects.push(merged);
    if (this.rects.length > (this.single ? 1 : MAX_RECTS)) this.rects = [this.rects.reduce(union)];
  }

  /** Returns the rectangles and forgets them. */
  take(): Rect[] {
    const taken = this.rects;
    this.rects = [];
    return taken;
  }
}
