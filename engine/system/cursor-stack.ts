import type { Point } from '../graphics/rect.js';
import type { Surface } from '../graphics/surface.js';

export interface Cursor {
  /** In any format, whatever the screen's; an alpha channel is blended. It is copied. */
  image: Surface;
  hotspot: Point;
  /** The pixel value that is not drawn. */
  keyColour: number;
  /** RGB triples for a CLUT8 image; without them it takes the screen's palette. */
  palette?: Uint8Array;
}

/** Lets a dialog put its own cursor over the game's, and take it off again. */
export class CursorStack {
  private readonly entries: { cursor: Cursor; visible: boolean }[] = [];

  /** The cursor to draw, if any. */
  get shown(): Cursor | undefined {
    const top = this.entries.at(-1);
    return top?.visible ? top.cursor : undefined;
  }

  /** The new cursor is visible when the one below it is. */
  push(cursor: Cursor): void {
    this.entries.push({ cursor: copyOf(cursor), visible: this.entries.at(-1)?.visible ?? false });
  }

  pop(): void {
    this.entries.pop();
  }

  /** Replaces the top cursor, or pushes the first. */
  replace(cursor: Cursor): void {
    const top = this.entries.at(-1);
    if (top) top.cursor = copyOf(cursor);
    else this.push(cursor);
  }

  /** Shows or hides the top cursor, and returns whether it was visible. */
  show(visible: boolean): boolean {
    const top = this.entries.at(-1);
    const before = top?.visible ?? false;
    if (top) top.visible = visible;
    return before;
  }
}

/** Games often set the cursor that they already have. */
export function looksAlike(a: Cursor | undefined, b: Cursor | undefined): boolean {
  if (a === b) return true;
  if (!a || !b) return false;
  const samePalette = a.palette && b.palette ? Buffer.compare(a.palette, b.palette) === 0 : a.palette === b.palette;
  const sameHotspot = a.hotspot.x === b.hotspot.x && a.hotspot.y === b.hotspot.y;
  return samePalette && sameHotspot && a.keyColour === b.keyColour && a.image.equals(b.image);
}

function copyOf(cursor: Cursor): Cursor {
  const { image, hotspot, keyColour, palette } = cursor;
  // A Buffer's `slice` would share its memory.
  return { image: image.clone(), hotspot: { ...hotspot }, keyColour, palette: palette && Uint8Array.from(palette) };
}
