import type { PixelFormat } from './pixel-format.js';
import { intersection, isEmpty, rect, widthOf, type Rect } from './rect.js';
import type { Rows } from './rows.js';

/** A grid of pixels. Rows start `pitch` bytes apart. */
export class Surface {
  /** For a game's frame: how many of its pixels, across and down, make one of the game's. */
  density = 1;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly format: PixelFormat,
    readonly pixels: Uint8Array = new Uint8Array(width * height * format.bytesPerPixel),
    readonly pitch: number = width * format.bytesPerPixel,
  ) {
    const rowBytes = width * format.bytesPerPixel;
    if (pitch < rowBytes || (height > 0 && pixels.length < pitch * (height - 1) + rowBytes)) {
      throw new RangeError(`${pixels.length} bytes at pitch ${pitch} cannot hold ${width}x${height} ${format.name}`);
    }
  }

  get bounds(): Rect {
    return rect(0, 0, this.width, this.height);
  }

  /** The part of `area` that lies on this surface, sharing its memory. */
  view(area: Rect): Surface {
    const part = intersection(area, this.bounds);
    if (isEmpty(part)) return new Surface(0, 0, this.format);
    const pixels = this.pixels.subarray(this.offsetOf(part.left, part.top));
    return new Surface(widthOf(part), part.bottom - part.top, this.format, pixels, this.pitch);
  }

  clone(): Surface {
    const copy = new Surface(this.width, this.height, this.format);
    copy.density = this.density;
    for (let y = 0; y < this.height; y++) copy.pixels.set(this.row(y), y * copy.pitch);
    return copy;
  }

  /** Whether both have the same size, format and pixels. */
  equals(other: Surface): boolean {
    if (this.width !== other.width || this.height !== other.height || !this.format.equals(other.format)) return false;
    for (let y = 0; y < this.height; y++) if (Buffer.compare(this.row(y), other.row(y)) !== 0) return false;
    return true;
  }

  row(y: number): Uint8Array {
    return this.pixels.subarray(y * this.pitch, this.offsetOf(this.width, y));
  }

  /** The rows from x, y on, for `copyRows`. */
  rowsFrom(x: number, y: number): Rows {
    return { bytes: this.pixels, at: this.offsetOf(x, y), pitch: this.pitch };
  }

  getPixel(x: number, y: number): number {
    const at = this.offsetOf(x, y);
    let pixel = 0;
    for (let byte = this.format.bytesPerPixel - 1; byte >= 0; byte--) pixel = (pixel << 8) | this.pixels[at + byte];
    return pixel >>> 0;
  }

  setPixel(x: number, y: number, pixel: number): void {
    const at = this.offsetOf(x, y);
    for (let byte = 0; byte < this.format.bytesPerPixel; byte++) this.pixels[at + byte] = pixel >>> (byte * 8);
  }

  fill(pixel: number, area: Rect = this.bounds): void {
    const part = this.view(area);
    for (let x = 0; x < part.width; x++) part.setPixel(x, 0, pixel);
    const first = part.row(0);
    for (let y = 1; y < part.height; y++) part.pixels.set(first, y * part.pitch);
  }

  private offsetOf(x: number, y: number): number {
    return y * this.pitch + x * this.format.bytesPerPixel;
  }
}
