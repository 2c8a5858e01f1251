import type { Rect } from '../graphics/rect.js';
import type { Surface } from '../graphics/surface.js';

/** Turns a 256-colour screen into frames in an engine's own way, perhaps larger ones. Positions stay game pixels. */
export interface Magnifier {
  /** Frame pixels to a game pixel, across and down. */
  readonly scale: number;
  /** How many game pixels away a change can show. */
  readonly reach: number;
  /** Called by `updateScreen`. Returns the areas that now look different for reasons of its own. */
  commit(): Rect[];
  /** An area of the screen, magnified, in XRGB8888. The surface may be reused by the next call. */
  draw(screen: Surface, palette: Uint8Array, area: Rect): Surface;
  /** Takes and gives ARGB8888. */
  magnifyCursor(sprite: Surface): Surface;
}
