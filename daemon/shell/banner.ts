import { wordsOf } from '../../engine/graphics/blit.js';
import { rect, rectAt } from '../../engine/graphics/rect.js';
import { Surface } from '../../engine/graphics/surface.js';
import type { Display } from '../display/display.js';
import { Font } from './font.js';
import { COLOURS } from './launcher-view.js';
import { Painter } from './painter.js';

/** Smaller pictures are enlarged first, so that the letters are not as coarse as the game's pixels. */
const LEAST_WIDTH = 800;
/** The size of the letters, as a share of the picture's shorter side. */
const TEXT_SHARE = 1 / 26;
const MAX_LINES = 3;

/** A few lines across the foot of the screen, over the launcher or a game on one of our own engines. */
export class Banner {
  private readonly font = new Font();
  private timer: NodeJS.Timeout | undefined;
  private canvas: Surface | undefined;

  constructor(private readonly display: Pick<Display, 'decorate'>) {}

  /** Without a time, it stays until the next. */
  show(text: string, forMs?: number): void {
    clearTimeout(this.timer);
    this.timer = forMs === undefined ? undefined : setTimeout(() => this.hide(), forMs).unref();
    this.display.decorate((picture) => this.drawOver(picture, text));
  }

  hide(): void {
    clearTimeout(this.timer);
    this.display.decorate(undefined);
    this.canvas = undefined;
  }

  private drawOver(picture: Surface, text: string): Surface {
    const canvas = this.enlarged(picture);
    const { width, height } = canvas;
    const size = Math.round(Math.min(width, height) * TEXT_SHARE);
    const [margin, lineHeight] = [size >> 1, Math.round(size * 1.4)];
    const lines = this.wrap(text, size, width - 2 * size);
    const top = height - lines.length * lineHeight - 2 * margin;
    const painter = new Painter(canvas, this.font);
    painter.fill(rect(0, top, width, height), COLOURS.accent);
    lines.forEach((line, index) => {
      const box = rectAt(size, top + margin + index * lineHeight, width - 2 * size, lineHeight);
      painter.text(line, box, { size, colour: COLOURS.onAccent, align: 'centre' });
    });
    return canvas;
  }

  /** The last line takes all that is left, and is cut when it is drawn. */
  private wrap(text: string, size: number, width: number): string[] {
    const [first, ...words] = text.split(' ');
    const lines = [first];
    for (const word of words) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length < MAX_LINES && this.font.measure(longer, size) > width) lines.push(word);
      else lines[lines.length - 1] = longer;
    }
    return lines;
  }

  private enlarged(picture: Surface): Surface {
    const factor = Math.ceil(LEAST_WIDTH / picture.width);
    const [width, height] = [picture.width * factor, picture.height * factor];
    if (this.canvas?.width !== width || this.canvas.height !== height || this.canvas.format !== picture.format) {
      this.canvas = new Surface(width, height, picture.format);
    }
    const [from, to] = [wordsOf(picture), wordsOf(this.canvas)];
    if (!from || !to) throw new RangeError(`cannot draw over ${picture.format.name}`);
    for (let y = 0; y < picture.height; y++) {
      const row = y * factor * width;
      for (let x = 0; x < width; x++) to[row + x] = from[y * picture.width + Math.floor(x / factor)];
      for (let copy = 1; copy < factor; copy++) to.copyWithin(row + copy * width, row, row + width);
    }
    return this.canvas;
  }
}
