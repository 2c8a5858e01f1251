import { intersection, isEmpty, rect, type Rect } from '../../graphics/rect.js';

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

/** The three off-screen maps: what is seen, how near it is, and what it does to those who step on it. */
export class Maps {
  readonly visual = new Uint8Array(WIDTH * HEIGHT);
  readonly priority = new Uint8Array(WIDTH * HEIGHT);
  readonly control = new Uint8Array(WIDTH * HEIGHT);
  private readonly layers = [this.visual, this.priority, this.control];
  /** The last colour, which also has every bit that a colour may have. */
  readonly white: number;

  constructor(colours = 16) {
    this.white = colours - 1;
  }

  fill(area: Rect, mask: number, ink: Ink): void {
    this.layers.forEach((layer, index) => {
      const value = ink[index] & (layer === this.visual ? this.white : 0x0f);
      if (mask & (1 << index)) forEachRow(area, (start, end) => layer.fill(value, start, end));
    });
  }

  plot(x: number, y: number, mask: number, ink: Ink): void {
    if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) return;
    const at = y * WIDTH + x;
    if (mask & MapBit.visual) this.visual[at] = ink[0] & this.white;
    if (mask & MapBit.priority) this.priority[at] = ink[1] & 0x0f;
    if (mask & MapBit.control) this.control[at] = ink[2] & 0x0f;
  }

  /** Exchanges two colours, which is how things are highlighted. */
  swapColours(area: Rect, one: number, other: number): void {
    forEachRow(area, (start, end) => {
      for (let at = start; at < end; at++) {
        if (this.visual[at] === one) this.visual[at] = other;
        else if (this.visual[at] === other) this.visual[at] = one;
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
    let to = 0;
    for (const layer of layers) {
      forEachRow(area, (start, end) => {
        for (let at = start; at < end; at++) bytes[to++] = layer[at];
      });
    }
    return { area, mask, bytes };
  }

  paste({ area, mask, bytes }: Patch): void {
    let from = 0;
    for (const layer of this.chosen(mask)) {
      forEachRow(area, (start, end) => {
        for (let at = start; at < end; at++) layer[at] = bytes[from++];
      });
    }
  }

  private chosen(mask: number): Uint8Array[] {
    return this.layers.filter((_, index) => mask & (1 << index));
  }
}

/** Visits the on-screen part of each row, as a range of map offsets. */
export function forEachRow(area: Rect, visit: (start: number, end: number) => void): void {
  const { left, top, right, bottom } = intersection(area, SCREEN);
  if (left < right) for (let y = top; y < bottom; y++) visit(y * WIDTH + left, y * WIDTH + right);
}

/** Visits the points of a line as Sierra stepped them, with both ends first moved onto the screen. */
export function traceLine(x1: number, y1: number, x2: number, y2: number, visit: (x: number, y: number) => void): void {
  const clamp = (value: number, size: number): number => Math.max(0, Math.min(size - 1, value));
  const [x, y] = [clamp(x1, WIDTH), clamp(y1, HEIGHT)];
  const [dx, dy] = [clamp(x2, WIDTH) - x, clamp(y2, HEIGHT) - y];
  const steps = Math.max(Math.abs(dx), Math.abs(dy));
  // Halves round away from the starting point.
  const along = (distance: number, step: number): number =>
    Math.sign(distance) * Math.floor((2 * Math.abs(distance) * step + steps) / (2 * steps));
  visit(x, y);
  for (let step = 1; step <= steps; step++) visit(x + along(dx, step), y + along(dy, step));
}
