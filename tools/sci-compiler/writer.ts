/** Collects little-endian data; the counterpart of the engine's `Reader`. */
export class Writer {
  private readonly data: number[] = [];

  get length(): number {
    return this.data.length;
  }

  byte(...values: number[]): this {
    return this.append(values);
  }

  word(...values: number[]): this {
    for (const value of values) this.byte(value, value >> 8);
    return this;
  }

  long(...values: number[]): this {
    for (const value of values) this.word(value, value >> 16);
    return this;
  }

  zeros(count: number): this {
    return this.append(new Uint8Array(count));
  }

  /** Pads to an even length. */
  align(): this {
    return this.zeros(this.length % 2);
  }

  bigEndianWord(value: number): this {
    return this.byte(value >> 8, value);
  }

  append(bytes: Iterable<number>): this {
    for (const value of bytes) this.data.push(value & 0xff);
    return this;
  }

  /** Text and a zero byte. */
  string(text: string): this {
    return this.append(Buffer.from(text, 'latin1')).byte(0);
  }

  truncate(length: number): void {
    this.data.length = length;
  }

  setWord(at: number, value: number): void {
    this.data[at] = value & 0xff;
    this.data[at + 1] = (value >> 8) & 0xff;
  }

  overwrite(at: number, bytes: Uint8Array): void {
    this.data.splice(at, bytes.length, ...bytes);
  }

  /** Writes a table of offsets, and then the entries that they point at. */
  table<Entry>(entries: readonly Entry[], write: (entry: Entry) => unknown): this {
    const start = this.length;
    entries.forEach(() => this.word(0));
    entries.forEach((entry, index) => {
      this.setWord(start + index * 2, this.length);
      write(entry);
    });
    return this;
  }

  toBytes(): Uint8Array {
    return Uint8Array.from(this.data);
  }
}
