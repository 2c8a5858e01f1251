import type { Point } from '../../../graphics/rect.js';
import type { PictureOptions } from '../../../system/options.js';
import { Brush, traceDab } from '../brush.js';
import { BAR_HEIGHT, HEIGHT, WIDTH } from '../maps.js';
import { noise } from '../noise.js';

/** The pair of a pixel that nothing has been drawn on: white and white. */
export const BLANK = 0xff;
/** In `more-random`, the share of a dab's area that gets specks of its own. */
const EXTRA_SPECKS = 0.08;

const AROUND = [-WIDTH - 1, -WIDTH, -WIDTH + 1, -1, 1, WIDTH - 1, WIDTH, WIDTH + 1];

type Modes = Pick<PictureOptions, 'brushMode' | 'lineMode'>;

/** What a pixel would be but for a line through it: the pair of most of its neighbours, or else its own. */
function groundAt(coarse: Uint8Array, at: number): number {
  const near = AROUND.map((step) => coarse[at + step] ?? coarse[at]);
  return near.find((pair) => near.filter((other) => other === pair).length > AROUND.length / 2) ?? coarse[at];
}

/**
 * A vector picture drawn again at a finer grain, as pairs of colours. Its lines do not meet quite as the coarse ones do,
 * so a fill would leak: each is held to where the coarse fill went, and the fringe of the lines around that.
 */
export class FinePicture {
  readonly width: number;
  readonly pairs: Uint8Array;

  constructor(
    readonly scale: number,
    private readonly modes: Modes,
    under?: FinePicture,
  ) {
    this.width = WIDTH * scale;
    this.pairs = under?.pairs.slice() ?? new Uint8Array(this.width * HEIGHT * scale).fill(BLANK);
  }

  /** A whole coarse pixel. */
  block(at: number, pair: number): void {
    this.square((at % WIDTH) * this.scale, Math.floor(at / WIDTH) * this.scale, this.scale, pair);
  }

  line(from: Point, to: Point, pair: number): void {
    const { scale } = this;
    const thickness = { correct: scale, half: Math.ceil(scale / 2), fine: 1 }[this.modes.lineMode];
    const inset = (scale - thickness) >> 1;
    const [dx, dy] = [(to.x - from.x) * scale, (to.y - from.y) * scale];
    const steps = Math.max(1, Math.abs(dx), Math.abs(dy));
    for (let step = 0; step <= steps; step++) {
      const [x, y] = [
        from.x * scale + Math.round((dx * step) / steps),
        from.y * scale + Math.round((dy * step) / steps),
      ];
      this.square(x + inset, y + inset, thickness, pair);
    }
  }

  /** `left` and `top` are those of the dab's box. */
  dab(left: number, top: number, code: number, texture: number, pair: number): void {
    const { brushMode } = this.modes;
    const size = code & Brush.size;
    const speckled = (code & Brush.speckled) !== 0;
    if (!speckled && !(code & Brush.square) && size > 1) {
      return this.ellipse(left + size + 0.5, top + size + 0.5, size + 0.5, size + 0.5, pair);
    }
    traceDab(code, texture, (column, row) => {
      const [x, y] = [left + column, top + row];
      const vary = (salt: number, by: number): number =>
        brushMode === 'random-ellipses' ? (noise((y * WIDTH + x) * 5 + salt) - 0.5) * by : 0;
      if (x >= WIDTH) return;
      if (!speckled || brushMode === 'scaled') this.block(y * WIDTH + x, pair);
      else this.ellipse(x + 0.5 + vary(1, 0.7), y + 0.5 + vary(2, 0.7), 0.45 + vary(3, 0.4), 0.45 + vary(4, 0.4), pair);
    });
    if (!speckled || brushMode !== 'more-random') return;
    traceDab(code & ~Brush.speckled, 0, (column, row) => {
      if (left + column >= WIDTH) return;
      this.eachPart((top + row) * WIDTH + left + column, (at) => {
        if (noise(at * 128 + texture) < EXTRA_SPECKS) this.pairs[at] = pair;
      });
    });
  }

