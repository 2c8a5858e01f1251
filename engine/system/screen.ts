import { blendBlit, crossBlit, packPalette, paletteBlit } from '../graphics/blit.js';
import { DirtyRegion } from '../graphics/dirty-region.js';
import { enlarge } from '../graphics/magnify.js';
import * as formats from '../graphics/pixel-format.js';
import type { PixelFormat } from '../graphics/pixel-format.js';
import { grown, intersection, isEmpty, moved, scaledRect, type Point, type Rect } from '../graphics/rect.js';
import { Surface } from '../graphics/surface.js';
import { CursorStack, looksAlike, type Cursor } from './cursor-stack.js';
import { Layer } from './layer.js';
import type { Magnifier } from './magnifier.js';

const { ABGR8888, ARGB8888, CLUT8, RGB565, RGBA4444, RGBA8888, XRGB1555, XRGB8888 } = formats;

export const MAX_SCREEN_WIDTH = 1280;
export const MAX_SCREEN_HEIGHT = 1024;
const PALETTE_SIZE = 256;
const CONVERTED_FORMATS = [XRGB8888, ARGB8888, ABGR8888, RGBA8888, RGB565, XRGB1555];

export type TransactionError = 'sizeChangeFailed' | 'formatNotSupported';

/** The runner's side of a screen. */
export interface ScreenBackend {
  /** The format that the display takes without conversion. */
  readonly hardwareFormat: PixelFormat;
  /** Called by `updateScreen`. `changed` is false when the picture is as it was, so there is nothing to present. */
  updated(changed: boolean): void;
}

/**
 * The game's picture, palette, overlay and cursor. Nothing that an engine does here is seen before `updateScreen`.
 * The runner calls `compose` when it wants a frame, which may be less often.
 */
export class Screen {
  readonly cursors = new CursorStack();
  private game = new Layer(320, 200, CLUT8);
  private overlay: Layer | undefined;
  private transaction: { width: number; height: number; format: PixelFormat } | undefined;
  private readonly palette = new Uint8Array(PALETTE_SIZE * 3);
  private overlayVisible = false;
  private position: Point = { x: 0, y: 0 };
  private readonly shown = { palette: this.palette.slice(), overlay: false, cursor: undefined as Cursor | undefined };
  private readonly stale = new DirtyRegion();
  private frame: Surface | undefined;
  private frameColours: Uint32Array | undefined;
  private magnifying: Magnifier | undefined;
  private sprite: { cursor: Cursor; image: Surface } | undefined;
  /** The first update counts as a change, even when it is all black. */
  private modeIsNew = true;

  constructor(private readonly backend: ScreenBackend) {}

  get width(): number {
    return this.game.drawn.width;
  }

  get height(): number {
    return this.game.drawn.height;
  }

  get pointer(): Readonly<Point> {
    return this.position;
  }

  get magnifier(): Magnifier | undefined {
    return this.magnifying;
  }

  /** For a CLUT8 screen. It holds until the mode changes. */
  set magnifier(magnifier: Magnifier | undefined) {
    if (magnifier === this.magnifying) return;
    this.magnifying = magnifier;
    this.frame = this.sprite = undefined;
    this.modeIsNew = true;
  }

  /** Whether a frame's changes are redrawn as one rectangle around them all, not each by itself. */
  joinChanges(join: boolean): void {
    this.stale.single = join;
  }

  getScreenFormat(): PixelFormat {
    return this.game.drawn.format;
  }

  /** Best first: the hardware's own format, CLUT8, then those that need conversion, larger colour spaces first. */
  getSupportedFormats(): PixelFormat[] {
    const { hardwareFormat } = this.backend;
    return [hardwareFormat, CLUT8, ...CONVERTED_FORMATS.filter((format) => !format.equals(hardwareFormat))];
  }

  beginTransaction(): void {
    if (this.transaction) throw new Error('a graphics transaction is already open');
    this.transaction = { width: this.width, height: this.height, format: this.getScreenFormat() };
  }

  /** Asks for a mode, which takes effect when the transaction ends. */
  initSize(width: number, height: number, format: PixelFormat = CLUT8): void {
    if (!this.transaction) throw new Error('initSize needs an open graphics transaction');
    this.transaction = { width, height, format };
  }

