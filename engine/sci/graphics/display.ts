import { CLUT8 } from '../../graphics/pixel-format.js';
import { intersection, isEmpty, type Rect } from '../../graphics/rect.js';
import { Surface } from '../../graphics/surface.js';
import type { Cursor } from '../../system/cursor-stack.js';
import type { Screen } from '../../system/screen.js';
import type { Reader } from '../resource/reader.js';
import type { Resources } from '../resource/resources.js';
import { BLACK, forEachRow, HEIGHT, SCREEN, WHITE, WIDTH, type Maps } from './maps.js';

const CURSOR_SIZE = 16;
const CURSOR_KEY = 0xff;
const BROWN = 6;

/** The sixteen colours: bits for blue, green, red and brightness, with dark yellow turned brown. */
export const EGA_PALETTE = Uint8Array.from({ length: 16 * 3 }, (_, at) => {
  const [colour, channel] = [Math.floor(at / 3), at % 3];
  if (colour === BROWN && channel === 1) return 0x55;
  return (colour & (4 >> channel) ? 0xaa : 0) + (colour & 8 ? 0x55 : 0);
});

export interface DisplayState {
  pixels: Uint8Array;
  cursor: number | null;
  cursorVisible: boolean;
}

/** What the player sees. Drawing goes to the maps, and arrives here only when it is shown. */
export class Display {
  readonly picture = new Surface(WIDTH, HEIGHT, CLUT8);
  private cursor: number | null = null;
  private cursorVisible = false;
  private readonly cursorShape: (number: number) => Cursor;

  constructor(
    private readonly screen: Screen,
    private readonly maps: Maps,
    private readonly resources: Resources,
  ) {
    this.cursorShape = resources.cached('cursor', readCursor);
  }

  /** Copies part of a map to the screen. */
  show(area: Rect, map: Uint8Array = this.maps.visual): void {
    forEachRow(area, (start, end) => this.picture.pixels.set(map.subarray(start, end), start));
    this.refresh(area);
  }

  blank(area: Rect): void {
    this.picture.fill(BLACK, area);
    this.refresh(area);
  }

  /** Hands over part of `picture` after it was changed directly. */
  refresh(wanted: Rect): void {
    const area = intersection(wanted, SCREEN);
    if (!isEmpty(area)) this.screen.copyRectToScreen(this.picture.view(area), area.left, area.top);
  }

  /** Moves the whole picture, until it is moved back to 0, 0. */
  displace(x: number, y: number): void {
    this.screen.fillScreen(BLACK);
    this.screen.copyRectToScreen(this.picture, x, y);
  }

  /** Without such a resource the old shape stays. */
  setCursor(number: number | null, visible: boolean): void {
    const { cursors } = this.screen;
    if (number !== null && number !== this.cursor && this.resources.has('cursor', number)) {
      cursors.replace(this.cursorShape(number));
      this.cursor = number;
    }
    this.cursorVisible = visible;
    cursors.show(visible && this.cursor !== null);
  }

  get isCursorVisible(): boolean {
    return this.cursorVisible;
  }

  /** Puts all of this display on the screen, in place of whatever another left there. */
  takeOver(): void {
    const { cursor } = this;
    this.screen.setPalette(EGA_PALETTE);
    this.displace(0, 0);
    this.cursor = null;
    this.setCursor(cursor, this.cursorVisible);
  }

  save(): DisplayState {
    return { pixels: this.picture.pixels, cursor: this.cursor, cursorVisible: this.cursorVisible };
  }

  load(state: DisplayState): void {
    this.picture.pixels.set(state.pixels);
    ({ cursor: this.cursor, cursorVisible: this.cursorVisible } = state);
  }
}

/** A flag that centres the hot spot, a mask that is set where the screen shows through, and a mask for white. */
export function readCursor(data: Reader): Cursor {
  const centred = data.words(2)[1] !== 0;
  const clear = data.words(CURSOR_SIZE);
  const white = data.words(CURSOR_SIZE);
  const image = new Surface(CURSOR_SIZE, CURSOR_SIZE, CLUT8);
  for (let y = 0; y < CURSOR_SIZE; y++) {
    for (let x = 0; x < CURSOR_SIZE; x++) {
      const bit = 0x8000 >> x;
      image.setPixel(x, y, white[y] & bit ? WHITE : clear[y] & bit ? CURSOR_KEY : BLACK);
    }
  }
  const hot = centred ? CURSOR_SIZE / 2 : 0;
  return { image, hotspot: { x: hot, y: hot }, keyColour: CURSOR_KEY };
}
