import type { PixelFormat } from './pixel-format.js';

/** A table for a wider channel would cost more than it saves. */
const MAX_TABLE_BITS = 16;

/** For each of red, green, blue and alpha: what each value of that channel adds to the converted pixel. */
export type ChannelTables = readonly [Int32Array, Int32Array, Int32Array, Int32Array];

const cache = new WeakMap<PixelFormat, WeakMap<PixelFormat, ChannelTables>>();

export function hasTables(from: PixelFormat): boolean {
  return from.bits.every((width) => width <= MAX_TABLE_BITS);
}

/** `from.convert` as tables. The length of each, less one, is its channel's mask. */
export function channelTables(from: PixelFormat, to: PixelFormat): ChannelTables {
  let byTarget = cache.get(from);
  if (!byTarget) cache.set(from, (byTarget = new WeakMap()));
  let tables = byTarget.get(to);
  if (!tables) {
    const table = (channel: number): Int32Array => {
      const ownBits = (2 ** to.bits[channel] - 1) << to.shifts[channel];
      const entry = (_: unknown, value: number): number => from.convert(value << from.shifts[channel], to) & ownBits;
      return Int32Array.from({ length: 2 ** from.bits[channel] }, entry);
    };
    byTarget.set(to, (tables = [table(0), table(1), table(2), table(3)]));
  }
  return tables;
}
