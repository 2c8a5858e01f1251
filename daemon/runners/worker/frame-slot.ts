import type { PixelFormat } from '../../../engine/graphics/pixel-format.js';
import type { Rect } from '../../../engine/graphics/rect.js';
import { Surface } from '../../../engine/graphics/surface.js';
import { MAX_SCREEN_HEIGHT, MAX_SCREEN_WIDTH } from '../../../engine/system/screen.js';

const [STATE, WIDTH, HEIGHT, FORMAT, DENSITY, FIRST_BYTE, END_BYTE] = [0, 1, 2, 3, 4, 5, 6];
const HEADER_BYTES = 32;
const [FREE, FULL, AWAITED] = [0, 1, 2];

/**
 * Hands frames from the worker to the main thread, one at a time, so that a slow display holds the worker's frames
 * back instead of queueing them. Only the rows that changed are copied.
 */
export class FrameSlot {
  /** Pages beyond the picture are never touched, and so take no memory. */
  static readonly BYTES = HEADER_BYTES + MAX_SCREEN_WIDTH * MAX_SCREEN_HEIGHT * 4;
  private readonly header: Int32Array;
  private readonly pixels: Buffer;
  private copy: Surface | undefined;

  constructor(
    memory: SharedArrayBuffer,
    private readonly formats: readonly PixelFormat[],
  ) {
    this.header = new Int32Array(memory, 0, HEADER_BYTES / 4);
    this.pixels = Buffer.from(memory, HEADER_BYTES);
  }

  /** For the worker: whether it may `put`. If not, the next `take` says that it is waiting. */
  claim(): boolean {
    return Atomics.compareExchange(this.header, STATE, FULL, AWAITED) === FREE;
  }

  /** For the worker: returns false, and hands nothing over, when `frame` looks just like the last one. */
  put(frame: Surface, redrawn: readonly Rect[]): boolean {
    const mode = [frame.width, frame.height, this.formats.indexOf(frame.format), frame.density];
    let top = 0;
    let bottom = frame.height;
    if (mode.every((value, index) => this.header[WIDTH + index] === value)) {
      const same = (y: number): boolean =>
        this.pixels.compare(frame.row(y), 0, frame.pitch, y * frame.pitch, (y + 1) * frame.pitch) === 0;
      top = Math.max(top, Math.min(...redrawn.map((area) => area.top)));
      bottom = Math.min(bottom, Math.max(...redrawn.map((area) => area.bottom)));
      while (top < bottom && same(top)) top++;
      while (top < bottom && same(bottom - 1)) bottom--;
      if (top >= bottom) return false;
    }
    const [first, end] = [top * frame.pitch, bottom * frame.pitch];
    this.pixels.set(frame.pixels.subarray(first, end), first);
    this.header.set([...mode, first, end], WIDTH);
    Atomics.store(this.header, STATE, FULL);
    return true;
  }

  /** For the main thread, after each `put`: its own copy of the frame, which is reused. */
  take(): { frame: Surface; workerWaits: boolean } {
    const { header } = this;
    const format = this.formats[header[FORMAT]];
    if (this.copy?.width !== header[WIDTH] || this.copy.height !== header[HEIGHT] || this.copy.format !== format) {
      this.copy = new Surface(header[WIDTH], header[HEIGHT], format);
    }
    this.copy.density = header[DENSITY];
    this.copy.pixels.set(this.pixels.subarray(header[FIRST_BYTE], header[END_BYTE]), header[FIRST_BYTE]);
    return { frame: this.copy, workerWaits: Atomics.exchange(header, STATE, FREE) === AWAITED };
  }
}
