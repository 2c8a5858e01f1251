import { heightOf, moved, rect, rectAt, widthOf, type Rect } from '../../graphics/rect.js';
import { crossBlit } from '../../graphics/blit.js';
import { CLUT8 } from '../../graphics/pixel-format.js';
import { Surface } from '../../graphics/surface.js';
import type { Graphics } from './graphics.js';
import { HEIGHT, WIDTH } from './maps.js';

const WIPE_TICKS = 24;
const SCROLL_TICKS = 40;
const BLOCK = { width: 8, height: 5 };

/** When, from 0 up to 1, the block at x, y (each 0 to 1 across the picture) is reached. */
type Order = (x: number, y: number) => number;

const fromMiddle = (position: number): number => Math.abs(position * 2 - 1);
const irisOut: Order = (x, y) => Math.max(fromMiddle(x), fromMiddle(y));
/** Scattered, yet the same each time. */
const dissolve: Order = (x, y) => Math.abs(Math.sin(x * 127.1 + y * 311.7) * 43758.5453) % 1;

/** By style number. The same nine follow again, each first closing the old picture to black. */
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
const PIXEL_DISSOLVE = 18;
const PIXEL_DISSOLVE_FROM_BLACK = 27;
/** The way the old picture leaves. */
const SCROLLS = new Map([
  [40, { x: 1, y: 0 }],
  [41, { x: -1, y: 0 }],
  [42, { x: 0, y: -1 }],
  [43, { x: 0, y: 1 }],
]);

/** Brings the visual map to the screen in the given style, calling `tick` between its frames. */
export function revealPicture(graphics: Graphics, style: number, tick: () => void): void {
  const { picture } = graphics.windows;
  const { display } = graphics;
  const area = picture.toScreen(picture.port.bounds);
  const scroll = SCROLLS.get(style);
  if (scroll) {
    scrollIn(graphics, area, scroll, tick);
  } else if ((style >= 0 && style <= PIXEL_DISSOLVE) || style === PIXEL_DISSOLVE_FROM_BLACK) {
    const order = style >= PIXEL_DISSOLVE ? dissolve : WIPES[style % WIPES.length];
    const closesFirst = style >= WIPES.length && style !== PIXEL_DISSOLVE;
    if (closesFirst)
      wipe(
        area,
        (x, y) => 1 - order(x, y),
        (block) => display.blank(block),
        tick,
      );
    wipe(area, order, (block) => display.show(block), tick);
  }
  display.show(area);
}

function wipe(area: Rect, order: Order, paint: (block: Rect) => void, tick: () => void): void {
  const frames = Array.from({ length: WIPE_TICKS }, (): Rect[] => []);
  for (let y = 0; y < heightOf(area); y += BLOCK.height) {
    for (let x = 0; x < widthOf(area); x += BLOCK.width) {
      const when = order((x + BLOCK.width / 2) / widthOf(area), (y + BLOCK.height / 2) / heightOf(area));
      const frame = frames[Math.max(0, Math.min(WIPE_TICKS - 1, Math.floor(when * WIPE_TICKS)))];
      const block = rectAt(area.left + x, area.top + y, BLOCK.width, BLOCK.height);
      const last = frame.at(-1);
      if (last?.right === block.left && last.top === block.top) last.right = block.right;
      else frame.push(block);
    }
  }
  for (const blocks of frames) {
    blocks.forEach(paint);
    tick();
  }
}

function scrollIn({ display, maps }: Graphics, area: Rect, way: { x: number; y: number }, tick: () => void): void {
  const target = display.picture.view(area);
  const leaving = target.clone();
  const arriving = new Surface(WIDTH, HEIGHT, CLUT8, maps.visual).view(area);
  const place = (source: Surface, share: number): void => {
    const [x, y] = [Math.round(way.x * share * source.width), Math.round(way.y * share * source.height)];
    crossBlit(target.view(rect(x, y, WIDTH, HEIGHT)), source.view(moved(source.bounds, -x, -y)));
  };
  for (let frame = 1; frame < SCROLL_TICKS; frame++) {
    place(leaving, frame / SCROLL_TICKS);
    place(arriving, frame / SCROLL_TICKS - 1);
    display.refresh(area);
    tick();
  }
}
