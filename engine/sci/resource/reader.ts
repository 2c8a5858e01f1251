import { GameError } from '../../system/engine.js';

/** Reads little-endian data, and blames the named resource for any read past its end. */
export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    readonly name: string,
    public position = 0,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  at(position: number): Reader {
    return new Reader(this.bytes, this.name, position);
  }

  peek(): number {
    this.need(1);
    return this.bytes[this.position];
  }

  byte(): number {
    this.need(1);
    return this.bytes[this.position++];
  }

  signedByte(): number {
    return (this.byte() << 24) >> 24;
  }

  word(): number {
    return this.byte() | (this.byte() << 8);
  }

  bigEndianWord(): number {
    return (this.byte() << 8) | this.byte();
  }

  long(): number {
    return this.word() + this.word() * 0x10000;
  }

  words(count: number): number[] {
    this.need(count * 2);
    return Array.from({ length: count }, () => this.word());
  }

  take(count: number): Uint8Array {
    this.need(count);
    return this.bytes.subarray(this.position, (this.position += count));
  }

  /** Text up to a zero byte or the end. */
  string(): string {
    const text = stringAt(this.bytes, this.position);
    this.position += text.length + 1;
    return text;
  }

  damaged(how: string): GameError {
    return new GameError(`${this.name} is damaged: ${how}`);
  }

  private need(count: number): void {
    if (this.position < 0 || count < 0 || count > this.remaining) throw this.damaged('it ends too soon');
  }
}

/** Game text stays in the game's own code page: one character for each byte. */
export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

export function stringAt(bytes: Uint8Array, start: number): string {
  const end = bytes.indexOf(0, start);
  return textOf(bytes.subarray(start, end < 0 ? bytes.length : end));
}
