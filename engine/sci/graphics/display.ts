import { CLUT8 } from '../../graphics/pixel-format.js';
import { intersection, isEmpty, moved, type Point, type Rect } from '../../graphics/rect.js';
import { Surface } from '../../graphics/surface.js';
import type { Screen } from '../../system/screen.js';
import { PALETTE_SIZE } from './colour-set.js';
import type { GameCursor } from './cursor.js';
import { BLACK, forEachRow, HEIGHT, SCREEN, WIDTH, type Maps } from './maps.js';

export interface DisplayState {
  pixels: Uint8Array;
  colours: Uint8Array;
}

/** What the player sees. Drawing goes to the maps, and arrives here only when it is shown. */
export class Display {
  readonly picture = new Surface(WIDTH, HEIGHT, CLUT8);
  /** Red, green and blue for each colour number. */
  readonly colours = new Uint8Array(PALETTE_SIZE * 3);
  /** A run that is only being built or checked must leave the screen to the one that is playing. */
  private hasScreen = false;

  constructor(
    private readonly screen: Screen,
    private readonly maps: Maps,
    private readonly cursor: GameCursor,
  ) {}

  /** Copies part of a map to the screen. */
  show(area: Rect, map: Uint8Array = this.maps.visual): void {
    forEachRow(area, (start, end) => this.picture.pixels.set(map.subarray(start, end), start));
    this.refresh(area);
  }

  blank(area: Rect): void {
    this.picture.fill(BLACK, area);
    this.refresh(area);
  }

  /** Shows, or blanks, those pixels of an area whose offsets `chosen` accepts. */
  scatter(area: Rect, chosen: (at: number) => boolean, blank: boolean): void {
    forEachRow(area, (start, end) => {
      for (let at = start; at < end; at++)
        if (chosen(at)) this.picture.pixels[at] = blank ? BLACK : this.maps.visual[at];
    });
    this.refresh(area);
  }

  /** Pushes what `area` shows along by `step`, and lets the visual map follow it in, which is still `behind` away. */
  scroll(wanted: Rect, step: Point, behind: Point): void {
    const area = intersection(wanted, SCREEN);
    const slide = (source: Uint8Array, { x, y }: Point): void => {
      const shift = y * WIDTH + x;
      forEachRow(intersection(area, moved(area, x, y)), (start, end) =>
        this.picture.pixels.set(source.subarray(start - shift, end - shift), start),
      );
    };
    slide(this.picture.pixels.slice(), step);
    slide(this.maps.visual, behind);
    this.refresh(area);
  }

  /** Hands over part of `picture` after it was changed directly. */
  refresh(wanted: Rect): void {
    const area = intersection(wanted, SCREEN);
    if (!isEmpty(area)) this.screen.copyRectToScreen(this.picture.view(area), area.left, area.top);
  }

  /** Hands over `colours` after they were changed. */
  refreshColours(): void {
    if (this.hasScreen) this.screen.setPalette(this.colours);
  }

  /** Moves the whole picture, until it is moved back to 0, 0. */
  displace(x: number, y: number): void {
    this.screen.fillScreen(BLACK);
    this.screen.copyRectToScreen(this.picture, x, y);
  }

  /** Puts all of this display on the screen, in place of whatever another left there. */
  takeOver(): void {
    this.hasScreen = true;
    this.refreshColours();
    this.displace(0, 0);
    this.cursor.takeOver();
  }

  save(): DisplayState {
    return { pixels: this.picture.pixels, colours: this.colours };
  }

  load(state: DisplayState): void {
    this.picture.pixels.set(state.pixels);
    this.colours.set(state.colours);
  }
}
