import { wordsOf } from '../graphics/blit.js';
import { Surface } from '../graphics/surface.js';
import { initGraphics } from '../system/init-graphics.js';
import { MAX_SCREEN_HEIGHT, MAX_SCREEN_WIDTH } from '../system/screen.js';
import type { System } from '../system/system.js';
import type { Movie } from './movie.js';

/** Gives the whole screen to a movie: at its size, or at a half, a third and so on when no screen mode is as large. */
export class Projector {
  private readonly shrink: number;
  private readonly shown: Surface;

  constructor(
    private readonly system: Pick<System, 'screen' | 'warn'>,
    private readonly movie: Movie,
  ) {
    const { picture } = movie;
    const { width, height, format } = picture;
    const shrink = (this.shrink = Math.ceil(Math.max(width / MAX_SCREEN_WIDTH, height / MAX_SCREEN_HEIGHT)));
    this.shown = shrink === 1 ? picture : new Surface(Math.ceil(width / shrink), Math.ceil(height / shrink), format);
    initGraphics(system, this.shown.width, this.shown.height, format);
  }

  /** The caller updates the screen. */
  draw(): void {
    const { screen } = this.system;
    if (this.shrink > 1) this.shrinkPicture();
    if (this.shown.format.isClut8) screen.setPalette(this.movie.palette);
    screen.copyRectToScreen(this.shown, 0, 0);
  }

  private shrinkPicture(): void {
    const { shown, shrink } = this;
    const { picture } = this.movie;
    const [from, to] = [wordsOf(picture) ?? picture.pixels, wordsOf(shown) ?? shown.pixels];
    const stride = picture.pitch / picture.format.bytesPerPixel;
    const canBlend = picture.format.bytesPerPixel === 4;
    for (let y = 0, at = 0; y < shown.height; y++) {
      const top = y * shrink * stride;
      const below = Math.min(y * shrink + (shrink >> 1), picture.height - 1) * stride;
      for (let x = 0; x < picture.width; x += shrink) {
        const right = Math.min(x + (shrink >> 1), picture.width - 1);
        to[at++] = canBlend
          ? mean(mean(from[top + x], from[top + right]), mean(from[below + x], from[below + right]))
          : from[top + x];
      }
    }
  }
}

/** Of each channel of two XRGB8888 pixels at once. */
function mean(a: number, b: number): number {
  return (a & b & 0xffffff) + (((a ^ b) & 0xfefefe) >> 1);
}
