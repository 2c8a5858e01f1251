import { clampByte, type Pixels } from './codec.js';

/** One component of a picture, which may be interleaved with others. */
export interface Plane {
  bytes: Uint8Array;
  start: number;
  /** Bytes from one sample to the next, and from one row to the next. */
  step: number;
  stride: number;
  /** A sample covers 2 to the power of this many pixels. */
  shiftX: number;
  shiftY: number;
}

export interface Target {
  pixels: Pixels;
  start: number;
  stride: number;
  width: number;
  height: number;
}

/** Room on either side of 0..255 for luma plus any chroma. */
const MARGIN = 384;

/** Converts BT.601 YCbCr to XRGB8888. */
export class YuvConverter {
  /** As in JPEG. */
  static readonly fullRange = new YuvConverter(0, 255, 255);
  /** As in video, where black is 16 and white 235. */
  static readonly studioRange = new YuvConverter(16, 219, 224);

  /** From luma plus a chroma offset to a channel. The offsets are in steps of luma, so one table scales both. */
  private readonly levels: Uint8Array;
  private readonly redByV: Int32Array;
  private readonly blueByU: Int32Array;
  /** In 256ths. */
  private readonly greenByU: Int32Array;
  private readonly greenByV: Int32Array;

  private constructor(black: number, lumaRange: number, chromaRange: number) {
    const offsets = (weight: number): Int32Array =>
      Int32Array.from({ length: 256 }, (_, chroma) => Math.round(((chroma - 128) * weight * lumaRange) / chromaRange));
    this.levels = Uint8Array.from({ length: 256 + MARGIN * 2 }, (_, at) =>
      clampByte(Math.round(((at - MARGIN - black) * 255) / lumaRange)),
    );
    this.redByV = offsets(1.402);
    this.blueByU = offsets(1.772);
    this.greenByU = offsets(-0.344136 * 256);
    this.greenByV = offsets(-0.714136 * 256);
  }

  /** Luma has a sample for each pixel, and both chroma planes have the same shape. */
  convert(target: Target, luma: Plane, u: Plane, v: Plane): void {
    for (let y = 0; y < target.height; y++) this.convertRow(target, luma, u, v, y);
  }

  private convertRow(target: Target, luma: Plane, u: Plane, v: Plane, y: number): void {
    const { levels, redByV, blueByU, greenByU, greenByV } = this;
    const [{ pixels }, { bytes: lumas, step }, { bytes: us, step: chromaStep }, { bytes: vs }] = [target, luma, u, v];
    const span = 1 << u.shiftX;
    let to = target.start + y * target.stride;
    const end = to + target.width;
    let from = luma.start + y * luma.stride;
    for (let chroma = (y >> u.shiftY) * u.stride; to < end; chroma += chromaStep) {
      const cb = us[u.start + chroma];
      const cr = vs[v.start + chroma];
      const red = MARGIN + redByV[cr];
      const green = MARGIN + ((greenByU[cb] + greenByV[cr] + 128) >> 8);
      const blue = MARGIN + blueByU[cb];
      for (const stop = Math.min(end, to + span); to < stop; to++, from += step) {
        const level = lumas[from];
        pixels[to] = (levels[level + red] << 16) | (levels[level + green] << 8) | levels[level + blue];
      }
    }
  }
}

/** The chroma of a grey picture. */
export const NO_COLOUR: Plane = { bytes: Uint8Array.of(128), start: 0, step: 0, stride: 0, shiftX: 4, shiftY: 0 };
