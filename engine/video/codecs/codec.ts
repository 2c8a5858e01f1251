import type { PixelFormat } from '../../graphics/pixel-format.js';
import { Surface } from '../../graphics/surface.js';

export interface FrameFormat {
  width: number;
  height: number;
  /** Bits a pixel. */
  depth: number;
  /** Windows bitmaps otherwise start with their bottom row. */
  isTopDown: boolean;
}

export interface VideoCodec {
  readonly picture: Surface;
  readonly hasOnlyKeyFrames: boolean;
  /** Draws a frame over `picture`. Throws `BadFrame`, having drawn what it could. */
  decode(data: Uint8Array): void;
}

/** A fault in one frame, which the movie may outlive. The message goes on from "the frame". */
export class BadFrame extends Error {}

export function endsTooSoon(): BadFrame {
  return new BadFrame('ends too soon');
}

export type Pixels = Uint8Array | Uint16Array | Uint32Array;

/** A picture, and its memory as one element a pixel. It has room for whole blocks at the right and the bottom. */
export class Canvas {
  readonly picture: Surface;
  readonly pixels: Pixels;
  /** Pixels from one row to the next. */
  readonly stride: number;
  readonly rows: number;

  constructor({ width, height }: FrameFormat, format: PixelFormat, blockSize = 1) {
    const size = format.bytesPerPixel;
    this.stride = Math.ceil(width / blockSize) * blockSize;
    this.rows = Math.ceil(height / blockSize) * blockSize;
    const bytes = new Uint8Array(this.stride * this.rows * size);
    this.pixels = size === 4 ? new Uint32Array(bytes.buffer) : size === 2 ? new Uint16Array(bytes.buffer) : bytes;
    this.picture = new Surface(width, height, format, bytes, this.stride * size);
  }
}

export function clampByte(value: number): number {
  return value < 0 ? 0 : value > 255 ? 255 : value;
}
