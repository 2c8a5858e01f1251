import { clampByte } from './codec.js';
import type { HuffmanTable, ScanBits } from './jpeg-huffman.js';

export const BLOCK = 8;
const COEFFICIENTS = BLOCK * BLOCK;
const SIXTEEN_ZEROS = 0xf0;
/** Brings samples from around zero to 0..255, and makes truncation round. */
const LEVEL = 128.5;

/** Where each coefficient of a scan lies in its block: along the diagonals, to and fro. */
const ZIGZAG = Uint8Array.from({ length: COEFFICIENTS }, (_, at) => at).sort((a, b) => zigzagRank(a) - zigzagRank(b));

function zigzagRank(at: number): number {
  const [x, y] = [at % BLOCK, at >> 3];
  return (x + y) * BLOCK + ((x + y) % 2 ? y : x);
}

const cosine = (sixteenths: number): number => Math.cos((sixteenths * Math.PI) / 16);
const ROOT_2 = Math.SQRT2;
const [ROTATE, ROTATE_LOW, ROTATE_HIGH] = [2 * cosine(2), 2 * (cosine(2) - cosine(6)), 2 * (cosine(2) + cosine(6))];
/** The Arai-Agui-Nakajima transform leaves these factors to be folded into the quantization table. */
const SCALES = Array.from(ZIGZAG, (at) => {
  const scale = (frequency: number): number => (frequency === 0 ? 1 : cosine(frequency) * ROOT_2);
  return (scale(at % BLOCK) * scale(at >> 3)) / 8;
});

/** A quantization table, in the order of the scan, as `decodeBlock` wants it. */
export function scaledTable(stepAt: (index: number) => number): Float64Array {
  return Float64Array.from(SCALES, (scale, index) => scale * stepAt(index));
}

/** One colour component as a scan decodes it. */
export interface ScanComponent {
  /** Its samples, which are written four at a time. */
  words: DataView;
  stride: number;
  steps: Float64Array;
  dcTable: HuffmanTable;
  acTable: HuffmanTable;
  /** The DC coefficient of the last block. */
  dc: number;
}

const block = new Float64Array(COEFFICIENTS);

/** Reads one block, and draws it at offset `to` of the component. */
export function decodeBlock(bits: ScanBits, component: ScanComponent, to: number): void {
  const { words, stride, steps } = component;
  const dcSize = bits.symbol(component.dcTable) & 15;
  if (dcSize > 0) component.dc = (component.dc + bits.signed(dcSize)) | 0;
  const mean = component.dc * steps[0] + LEVEL;
  const columns = readDetail(bits, component.acTable, steps);
  if (columns === 0) {
    const samples = Math.imul(clampByte(mean | 0), 0x01010101);
    for (let y = 0; y < BLOCK; y++, to += stride) {
      words.setInt32(to, samples, true);
      words.setInt32(to + 4, samples, true);
    }
    return;
  }
  block[0] = mean;
  for (let x = 0; x < BLOCK; x++) if (((columns | 1) >> x) & 1) transform(x, BLOCK);
  for (let row = 0; row < COEFFICIENTS; row += BLOCK, to += stride) {
    transform(row, 1);
    words.setInt32(to, fourSamples(row), true);
    words.setInt32(to + 4, fourSamples(row + 4), true);
  }
}

/** Reads the AC coefficients. Returns a bit for each column that has one: none, in the many flat blocks. */
function readDetail(bits: ScanBits, table: HuffmanTable, steps: Float64Array): number {
  let columns = 0;
  for (let index = 1; index < COEFFICIENTS; index++) {
    const symbol = bits.symbol(table);
    const size = symbol & 15;
    if (size === 0 && symbol !== SIXTEEN_ZEROS) break;
    index += symbol >> 4;
    if (size === 0 || index >= COEFFICIENTS) continue;
    if (columns === 0) block.fill(0);
    const at = ZIGZAG[index];
    block[at] = bits.signed(size) * steps[index];
    columns |= 1 << (at & 7);
  }
  return columns;
}

function fourSamples(at: number): number {
  const a = block[at] | 0;
  const b = block[at + 1] | 0;
  const c = block[at + 2] | 0;
  const d = block[at + 3] | 0;
  if (((a | b | c | d) & ~0xff) === 0) return a | (b << 8) | (c << 16) | (d << 24);
  return clampByte(a) | (clampByte(b) << 8) | (clampByte(c) << 16) | (clampByte(d) << 24);
}

/** The inverse cosine transform of one row or column, in place. */
function transform(at: number, step: number): void {
  const sum04 = block[at] + block[at + step * 4];
  const difference04 = block[at] - block[at + step * 4];
  const sum26 = block[at + step * 2] + block[at + step * 6];
  const turned26 = (block[at + step * 2] - block[at + step * 6]) * ROOT_2 - sum26;

  const sum17 = block[at + step] + block[at + step * 7];
  const difference17 = block[at + step] - block[at + step * 7];
  const sum53 = block[at + step * 5] + block[at + step * 3];
  const difference53 = block[at + step * 5] - block[at + step * 3];
  const shared = (difference53 + difference17) * ROTATE;
  const odd0 = sum17 + sum53;
  const odd1 = shared - difference53 * ROTATE_HIGH - odd0;
  const odd2 = (sum17 - sum53) * ROOT_2 - odd1;
  const odd3 = shared - difference17 * ROTATE_LOW - odd2;

  block[at] = sum04 + sum26 + odd0;
  block[at + step * 7] = sum04 + sum26 - odd0;
  block[at + step] = difference04 + turned26 + odd1;
  block[at + step * 6] = difference04 + turned26 - odd1;
  block[at + step * 2] = difference04 - turned26 + odd2;
  block[at + step * 5] = difference04 - turned26 - odd2;
  block[at + step * 3] = sum04 - sum26 + odd3;
  block[at + step * 4] = sum04 - sum26 - odd3;
}
