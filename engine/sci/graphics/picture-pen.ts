import type { Point, Rect } from '../../graphics/rect.js';
import { Brush, traceDab } from './brush.js';
import { HEIGHT, onScreen, traceLine, WIDTH, type Maps } from './maps.js';

/** Follows what a picture draws on the visual map. Places are on the screen. */
export interface PictureTracer {
  /** A pixel of a line or a dab. */
  point(at: number, colours: readonly number[]): void;
  celPoint(at: number, colour: number): void;
  line(from: Point, to: Point, colours: readonly number[]): void;
  dab(left: number, top: number, code: number, texture: number, colours: readonly number[]): void;
  fill(region: readonly number[], colours: readonly number[]): void;
}

/** Draws a picture's lines, dabs and fills on whichever maps are switched on. */
export class PicturePen {
  /** Two colours, laid in a chequer. Undefined while that map is switched off, like the others. */
  colours: readonly [even: number, odd: number] | undefined = [0, 0];
  priority: number | undefined;
  control: number | undefined;
  private readonly top: number;
  private readonly bottom: number;
  private readonly reached = new Uint8Array(WIDTH * HEIGHT);

  /** `area` is the part of the screen that the picture has. */
  constructor(
    private readonly maps: Maps,
    area: Rect,
    private readonly tracer?: PictureTracer,
  ) {
    this.top = Math.max(0, area.top);
    this.bottom = Math.min(HEIGHT, area.bottom);
  }

  line(from: Point, to: Point): void {
    traceLine(from.x, from.y + this.top, to.x, to.y + this.top, (x, y) => this.plotTraced(x, y));
    if (this.colours)
      this.tracer?.line(onScreen(from.x, from.y + this.top), onScreen(to.x, to.y + this.top), this.colours);
  }

  /** A dab near an edge is moved inwards. */
  dab(centre: Point, code: number, texture: number): void {
    const size = code & Brush.size;
    const left = Math.max(0, Math.min(centre.x - size, WIDTH - 1 - size * 2));
    const top = Math.max(this.top, Math.min(centre.y + this.top - size, HEIGHT - 1 - size * 2));
    traceDab(code, texture, (x, y) => left + x < WIDTH && this.plotTraced(left + x, top + y));
    if (this.colours) this.tracer?.dab(left, top, code, texture, this.colours);
  }

  /** Spreads over what is still blank on the first map that is switched on. */
  fill(seed: Point): void {
    const bounds = this.boundingMap();
    const start = (seed.y + this.top) * WIDTH + seed.x;
    if (!bounds || seed.x >= WIDTH || seed.x < 0 || start >= WIDTH * this.bottom) return;
    // A chequer may hold white, so painting a pixel does not always close it.
    const { map, blank } = bounds;
    if (map[start] !== blank) return;
    const reached = this.reached.fill(0);
    const isOpen = (at: number): boolean => map[at] === blank && reached[at] === 0;
    const seeds = [start];
    const region: number[] | undefined = this.tracer && this.colours ? [] : undefined;
    for (let at = seeds.pop(); at !== undefined; at = seeds.pop()) {
      if (!isOpen(at)) continue;
      const y = Math.floor(at / WIDTH);
      const row = y * WIDTH;
      let [first, last] = [at, at];
      while (first > row && isOpen(first - 1)) first--;
      while (last < row + WIDTH - 1 && isOpen(last + 1)) last++;
      reached.fill(1, first, last + 1);
      this.paintRow(first, last + 1, y);
      for (let pixel = first; region && pixel <= last; pixel++) region.push(pixel);
      for (const nextY of [y - 1, y + 1]) {
        if (nextY < this.top || nextY >= this.bottom) continue;
        const shift = (nextY - y) * WIDTH;
        seedRuns(seeds, map, blank, reached, first + shift, last + shift);
      }
    }
    if (region?.length && this.colours) this.tracer?.fill(region, this.colours);
  }

  /** Undefined when the fill would only paint blank over blank. */
  private boundingMap(): { map: Uint8Array; blank: number } | undefined {
    const { maps, colours, priority, control } = this;
    if (colours)
      return colours.every((colour) => colour === maps.white) ? undefined : { map: maps.visual, blank: maps.white };
    if (priority !== undefined) return priority === 0 ? undefined : { map: maps.priority, blank: 0 };
    return control ? { map: maps.control, blank: 0 } : undefined;
  }

  private paintRow(start: number, end: number, y: number): void {
    const { maps, colours, priority, control } = this;
    if (priority !== undefined) maps.priority.fill(priority, start, end);
    if (control !== undefined) maps.control.fill(control, start, end);
    if (!colours) return;
    if (colours[0] === colours[1]) maps.visual.fill(colours[0], start, end);
    // A row has an even length, so an offset is as odd as its column.
    else for (let at = start; at < end; at++) maps.visual[at] = colours[(at ^ y) & 1];
  }

  private plotTraced(x: number, y: number): void {
    this.plot(x, y);
    if (this.colours) this.tracer?.point(y * WIDTH + x, this.colours);
  }

  private plot(x: number, y: number): void {
    const at = y * WIDTH + x;
    if (this.colours) this.maps.visual[at] = this.colours[(x ^ y) & 1];
    if (this.priority !== undefined) this.maps.priority[at] = this.priority;
    if (this.control !== undefined) this.maps.control[at] = this.control;
  }
}

/** Adds the start of each run of open pixels from `first` to `last`. */
function seedRuns(
  seeds: number[],
  map: Uint8Array,
  blank: number,
  reached: Uint8Array,
  first: number,
  last: number,
): void {
  for (let at = first, wasOpen = false; at <= last; at++) {
    const isOpen = map[at] === blank && reached[at] === 0;
    if (isOpen && !wasOpen) seeds.push(at);
    wasOpen = isOpen;
  }
}