  /** `region` is the coarse pixels that the fill reached, and `coarse` the pairs as they were before it. */
  fill(region: readonly number[], coarse: Uint8Array, pair: number): void {
    const { pairs, scale, width } = this;
    const inside = new Uint8Array(coarse.length);
    for (const at of region) inside[at] = 1;
    const coarseOf = (at: number): number => Math.floor(at / width / scale) * WIDTH + Math.floor((at % width) / scale);
    let front: number[] = [];
    for (const at of region) {
      const isDeep = inside[at - 1] && inside[at + 1] && inside[at - WIDTH] && inside[at + WIDTH];
      const centre = (Math.floor(at / WIDTH) * scale + (scale >> 1)) * width + (at % WIDTH) * scale + (scale >> 1);
      // The white half of a chequer is open to a fill, too.
      if (isDeep || coarse[at] !== BLANK)
        this.eachPart(at, (part) => pairs[part] === coarse[at] && (pairs[part] = pair));
      if (isDeep || pairs[centre] !== BLANK) continue;
      pairs[centre] = pair;
      front.push(centre);
    }
    // From the middle of each pixel at the edge, far enough to cross it and to reach a line in the next.
    for (let round = 0; round < scale * 2; round++) {
      const next: number[] = [];
      for (const from of front) {
        for (const step of [from % width > 0 ? -1 : 0, from % width < width - 1 ? 1 : 0, -width, width]) {
          const at = from + step;
          if (pairs[at] !== BLANK || !(inside[coarseOf(at)] || coarse[coarseOf(at)] !== BLANK)) continue;
          pairs[at] = pair;
          next.push(at);
        }
      }
      front = next;
    }
  }

  /**
   * Thin lines that lie side by side leave chinks, through which something older shows. So a pixel keeps only pairs that
   * the coarse picture has near it, and stays blank only beside a part of the picture that was never drawn on.
   */
  finish(coarse: Uint8Array, drawn: Uint8Array): void {
    const { pairs } = this;
    const isBare = (at: number): boolean => !drawn[at] && at >= BAR_HEIGHT * WIDTH;
    for (let at = 0; at < coarse.length; at++) {
      let ground: number | undefined;
      this.eachPart(at, (part) => {
        const pair = pairs[part];
        if (pair === coarse[at]) return;
        const belongs = AROUND.some((step) => coarse[at + step] === pair && (pair !== BLANK || isBare(at + step)));
        if (!belongs) pairs[part] = ground ??= groundAt(coarse, at);
      });
    }
  }

  private eachPart(at: number, visit: (part: number) => unknown): void {
    const { scale, width } = this;
    const first = Math.floor(at / WIDTH) * scale * width + (at % WIDTH) * scale;
    for (let y = 0; y < scale; y++) for (let x = 0; x < scale; x++) visit(first + y * width + x);
  }

  private square(left: number, top: number, size: number, pair: number): void {
    for (let y = top; y < top + size; y++) this.pairs.fill(pair, y * this.width + left, y * this.width + left + size);
  }

  /** In coarse pixels. */
  private ellipse(centreX: number, centreY: number, radiusX: number, radiusY: number, pair: number): void {
    const { scale, width } = this;
    const [first, end] = [
      Math.max(0, Math.floor((centreX - radiusX) * scale)),
      Math.min(width, (centreX + radiusX) * scale),
    ];
    for (let y = Math.floor((centreY - radiusY) * scale); y < (centreY + radiusY) * scale; y++) {
      for (let x = first; x < end; x++) {
        const [across, down] = [((x + 0.5) / scale - centreX) / radiusX, ((y + 0.5) / scale - centreY) / radiusY];
        if (across ** 2 + down ** 2 <= 1) this.pairs[y * width + x] = pair;
      }
    }
  }
}
