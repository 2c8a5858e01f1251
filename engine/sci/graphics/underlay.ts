import type { Rect } from '../../graphics/rect.js';
import { HEIGHT, WIDTH, type Maps } from './maps.js';

/**
 * What lies under the moving actors for the moment that they are on the maps. It keeps whole rows, because one long
 * copy costs far less than a short one for each row of each actor.
 */
export class Underlay {
  private readonly layers: { map: Uint8Array | Uint32Array; copy: Uint8Array | Uint32Array }[];
  private start = 0;
  private end = 0;

  constructor({ visual, priority, marks }: Maps) {
    // A cel leaves the control map alone.
    this.layers = [visual, priority, ...(marks ? [marks] : [])].map((map) => ({ map, copy: map.slice() }));
  }

  /** Until `putBack`, nothing but cels within these areas of the screen may be drawn. */
  keep(areas: Rect[]): void {
    let top = HEIGHT;
    let bottom = 0;
    for (const area of areas) {
      top = Math.min(top, area.top);
      bottom = Math.max(bottom, area.bottom);
    }
    this.start = Math.max(0, top) * WIDTH;
    this.end = bottom * WIDTH;
    for (const { map, copy } of this.layers) copy.set(map.subarray(this.start, this.end), this.start);
  }

  putBack(): void {
    for (const { map, copy } of this.layers) map.set(copy.subarray(this.start, this.end), this.start);
  }
}
