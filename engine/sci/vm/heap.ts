import { GameError } from '../../system/engine.js';
import { stringAt } from '../resource/reader.js';

export const MEMORY_SIZE = 0x10000;
/** Scripts take any number below 1000 for a text resource, so nothing may live there. */
export const STACK_START = 0x0400;
export const STACK_END = 0x2400;
/** How much freed memory is left untouched for a while. Scripts often use an object just after they free it. */
const QUARANTINE_BYTES = 4096;

/** An address and a size. */
type Block = [number, number];

export interface HeapState {
  bytes: Uint8Array;
  used: Block[];
  free: Block[];
  quarantined: Block[];
}

export function signed(word: number): number {
  return (word << 16) >> 16;
}

/**
 * The 64 KiB that scripts can address. Any address may be read or written, as on the original, but the allocator
 * keeps its books outside, where a stray write cannot reach them.
 */
export class Heap {
  /** One byte longer than memory, so that a word at the last address stays inside. */
  readonly bytes = new Uint8Array(MEMORY_SIZE + 1);
  private readonly view = new DataView(this.bytes.buffer);
  private used = new Map<number, number>();
  /** Sorted by address; no two touch. */
  private free: Block[] = [[STACK_END, MEMORY_SIZE - STACK_END]];
  private quarantined: Block[] = [];
  private quarantinedBytes = 0;

  /** `onReuse` hears of each block just before it is handed out. */
  constructor(private readonly onReuse: (start: number, end: number) => void = (): void => undefined) {}

  word(address: number): number {
    return this.view.getUint16(address & 0xffff, true);
  }

  setWord(address: number, value: number): void {
    this.view.setUint16(address & 0xffff, value, true);
  }

  /** A null pointer reads as no text. */
  string(address: number): string {
    return address === 0 ? '' : stringAt(this.bytes, address);
  }

  setString(address: number, text: string): void {
    if (address === 0) return;
    for (let at = 0; at < text.length; at++) this.bytes[(address + at) & 0xffff] = text.charCodeAt(at);
    this.bytes[(address + text.length) & 0xffff] = 0;
  }

  /**
   * A zeroed block, as high as it fits; with `from`, the first that fits from that address up, if any does. Scripts go
   * upwards and small things downwards, which keeps large gaps whole.
   */
  allocate(size: number, from = MEMORY_SIZE): number {
    const needed = Math.max(2, (size + 1) & ~1);
    const fits = ([, length]: Block): boolean => length >= needed;
    if (!this.free.some(fits)) this.releaseQuarantine(0);
    const above = this.free.findIndex(([start, length]) => start + length - Math.max(start, from) >= needed);
    const index = above < 0 ? this.free.findLastIndex(fits) : above;
    if (index < 0) throw new GameError(`out of heap: no room for ${needed} more bytes`);
    const [start, length] = this.free[index];
    const address = above < 0 ? start + length - needed : Math.max(start, from);
    const leftOver: Block[] = [
      [start, address - start],
      [address + needed, start + length - address - needed],
    ];
    this.free.splice(index, 1, ...leftOver.filter(([, left]) => left > 0));
    this.used.set(address, needed);
    this.bytes.fill(0, address, address + needed);
    this.onReuse(address, address + needed);
    return address;
  }

  /** The size of each allocated block, by its address. */
  get blocks(): ReadonlyMap<number, number> {
    return this.used;
  }

  isAllocated(address: number): boolean {
    return this.used.has(address);
  }

  /** Ignores an address that is not the start of a block, such as one freed already. */
  release(address: number): void {
    const size = this.used.get(address);
    if (size === undefined) return;
    this.used.delete(address);
    this.releaseQuarantine(QUARANTINE_BYTES);
    this.quarantined.push([address, size]);
    this.quarantinedBytes += size;
  }

  get freeBytes(): number {
    return this.free.reduce((sum, [, size]) => sum + size, this.quarantinedBytes);
  }

  save(): HeapState {
    return { bytes: this.bytes, used: [...this.used], free: this.free, quarantined: this.quarantined };
  }

  load(state: HeapState): void {
    this.bytes.set(state.bytes);
    this.used = new Map(state.used);
    this.free = state.free;
    this.quarantined = state.quarantined;
    this.quarantinedBytes = state.quarantined.reduce((sum, [, size]) => sum + size, 0);
  }

  private releaseQuarantine(keepBytes: number): void {
    while (this.quarantinedBytes > keepBytes) {
      const [block] = this.quarantined.splice(0, 1);
      this.quarantinedBytes -= block[1];
      const after = this.free.findIndex(([address]) => address > block[0]);
      const index = after < 0 ? this.free.length : after;
      this.free.splice(index, 0, block);
      this.joinWithNext(index);
      if (index > 0) this.joinWithNext(index - 1);
    }
  }

  private joinWithNext(index: number): void {
    const gap = this.free[index];
    const next = this.free.at(index + 1);
    if (next?.[0] !== gap[0] + gap[1]) return;
    gap[1] += next[1];
    this.free.splice(index + 1, 1);
  }
}
