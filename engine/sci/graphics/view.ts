import { intersection, rectAt, type Rect } from '../../graphics/rect.js';
import type { Reader } from '../resource/reader.js';
import { SCREEN, WIDTH, type Maps } from './maps.js';

const LOOP_TABLE_OFFSET = 8;
const CEL_TABLE_OFFSET = 4;
const MAX_CEL_PIXELS = 1024 * 1024;

/** One frame of a sprite. */
export interface Cel {
  width: number;
  height: number;
  /** How far it is drawn from its owner's position. */
  offsetX: number;
  offsetY: number;
  transparent: number;
  pixels: Uint8Array;
}

/** A sprite: loops, such as the directions of a walk, each made of cels. Numbers out of range take the nearest. */
export class View {
  readonly loopCount: number;
  private readonly mirroredLoops: number;
  private readonly cels = new Map<number, Cel>();

  constructor(private readonly data: Reader) {
    this.loopCount = data.word() & 0xff;
    this.mirroredLoops = data.word();
    if (this.loopCount === 0) throw data.damaged('it has no loops');
  }

  celCount(loop: number): number {
    return this.data.at(this.loopOffset(loop)).word();
  }

  cel(loop: number, cel: number): Cel {
    const index = nearest(cel, this.celCount(loop));
    const key = nearest(loop, this.loopCount) + index * 0x100;
    let decoded = this.cels.get(key);
    if (!decoded) {
      const offset = this.data.at(this.loopOffset(loop) + CEL_TABLE_OFFSET + index * 2).word();
      const mirrored = (key & 0xff) < 16 && ((this.mirroredLoops >> (key & 0xff)) & 1) === 1;
      this.cels.set(key, (decoded = readCel(this.data.at(offset), mirrored)));
    }
    return decoded;
  }

  private loopOffset(loop: number): number {
    return this.data.at(LOOP_TABLE_OFFSET + nearest(loop, this.loopCount) * 2).word();
  }
}

function nearest(index: number, count: number): number {
  return Math.max(0, Math.min(count - 1, index));
}

/** A header, then bytes that each hold a run's length and colour. */
export function readCel(data: Reader, mirrored: boolean): Cel {
  const [width, height] = data.words(2);
  const offsetX = data.signedByte();
  const offsetY = data.signedByte();
  const transparent = data.byte();
  if (width * height > MAX_CEL_PIXELS) throw data.damaged(`a cel is ${width}x${height}`);
  const pixels = new Uint8Array(width * height).fill(transparent);
  for (let at = 0; at < pixels.length && data.remaining > 0;) {
    const run = data.byte();
    pixels.fill(run & 0x0f, at, (at += run >> 4));
  }
  if (mirrored) for (let y = 0; y < height; y++) pixels.subarray(y * width, (y + 1) * width).reverse();
  return { width, height, offsetX: mirrored ? -offsetX : offsetX, offsetY, transparent, pixels };
}

/** Draws wherever nothing nearer is, and claims those pixels; without a priority, draws over everything. */
export function drawCel(
  maps: Maps,
  cel: Cel,
  left: number,
  top: number,
  priority: number | undefined,
  clip: Rect = SCREEN,
): void {
  const area = intersection(intersection(rectAt(left, top, cel.width, cel.height), clip), SCREEN);
  for (let y = area.top; y < area.bottom; y++) {
    for (let x = area.left; x < area.right; x++) {
      const colour = cel.pixels[(y - top) * cel.width + x - left];
      const at = y * WIDTH + x;
      if (colour === cel.transparent || (priority !== undefined && priority < maps.priority[at])) continue;
      maps.visual[at] = colour;
      if (priority !== undefined) maps.priority[at] = priority;
    }
  }
}
