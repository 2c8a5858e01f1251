import type { Clues } from './clues.js';
import { Generation } from './generation.js';

export interface GraphicsDialect {
  /** DrawPic's third argument means "keep the old picture", not "clear it". */
  invertedClearFlag: boolean;
  priorityBands: { count: number; top: number; bottom: number };
  /** Added to the bottom edge of every cel. */
  celOffsetY: number;
  /** How many degrees to either side of north and south an actor still faces that way. */
  facingSpread: number;
}

export function findGraphicsDialect(clues: Clues): GraphicsDialect {
  const early = clues.generation === Generation.Sci0Early;
  // Rooms gained `overlay` in the release that also changed the graphics calls.
  const earlyGraphics =
    early || (clues.generation === Generation.Sci0 && clues.hasSelector('curPic') && !clues.hasSelector('overlay'));
  return {
    invertedClearFlag: earlyGraphics,
    priorityBands: earlyGraphics ? { count: 15, top: 42, bottom: 200 } : { count: 14, top: 42, bottom: 190 },
    celOffsetY: early ? -1 : 0,
    facingSpread: early ? 30 : 45,
  };
}
