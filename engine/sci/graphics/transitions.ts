import { heightOf, rectAt, widthOf, type Point, type Rect } from '../../graphics/rect.js';
import type { GraphicsDialect } from '../dialect/graphics.js';
import { PALETTE_SIZE } from './colour-set.js';
import type { Graphics } from './graphics.js';

const WIPE_TICKS = 24;
const SCROLL_TICKS = 40;
const FADE_TICKS = 12;
const BLOCK = { width: 8, height: 5 };

const StyleBit = { number: 0xff, mirrored: 0x4000, blackout: 0x8000 } as const;
const PLAIN = 100;

/** When, from 0 up to 1, the block at x, y (each 0 to 1 across the picture) is reached. */
type Order = (x: number, y: number) => number;

const fromMiddle = (position: number): number => Math.abs(position * 2 - 1);
const irisOut: Order = (x, y) => Math.max(fromMiddle(x), fromMiddle(y));
/** Scattered, yet the same each time. */
const dissolve: Order = (x, y) => Math.abs(Math.sin(x * 127.1 + y * 311.7) * 43758.5453) % 1;

/** By style number. Until the styles were renumbered, the same nine followed again, each first closing to black. */
const WIPES: Order[] = [
  (x) => fromMiddle(x),
  (_, y) => fromMiddle(y),
  (x) => 1 - x,
  (x) => x,
  (_, y) => 1 - y,
  (_, y) => y,
  (x, y) => 1 - irisOut(x, y),
  irisOut,
  dissolve,
];
const Style = { pixels: 18, pixelsFromBlack: 27, fade: 30, firstScroll: 40 } as const;
/** What the later numbers from 9 on were before. The old numbers past them stayed in use. */
const RENUMBERED = [Style.pixels, Style.fade, 40, 41, 42, 43, PLAIN, PLAIN, PLAIN];
/** The way the old picture leaves. */
const SCROLLS: Partial<Point[]> = [
  { x: 1, y: 0 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
  { x: 0, y: 1 },
];

/** What DrawPic's second argument asks for. `number` is in the older numbering. */
export function readStyle(
  style: number,
  dialect: Pick<GraphicsDialect, 'pictureFlags' | 'laterTransitions'>,
): { number: number; blackout: boolean; mirrored: boolean } {
  const flags = dialect.pictureFlags && style !== -1 ? style : 0;
  let number = flags ? style & StyleBit.number : style;
  let blackout = (flags & StyleBit.blackout) !== 0;
  const pastWipes = number - WIPES.length;
  if (pastWipes >= 0 && pastWipes < WIPES.length && dialect.laterTransitions) {
    number = RENUMBERED[pastWipes];
  } else if ((pastWipes >= 0 && pastWipes < WIPES.length) || number === Style.pixelsFromBlack) {
    [number, blackout] = [pastWipes, true];
  }
  return { number, blackout, mirrored: (flags & StyleBit.mirrored) !== 0 };
}

/** Brings the visual map and its palette to the screen in the waiting style, calling `tick` between frames. */
export function revealPicture(graphics: Graphics, tick: () => void): void {
  const { display, palette, dialect, windows } = graphics;
  const { number, blackout } = readStyle(graphics.transition, dialect);
  const area = windows.picture.toScreen(windows.picture.port.bounds);
  const order = number >= 0 ? WIPES.at(number) : undefined;
  const way = SCROLLS[number - Style.firstScroll];
  const play = (ticks: number, frame: (from: number, to: number) => void): void => {
    for (let done = 0; done < ticks; done++) {
      frame(done / ticks, (done + 1) / ticks);
      tick();
    }
  };
  const sweep = (closing: boolean): void => {
    if (order) play(WIPE_TICKS, wipe(graphics, area, order, closing));
    else if (number === Style.pixels) play(WIPE_TICKS, sprinkle(graphics, area, closing));
  };

  if (number === Style.fade && dialect.colours === PALETTE_SIZE) {
    const old = display.colours.slice();
    play(FADE_TICKS, (_, to) => dim(graphics, old, 1 - to));
    display.show(area);
    play(FADE_TICKS, (_, to) => {
      palette.setIntensity(0, PALETTE_SIZE, Math.round(to * 100));
      palette.show();
    });
    palette.setIntensity(0, PALETTE_SIZE, 100);
  } else {
    if (blackout) sweep(true);
    palette.show();
    if (way) play(SCROLL_TICKS - 1, slide(graphics, area, way));
    else sweep(false);
  }
  palette.show();
  display.show(area);
}

/** Draws the part of a transition between two moments, each from 0 to 1. */
type Frame = (from: number, to: number) => void;

function wipe({ display }: Graphics, area: Rect, order: Order, closing: boolean): Frame {
  const blocks: { block: Rect; when: number }[] = [];
  for (let y = 0; y < heightOf(area); y += BLOCK.height) {
    for (let x = 0; x < widthOf(area); x += BLOCK.width) {
      const opens = order((x + BLOCK.width / 2) / widthOf(area), (y + BLOCK.height / 2) / heightOf(area));
      const when = Math.max(0, Math.min(0.999, closing ? 1 - opens : opens));
      blocks.push({ block: rectAt(area.left + x, area.top + y, BLOCK.width, BLOCK.height), when });
    }
  }
  return (from, to) => {
    const strips: Rect[] = [];
    for (const { block, when } of blocks) {
      if (when < from || when >= to) continue;
      const last = strips.at(-1);
      if (last?.right === block.left && last.top === block.top) last.right = block.right;
      else strips.push({ ...block });
    }
    for (const strip of strips) {
      if (closing) display.blank(strip);
      else display.show(strip);
    }
  };
}

function sprinkle({ display }: Graphics, area: Rect, closing: boolean): Frame {
  const when = (at: number): number => {
    const mixed = Math.imul(at, 0x9e3779b1);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
  return (_, to) => display.scatter(area, (at) => when(at) < to, closing);
}

function slide({ display }: Graphics, area: Rect, way: Point): Frame {
  const length = way.x ? widthOf(area) : heightOf(area);
  const along = (distance: number): Point => ({ x: way.x * distance, y: way.y * distance });
  return (from, to) => {
    const gone = Math.round(to * length);
    display.scroll(area, along(gone - Math.round(from * length)), along(gone - length));
  };
}

/** White stays, as it does whenever the palette fades. */
function dim({ display }: Graphics, colours: Uint8Array, share: number): void {
  display.colours.set(colours.subarray(0, -3).map((level) => level * share));
  display.refreshColours();
}
