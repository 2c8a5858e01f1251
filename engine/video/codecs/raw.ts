import { CLUT8, RGB565, XRGB1555, XRGB8888, type PixelFormat } from '../../graphics/pixel-format.js';
import { Canvas, endsTooSoon, type FrameFormat, type VideoCodec } from './codec.js';
import { NO_COLOUR, YuvConverter, type Plane } from './yuv.js';

/** An uncompressed Windows bitmap. `greenBits` tells the two 16-bit layouts apart. */
export function rawRgbCodec(format: FrameFormat, greenBits: 5 | 6): VideoCodec | undefined {
  const { depth } = format;
  if ([1, 2, 4, 8].includes(depth)) return new RawRgb(format, CLUT8);
  if (depth === 15 || depth === 16) return new RawRgb({ ...format, depth: 16 }, greenBits === 5 ? XRGB1555 : RGB565);
  return depth === 24 || depth === 32 ? new RawRgb(format, XRGB8888) : undefined;
}

export class RawRgb extends Canvas implements VideoCodec {
  readonly hasOnlyKeyFrames: boolean = true;
  private readonly rowBytes: number;
  /** Rows are padded to four bytes. */
  protected readonly frameBytes: number;

  constructor(
    protected readonly format: FrameFormat,
    pixelFormat: PixelFormat,
  ) {
    super(format, pixelFormat);
    this.rowBytes = Math.ceil((format.width * format.depth) / 8);
    this.frameBytes = Math.ceil(this.rowBytes / 4) * 4 * format.height;
  }

  decode(data: Uint8Array): void {
    const { picture, rowBytes, frameBytes } = this;
    const { height, depth, isTopDown } = this.format;
    if (data.length < rowBytes * height) throw endsTooSoon();
    // Not every writer pads.
    const pitch = data.length < frameBytes ? rowBytes : frameBytes / height;
    for (let y = 0; y < height; y++) {
      const from = (isTopDown ? y : height - 1 - y) * pitch;
      if (depth === 24) this.widenRow(data, from, y * this.stride);
      else if (depth < 8) this.unpackRow(data, from, y * this.stride);
      else picture.pixels.set(data.subarray(from, from + rowBytes), y * picture.pitch);
    }
  }

  private widenRow(data: Uint8Array, from: number, to: number): void {
    const { pixels } = this;
    for (const end = to + this.stride; to < end; to++, from += 3) {
      pixels[to] = data[from] | (data[from + 1] << 8) | (data[from + 2] << 16);
    }
  }

  private unpackRow(data: Uint8Array, from: number, to: number): void {
    const { width, depth } = this.format;
    for (let x = 0, bit = 0; x < width; x++, bit += depth) {
      this.pixels[to + x] = (data[from + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
    }
  }
}

/** Finds luma, U and V in a frame, and says how many bytes they take. */
type YuvLayout = (bytes: Uint8Array, width: number, height: number) => { planes: Plane[]; size: number };

function planar(shiftX: number, shiftY: number, isVFirst = false): YuvLayout {
  return (bytes, width, height) => {
    const stride = Math.ceil(width / 2 ** shiftX);
    const [lumaSize, chromaSize] = [width * height, stride * Math.ceil(height / 2 ** shiftY)];
    const chroma = (order: number): Plane => ({
      bytes,
      start: lumaSize + order * chromaSize,
      step: 1,
      stride,
      shiftX,
      shiftY,
    });
    const planes = [lumaPlane(bytes, 0, 1, width), chroma(isVFirst ? 1 : 0), chroma(isVFirst ? 0 : 1)];
    return { planes, size: lumaSize + chromaSize * 2 };
  };
}

/** Two pixels in four bytes, in the order that `bytesOfPair` spells. */
function packed(bytesOfPair: string): YuvLayout {
  return (bytes, width, height) => {
    const stride = Math.ceil(width / 2) * 4;
    const chroma = (name: string): Plane => ({
      bytes,
      start: bytesOfPair.indexOf(name),
      step: 4,
      stride,
      shiftX: 1,
      shiftY: 0,
    });
    return {
      planes: [lumaPlane(bytes, bytesOfPair.indexOf('Y'), 2, stride), chroma('U'), chroma('V')],
      size: stride * height,
    };
  };
}

const grey: YuvLayout = (bytes, width, height) => ({
  planes: [lumaPlane(bytes, 0, 1, width), NO_COLOUR, NO_COLOUR],
  size: width * height,
});

function lumaPlane(bytes: Uint8Array, start: number, step: number, stride: number): Plane {
  return { bytes, start, step, stride, shiftX: 0, shiftY: 0 };
}

export const YUV_LAYOUTS: ReadonlyMap<string, YuvLayout> = new Map([
  ['I420', planar(1, 1)],
  ['IYUV', planar(1, 1)],
  ['YV12', planar(1, 1, true)],
  ['Y42B', planar(1, 0)],
  ['444P', planar(0, 0)],
  ['YUY2', packed('YUYV')],
  ['YUYV', packed('YUYV')],
  ['UYVY', packed('UYVY')],
  ['Y800', grey],
]);

/** What `ffmpeg -c:v rawvideo` and capture cards write unless they are told otherwise. */
export class RawYuv extends Canvas implements VideoCodec {
  readonly hasOnlyKeyFrames = true;

  constructor(
    format: FrameFormat,
    private readonly layout: YuvLayout,
  ) {
    super(format, XRGB8888);
  }

  decode(data: Uint8Array): void {
    const { pixels, stride } = this;
    const { width, height } = this.picture;
    const { planes, size } = this.layout(data, width, height);
    if (data.length < size) throw endsTooSoon();
    const converter = this.layout === grey ? YuvConverter.fullRange : YuvConverter.studioRange;
    converter.convert({ pixels, start: 0, stride, width, height }, planes[0], planes[1], planes[2]);
  }
}
