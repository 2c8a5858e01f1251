import { heightOf, intersection, isEmpty, rect, widthOf, type Point, type Rect } from '../../graphics/rect.js';
import { copyRows, type Rows } from '../../graphics/rows.js';
import { Kind, kindOf } from './looks/marks.js';

export const WIDTH = 320;
export const HEIGHT = 200;
export const SCREEN: Readonly<Rect> = rect(0, 0, WIDTH, HEIGHT);
/** The rows above the picture, which hold the menu bar or status line. */
export const BAR_HEIGHT = 10;

export const BLACK = 0;
/** These two are for 16 colours; see `Maps.white`. */
export const GREY = 8;
export const WHITE = 15;

/** Bits that choose maps. */
export const MapBit = { visual: 1, priority: 2, control: 4, all: 7 } as const;

/** A value for each map, in the order of `MapBit`. */
export type Ink = readonly [visual: number, priority: number, control: number];

/** A copy of part of the maps. */
export interface Patch {
  area: Rect;
  mask: number;
  /** The rows of each chosen map, one map after another. */
  bytes: Uint8Array;
}

/** Marks are no part of a stored state, so those of a patch are kept beside it. */
const marksOfPatches = new WeakMap<Patch, Uint32Array>();

/** The three off-screen maps: what is seen, how near it is, and what it does to those who step on it. */
export class Maps {
  readonly visual = new Uint8Array(WIDTH * HEIGHT);
  readonly priority = new Uint8Array(WIDTH * HEIGHT);
  readonly control = new Uint8Array(WIDTH * HEIGHT);
  private readonly layers = [this.visual, this.priority, this.control];
  /** The last colour, which also has every bit that a colour may have. */
  readonly white: number;
  /** Where each visual pixel came from, while picture options need to know. */
  readonly marks: Uint32Array | undefined;

  constructor(
    colours = 16,
    private readonly looks?: { guessMark(at: number, colour: number): number },
  ) {
    this.white = colours - 1;
    this.marks = looks && new Uint32Array(WIDTH * HEIGHT);
  }

  fill(area: Rect, mask: number, ink: Ink): void {
    this.layers.forEach((layer, index) => {
      const value = ink[index] & (layer === this.visual ? this.white : 0x0f);
      if (mask & (1 << index)) forEachRow(area, (start, end) => layer.fill(value, start, end));
    });
    const { marks } = this;
    if (marks && mask & MapBit.visual) forEachRow(area, (start, end) => marks.fill(0, start, end));
  }

  plot(x: number, y: number, mask: number, ink: Ink, mark = 0): void {
    if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) return;
    const at = y * WIDTH + x;
    if (mask & MapBit.visual) this.visual[at] = ink[0] & this.white;
    if (mask & MapBit.visual && this.marks) this.marks[at] = mark;
    if (mask & MapBit.priority) this.priority[at] = ink[1] & 0x0f;
    if (mask & MapBit.control) this.control[at] = ink[2] & 0x0f;
  }

  /** Exchanges two colours, which is how things are highlighted. */
  swapColours(area: Rect, one: number, other: number): void {
    forEachRow(area, (start, end) => {
      for (let at = start; at < end; at++) {
        const colour = this.visual[at];
        if (colour !== one && colour !== other) continue;
        this.visual[at] = colour === one ? other : one;
        if (this.marks && kindOf(this.marks[at]) === Kind.picture) this.marks[at] = 0;
      }
    });
  }

  /** The highest map that `mask` chooses. */
  layer(mask: number): Uint8Array {
    return mask & MapBit.control ? this.control : mask & MapBit.priority ? this.priority : this.visual;
  }

  /** Bit n is set when the value n is found in the area. */
  valuesIn(area: Rect, mask: number): number {
    const layer = this.layer(mask);
    let found = 0;
    forEachRow(area, (start, end) => {
      for (let at = start; at < end; at++) found |= layer[at] < 16 ? 1 << layer[at] : 0;
    });
    return found;
  }

  copy(wanted: Rect, mask: number): Patch {
    const area = intersection(wanted, SCREEN);
    const layers = this.chosen(mask);
    const size = isEmpty(area) ? 0 : (area.right - area.left) * (area.bottom - area.top);
    const bytes = new Uint8Array(size * layers.length);
    const width = widthOf(area);
    if (size > 0)
      layers.forEach((layer, index) =>
        copyRows({ bytes, at: index * size, pitch: width }, rowsOf(layer, area), width, size / width),
      );
    const patch = { area, mask, bytes };
    if (this.marks && mask & MapBit.visual) marksOfPatches.set(patch, copyMarks(this.marks, area, size));
    return patch;
  }

  paste(patch: Patch): void {
    const { mask, bytes } = patch;
    const area = intersection(patch.area, SCREEN);
    if (isEmpty(area)) return;
    const [width, size] = [widthOf(area), widthOf(area) * heightOf(area)];
    this.chosen(mask).forEach((layer, index) =>
      copyRows(rowsOf(layer, area), { bytes, at: index * size, pitch: width }, width, size / width),
    );
    const { marks, looks } = this;
    if (!marks || !looks || !(mask & MapBit.visual)) return;
    const kept = marksOfPatches.get(patch);
    let from = 0;
    forEachRow(area, (start, end) => {
      for (let at = start; at < end; at++) marks[at] = kept ? kept[from++] : looks.guessMark(at, this.visual[at]);
    });
  }

  private chosen(mask: number): Uint8Array[] {
    return this.layers.filter((_, index) => mask & (1 << index));
  }
}

/** The rows of a map within an area that lies on the screen. */
export function rowsOf(bytes: Uint8Array, { left, top }: Rect): Rows {
  return { bytes, at: top * WIDTH + left, pitch: WIDTH };
}

function copyMarks(marks: Uint32Array, area: Rect, size: number): Uint32Array {
  const copy = new Uint32Array(size);
  let to = 0;
  forEachRow(area, (start, end) => {
    copy.set(marks.subarray(start, end), to);
    to += end - start;
  });
  return copy;
}

/** Visits the on-screen part of each row, as a range of map offsets. */
export function forEachRow(area: Rect, visit: (start: number, end: number) => void): void {
  const { left, top, right, bottom } = intersection(area, SCREEN);
  if (left < right) for (let y = top; y < bottom; y++) visit(y * WIDTH + left, y * WIDTH + right);
}

/** The nearest point that is on the screen. */
export function onScreen(x: number, y: number): Point {
  return { x: Math.max(0, Math.min(WIDTH - 1, x)), y: Math.max(0, Math.min(HEIGHT - 1, y)) };
}

/** Visits the points of a line as Sierra stepped them, with both ends first moved onto the screen. */
export function traceLine(x1: number, y1: number, x2: number, y2: number, visit: (x: number, y: number) => void): void {
  const [{ x, y }, end] = [onScreen(x1, y1), onScreen(x2, y2)];
  const [dx, dy] = [end.x - x, end.y - y];
  const steps = Math.max(Math.abs(dx), Math.abs(dy));
  // Halves round away from the starting point.
  const along = (distance: number, step: number): number =>
    Math.sign(distance) * Math.floor((2 * Math.abs(distance) * step + steps) / (2 * steps));
  visit(x, y);
  for (let step = 1; step <= steps; step++) visit(x + along(dx, step), y + along(dy, step));
}