  /** Sets the mode and returns what failed: a bad size keeps the old mode, and a bad format gives CLUT8. */
  endTransaction(): TransactionError[] {
    if (!this.transaction) throw new Error('no graphics transaction is open');
    let { width, height, format } = this.transaction;
    this.transaction = undefined;
    const errors: TransactionError[] = [];
    if (!isWithin(width, 1, MAX_SCREEN_WIDTH) || !isWithin(height, 1, MAX_SCREEN_HEIGHT)) {
      errors.push('sizeChangeFailed');
      ({ width, height } = this);
    }
    if (!this.getSupportedFormats().some((supported) => supported.equals(format))) {
      errors.push('formatNotSupported');
      format = CLUT8;
    } else if (errors.length > 0 && !format.equals(this.getScreenFormat())) {
      errors.push('formatNotSupported');
      format = this.getScreenFormat();
    }
    if (width !== this.width || height !== this.height || !format.equals(this.getScreenFormat())) {
      this.game = new Layer(width, height, format);
      this.overlay = this.frame = this.magnifier = undefined;
      this.modeIsNew = true;
      this.movePointer(this.position.x, this.position.y);
      // What was stale may lie outside the new size, and the next frame is drawn whole anyway.
      this.stale.take();
    }
    return errors;
  }

  /** Replaces colours from `start` on with RGB triples. */
  setPalette(colours: Uint8Array, start = 0): void {
    checkPaletteRange(start, colours.length / 3);
    this.palette.set(colours, start * 3);
  }

  grabPalette(start = 0, count = PALETTE_SIZE - start): Uint8Array {
    checkPaletteRange(start, count);
    return this.palette.slice(start * 3, (start + count) * 3);
  }

  /** `source` must be in the screen's format. */
  copyRectToScreen(source: Surface, x: number, y: number): void {
    this.game.copyRect(source, x, y);
  }

  fillScreen(pixel: number): void {
    this.game.fill(pixel);
  }

  /** The overlay has the screen's size, and is blended over the game by its alpha channel. */
  getOverlayFormat(): PixelFormat {
    return RGBA4444;
  }

  showOverlay(): void {
    this.overlayVisible = true;
  }

  hideOverlay(): void {
    this.overlayVisible = false;
  }

  isOverlayVisible(): boolean {
    return this.overlayVisible;
  }

  clearOverlay(): void {
    this.overlay?.fill(0);
  }

  grabOverlay(): Surface {
    return this.overlayLayer().drawn.clone();
  }

  copyRectToOverlay(source: Surface, x: number, y: number): void {
    this.overlayLayer().copyRect(source, x, y);
  }

  /** Moves the cursor at once, and returns whether that changed the picture. */
  movePointer(x: number, y: number): boolean {
    const next = { x: clamp(x, this.width - 1), y: clamp(y, this.height - 1) };
    if (next.x === this.position.x && next.y === this.position.y) return false;
    this.touchCursor();
    this.position = next;
    return this.touchCursor();
  }

  /** Shows all that was drawn since the last call. Cheap when nothing changed. */
  updateScreen(): void {
    let changes = this.game.commit();
    const overlayChanges = this.overlay?.commit() ?? [];
    if (this.overlayVisible) changes.push(...overlayChanges);
    const overlayToggled = this.overlayVisible !== this.shown.overlay && this.overlay !== undefined;
    if (this.modeIsNew || overlayToggled) changes.push(this.game.shown.bounds);
    this.modeIsNew = false;
    this.shown.overlay = this.overlayVisible;
    changes.push(...this.commitPalette());
    const { magnifier } = this;
    if (magnifier) {
      const near = (area: Rect): Rect => intersection(grown(area, magnifier.reach), this.game.shown.bounds);
      changes = [...changes, ...magnifier.commit()].filter((area) => !isEmpty(area)).map(near);
    }
    if (!looksAlike(this.cursors.shown, this.shown.cursor))
      changes.push(this.cursorArea(), this.cursorArea(this.cursors.shown));
    this.shown.cursor = this.cursors.shown;
    for (const area of changes) this.stale.add(area);
    this.backend.updated(changes.some((area) => !isEmpty(area)));
  }

  /**
   * For the runner: the last update in the hardware's format, cursor included, and the rectangles that were redrawn
   * since the call before. The surface is reused.
   */
  compose(): { frame: Surface; redrawn: Rect[] } {
    const { hardwareFormat } = this.backend;
    if (this.frame?.format !== hardwareFormat) {
      this.frame = this.newFrame(hardwareFormat);
      this.frameColours = undefined;
      this.stale.add(this.game.shown.bounds);
    }
    this.frameColours ??= packPalette(this.shown.palette, hardwareFormat);
    const redrawn = this.stale.take();
    for (const area of redrawn) {
      this.drawLayers(this.frame, area, this.frameColours);
      this.drawCursor(this.frame, area);
    }
    const { density } = this.frame;
    return { frame: this.frame, redrawn: redrawn.map((area) => scaledRect(area, density)) };
  }

