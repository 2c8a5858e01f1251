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
    const offsets = (weight: number, base: number): Int32Array =>
      Int32Array.from(
        { length: 256 },
        (_, chroma) => base + Math.round(((chroma - 128) * weight * lumaRange) / chromaRange),
      );
    this.levels = Uint8Array.from({ length: 256 + MARGIN * 2 }, (_, at) =>
      clampByte(Math.round(((at - MARGIN - black) * 255) / lumaRange)),
    );
    this.redByV = offsets(1.402, MARGIN);
    this.blueByU = offsets(1.772, MARGIN);
    this.greenByU = offsets(-0.344136 * 256, (MARGIN + 0.5) * 256);
    this.greenByV = offsets(-0.714136 * 256, 0);
  }

  /** Luma has a sample for each pixel, and both chroma planes have the same shape. */
  convert(target: Target, luma: Plane, u: Plane, v: Plane): void {
    for (let y = 0; y < target.height; y++) this.convertRow(target, luma, u, v, y);
  }

  private convertRow({ pixels, start, stride, width }: Target, luma: Plane, u: Plane, v: Plane, y: number): void {
    const { levels, redByV, blueByU, greenByU, greenByV } = this;
    const { bytes: lumas, step } = luma;
    const { bytes: us, start: uStart, step: chromaStep, shiftX } = u;
    const { bytes: vs, start: vStart } = v;
    const chromaRow = (y >> u.shiftY) * u.stride;
    // The `| 0` keeps the loop in integers.
    let to = (start + y * stride) | 0;
    let from = (luma.start + y * luma.stride) | 0;
    for (let x = 0; x < width; x++, to++, from += step) {
      const chroma = (chromaRow + Math.imul(x >> shiftX, chromaStep)) | 0;
      const cb = us[uStart + chroma];
      const cr = vs[vStart + chroma];
      const red = redByV[cr];
      const green = (greenByU[cb] + greenByV[cr]) >> 8;
      const blue = blueByU[cb];
      pixels[to] = colourOf(levels, lumas[from], red, green, blue);
      if (shiftX === 0 || ++x === width) continue;
      from += step;
      pixels[++to] = colourOf(levels, lumas[from], red, green, blue);
    }
  }
}

function colourOf(levels: Uint8Array, luma: number, red: number, green: number, blue: number): number {
  return (levels[(luma + red) | 0] << 16) | (levels[(luma + green) | 0] << 8) | levels[(luma + blue) | 0];
}

/** The chroma of a grey picture. */
export const NO_COLOUR: Plane = { bytes: Uint8Array.of(128), start: 0, step: 0, stride: 0, shiftX: 1, shiftY: 0 };
