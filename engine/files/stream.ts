import { GameError } from '../system/engine.js';

/** The most that one read, or one packed file, may take in memory. */
export const MAX_READ_BYTES = 64 * 1024 * 1024;

/** Bytes that can be read at any place: a file, a part of one, or memory. Nothing stays open, so none is closed. */
export interface ByteSource {
  readonly size: number;
  /** The range lies within `size`. The caller owns the result. */
  readAt(offset: number, length: number): Uint8Array;
}

/** Reads a source from a position that can be moved. */
export class SeekableStream {
  position = 0;

  constructor(
    private readonly source: ByteSource,
    readonly name: string,
  ) {}

  static of(bytes: Uint8Array, name: string): SeekableStream {
    return SeekableStream.lazy(() => bytes, name);
  }

  /** Calls `load` once, when the bytes or their count are first needed. */
  static lazy(load: () => Uint8Array, name: string, knownSize?: number): SeekableStream {
    let bytes: Uint8Array | undefined;
    const source: ByteSource = {
      get size() {
        return knownSize ?? (bytes ??= load()).length;
      },
      readAt: (offset, length) => new Uint8Array((bytes ??= load()).subarray(offset, offset + length)),
    };
    return new SeekableStream(source, name);
  }

  get size(): number {
    return this.source.size;
  }

  get atEnd(): boolean {
    return this.position >= this.size;
  }

  seek(offset: number, from: 'start' | 'here' | 'end' = 'start'): this {
    const position = offset + (from === 'start' ? 0 : from === 'here' ? this.position : this.size);
    if (position < 0 || position > this.size) throw this.damaged('it points outside itself');
    this.position = position;
    return this;
  }

  /** Up to `length` bytes from `offset`. The position stays. */
  readAt(offset: number, length = Infinity): Uint8Array {
    const wanted = Math.min(length, this.size - offset);
    if (offset < 0 || wanted <= 0) return new Uint8Array();
    if (wanted > MAX_READ_BYTES) {
      throw new GameError(`cannot read ${this.name}: it is larger than ${MAX_READ_BYTES >> 20} MiB`);
    }
    return this.source.readAt(offset, wanted);
  }

  /** Up to `length` bytes; fewer at the end. */
  read(length = Infinity): Uint8Array {
    const bytes = this.readAt(this.position, length);
    this.position += bytes.length;
    return bytes;
  }

  /** Exactly `length` bytes. */
  take(length: number): Uint8Array {
    const bytes = this.read(length);
    if (bytes.length < length) throw this.damaged('it ends too soon');
    return bytes;
  }

  /** An unsigned number of so many bytes. */
  number(bytes: number, order: 'little' | 'big' = 'little'): number {
    const digits = this.take(bytes);
    return (order === 'big' ? digits : digits.reverse()).reduce((value, digit) => value * 256 + digit, 0);
  }

  /** One character for each byte, up to a zero. Moves on by `length`, or to the end. */
  text(length: number): string {
    return String.fromCharCode(...this.read(length)).split('\0', 1)[0];
  }

  /** A part of this stream, with a position of its own. */
  slice(start: number, size: number): SeekableStream {
    if (start < 0 || start + size > this.size) throw this.damaged('it ends too soon');
    return new SeekableStream({ size, readAt: (offset, length) => this.readAt(start + offset, length) }, this.name);
  }

  damaged(how: string): GameError {
    return new GameError(`${this.name} is damaged: ${how}`);
  }
}
