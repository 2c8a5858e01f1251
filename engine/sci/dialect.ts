import type { Resources } from './resource/resources.js';
import type { Selectors } from './resource/selectors.js';
import { hasEarlyHeader } from './vm/script.js';

/** How this game's interpreter differed from the others of its generation. Every such difference is listed here. */
export interface Dialect {
  /** Scripts begin with their number of locals, selectors are doubled, and kernel calls ignore `&rest`. */
  earlyScripts: boolean;
  /** Songs have one header byte for each channel, not two. */
  earlySongs: boolean;
  /** DrawPic's third argument means "keep the old picture", not "clear it". */
  invertedClearFlag: boolean;
  priorityBands: { count: number; top: number; bottom: number };
  /** Added to the bottom edge of every cel. */
  celOffsetY: number;
  /** How many degrees to either side of north and south an actor still faces that way. */
  facingSpread: number;
}

export function findDialect(resources: Resources, selectors: Selectors): Dialect {
  const early = hasEarlyHeader(resources.open('script', 0).bytes);
  // Rooms gained `overlay` in the release that also changed the graphics calls.
  const earlyGraphics = early || (selectors.find('curPic') !== undefined && selectors.find('overlay') === undefined);
  return {
    earlyScripts: early,
    earlySongs: early,
    invertedClearFlag: earlyGraphics,
    priorityBands: earlyGraphics ? { count: 15, top: 42, bottom: 200 } : { count: 14, top: 42, bottom: 190 },
    celOffsetY: early ? -1 : 0,
    facingSpread: early ? 30 : 45,
  };
}