  /** For the runner: a new copy of the last update, without the cursor. */
  capture(format: PixelFormat): Surface {
    const picture = this.newFrame(format);
    this.drawLayers(picture, this.game.shown.bounds, packPalette(this.shown.palette, format));
    return picture;
  }

  /** Shows the palette as it is now, and returns the areas that use a changed colour. */
  private commitPalette(): Rect[] {
    const { palette, cursor } = this.shown;
    if (Buffer.compare(this.palette, palette) === 0) return [];
    const changed = new Uint8Array(PALETTE_SIZE);
    for (let at = 0; at < palette.length; at++) if (palette[at] !== this.palette[at]) changed[Math.floor(at / 3)] = 1;
    palette.set(this.palette);
    this.frameColours = this.sprite = undefined;
    const areas = this.getScreenFormat().isClut8 ? [this.game.rowsUsing(changed)] : [];
    const followsPalette = cursor?.image.format.isClut8 && !cursor.palette;
    if (followsPalette && cursor.image.pixels.some((index) => changed[index])) areas.push(this.cursorArea());
    return areas;
  }

  private newFrame(format: PixelFormat): Surface {
    const density = this.magnifier?.scale ?? 1;
    return Object.assign(new Surface(this.width * density, this.height * density, format), { density });
  }

  private overlayLayer(): Layer {
    return (this.overlay ??= new Layer(this.width, this.height, this.getOverlayFormat()));
  }

  private drawLayers(frame: Surface, area: Rect, colours: Uint32Array): void {
    const target = frame.view(scaledRect(area, frame.density));
    const source = this.game.shown.view(area);
    const { width, height, format, pixels, pitch } = source;
    if (this.magnifier) crossBlit(target, this.magnifier.draw(this.game.shown, this.shown.palette, area));
    else if (format.isClut8) paletteBlit(target, source, colours);
    // Nothing lies behind the game, so its alpha bits mean nothing.
    else crossBlit(target, new Surface(width, height, format.withoutAlpha(), pixels, pitch));
    if (this.shown.overlay && this.overlay) blendBlit(target, enlarge(this.overlay.shown.view(area), frame.density));
  }

  private drawCursor(frame: Surface, area: Rect): void {
    const { cursor } = this.shown;
    const visible = intersection(this.cursorArea(), area);
    if (!cursor || isEmpty(visible)) return;
    if (this.sprite?.cursor !== cursor) this.sprite = { cursor, image: this.spriteOf(cursor) };
    const part = moved(visible, cursor.hotspot.x - this.position.x, cursor.hotspot.y - this.position.y);
    blendBlit(frame.view(scaledRect(visible, frame.density)), this.sprite.image.view(scaledRect(part, frame.density)));
  }

  /** A cursor as it lies on a frame, in ARGB8888. */
  private spriteOf({ image, keyColour, palette }: Cursor): Surface {
    const colours = image.format.isClut8 ? packPalette(palette ?? this.shown.palette, ARGB8888) : undefined;
    const sprite = new Surface(image.width, image.height, ARGB8888);
    for (let y = 0; y < image.height; y++) {
      for (let x = 0; x < image.width; x++) {
        const pixel = image.getPixel(x, y);
        if (pixel !== keyColour) sprite.setPixel(x, y, colours?.[pixel] ?? image.format.convert(pixel, ARGB8888));
      }
    }
    return this.magnifier?.magnifyCursor(sprite) ?? sprite;
  }

  private cursorArea(cursor = this.shown.cursor): Rect {
    if (!cursor) return { left: 0, top: 0, right: 0, bottom: 0 };
    const area = moved(cursor.image.bounds, this.position.x - cursor.hotspot.x, this.position.y - cursor.hotspot.y);
    return intersection(area, this.game.shown.bounds);
  }

  private touchCursor(): boolean {
    this.stale.add(this.cursorArea());
    return this.shown.cursor !== undefined;
  }
}

function isWithin(value: number, least: number, most: number): boolean {
  return Number.isInteger(value) && value >= least && value <= most;
}

function clamp(value: number, most: number): number {
  return Math.max(0, Math.min(most, Math.floor(value) || 0));
}

function checkPaletteRange(start: number, count: number): void {
  if (!isWithin(start, 0, PALETTE_SIZE) || !isWithin(count, 0, PALETTE_SIZE - start)) {
    throw new RangeError(`${count} colours from ${start} do not fit a palette of ${PALETTE_SIZE}`);
  }
}
