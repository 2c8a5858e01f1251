import { BadFrame, endsTooSoon } from './codec.js';

const MAX_CODE_BITS = 16;
/** Codes up to this long are found with one look. */
const QUICK_BITS = 10;
/** Four for DC coefficients, and four for AC. */
const MAX_TABLES = 8;
const RESTART = { first: 0xd0, last: 0xd7 };

/** The tables of ITU-T T.81 annex K.3, as a DHT segment holds them. Motion JPEG frames may leave them out. */
export const STANDARD_TABLES = Buffer.from(
  [
    '0000010501010101010100000000000000000102030405060708090a0b',
    '0100030101010101010101010000000000000102030405060708090a0b',
    '100002010303020403050504040000017d01020300041105122131410613516107227114328191a1082342b1c11552d1f02433627282',
    '090a161718191a25262728292a3435363738393a434445464748494a535455565758595a636465666768696a737475767778797a8384',
    '85868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae1e2e3',
    'e4e5e6e7e8e9eaf1f2f3f4f5f6f7f8f9fa',
    '1100020102040403040705040400010277000102031104052131061241510761711322328108144291a1b1c109233352f0156272d10a',
    '162434e125f11718191a262728292a35363738393a434445464748494a535455565758595a636465666768696a737475767778797a82',
    '838485868788898a92939495969798999aa2a3a4a5a6a7a8a9aab2b3b4b5b6b7b8b9bac2c3c4c5c6c7c8c9cad2d3d4d5d6d7d8d9dae2',
    'e3e4e5e6e7e8e9eaf2f3f4f5f6f7f8f9fa',
  ].join(''),
  'hex',
);

export class HuffmanTable {
  /** By the next bits: the code's length times 256 plus its symbol, or 0 for a longer code. */
  readonly quick = new Uint16Array(1 << QUICK_BITS);
  /** For each length, the first code that is too high, and what to add to a code to find its symbol. */
  private readonly limits = new Int32Array(MAX_CODE_BITS + 1);
  private readonly offsets = new Int32Array(MAX_CODE_BITS + 1);

  /** `counts` says how many codes there are of each length. */
  constructor(
    counts: Uint8Array,
    private readonly symbols: Uint8Array,
  ) {
    for (let length = 1, code = 0, index = 0; length <= MAX_CODE_BITS; length++, code *= 2) {
      this.offsets[length] = index - code;
      this.limits[length] = code + counts[length - 1];
      if (this.limits[length] > 1 << length) throw new BadFrame('has a bad Huffman table');
      for (const spare = QUICK_BITS - length; code < this.limits[length]; code++, index++) {
        if (spare >= 0) this.quick.fill((length << 8) | symbols[index], code << spare, (code + 1) << spare);
      }
    }
  }

  /** Like an entry of `quick`, for the 16 bits that start with a longer code. */
  findLong(bits: number): number {
    for (let length = QUICK_BITS + 1; length <= MAX_CODE_BITS; length++) {
      const code = bits >> (MAX_CODE_BITS - length);
      if (code < this.limits[length]) return (length << 8) | this.symbols[code + this.offsets[length]];
    }
    throw new BadFrame('has a bad Huffman code');
  }
}

/** Adds the tables of a DHT segment to `tables`, by the byte that holds their class and number. */
export function readHuffmanTables(segment: Uint8Array, tables: Map<number, HuffmanTable>): Map<number, HuffmanTable> {
  for (let at = 0, count = 1; at < segment.length; count++) {
    if (count > MAX_TABLES) throw new BadFrame('has too many Huffman tables');
    const start = at + 1 + MAX_CODE_BITS;
    const counts = segment.subarray(at + 1, start);
    const end = counts.reduce((sum, count) => sum + count, start);
    if (end > segment.length) throw endsTooSoon();
    tables.set(segment[at], new HuffmanTable(counts, segment.subarray(start, end)));
    at = end;
  }
  return tables;
}

/** The bits of a scan. At a marker it stops, and gives zeros. */
export class ScanBits {
  private bits = 0;
  private count = 0;
  private zerosGiven = 0;

  constructor(
    private readonly data: Uint8Array,
    public at: number,
  ) {}

  /** Whether more bits were taken than there are. */
  get isOverrun(): boolean {
    return this.zerosGiven > this.count;
  }

  symbol(table: HuffmanTable): number {
    if (this.count < MAX_CODE_BITS) this.refill();
    const next = (this.bits >> (this.count - MAX_CODE_BITS)) & 0xffff;
    const found = table.quick[next >> (MAX_CODE_BITS - QUICK_BITS)] || table.findLong(next);
    this.count -= found >> 8;
    return found & 0xff;
  }

  /** A number of 1 to 15 bits, which is negative when its first bit is clear. */
  signed(size: number): number {
    if (this.count < size) this.refill();
    this.count -= size;
    const value = (this.bits >> this.count) & ((1 << size) - 1);
    return value + (((value >> (size - 1)) - 1) & (1 - (1 << size)));
  }

  /** Goes on after the next restart marker. */
  restart(): void {
    const { data } = this;
    while (data[this.at] !== 0xff || data[this.at + 1] < RESTART.first || data[this.at + 1] > RESTART.last) {
      if (++this.at >= data.length) throw endsTooSoon();
    }
    this.at += 2;
    this.count = this.zerosGiven = 0;
  }

  private refill(): void {
    const { data } = this;
    for (; this.count <= 22; this.count += 8) {
      let byte = this.at < data.length ? data[this.at] : -1;
      // A byte of 0xff is followed by a zero, unless it starts a marker.
      if (byte === 0xff && data[this.at + 1] === 0) {
        this.at += 2;
      } else if (byte === 0xff || byte < 0) {
        byte = 0;
        this.zerosGiven += 8;
      } else {
        this.at++;
      }
      this.bits = (this.bits << 8) | byte;
    }
  }
}
