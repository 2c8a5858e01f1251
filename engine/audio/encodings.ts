/** A way to store a recording's samples. */
export interface Encoding {
  bits: number;
  decode(bytes: Uint8Array, channels: number): Uint8Array | Int16Array;
}

const DPCM8_STEPS = [0, 1, 2, 3, 6, 10, 15, 21, -21, -15, -10, -6, -3, -2, -1, 0];
/** The 128 step sizes rise in even runs: by so much at a time, up to so much. */
const DPCM16_RUNS = [
  [8, 0x10],
  [0x10, 0x200],
  [8, 0x400],
  [0x40, 0x800],
  [0x100, 0x1000],
  [0x400, 0x2000],
  [0x1000, 0x4000],
];
const DPCM16_STEPS = [0];
for (const [rise, last] of DPCM16_RUNS) {
  for (let step = DPCM16_STEPS[DPCM16_STEPS.length - 1] + rise; step <= last; step += rise) DPCM16_STEPS.push(step);
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

function wide(bits: number, read: (view: DataView, end: number) => number): Encoding {
  const size = bits / 8;
  return {
    bits,
    decode(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const samples = new Int16Array(Math.floor(bytes.length / size));
      for (let at = 0; at < samples.length; at++) samples[at] = read(view, (at + 1) * size);
      return samples;
    },
  };
}

const topWord = (view: DataView, end: number): number => view.getInt16(end - 2, true);

export const ENCODINGS = {
  unsigned8: { bits: 8, decode: (bytes) => bytes },
  signed8: { bits: 8, decode: (bytes) => Uint8Array.from(bytes, (byte) => byte ^ 0x80) },
  signed16: wide(16, topWord),
  signed24: wide(24, topWord),
  signed32: wide(32, topWord),
  float32: wide(32, (view, end) => clamp(view.getFloat32(end - 4, true) * 0x8000, -0x8000, 0x7fff)),
  /** Sierra's: four bits choose a step from the sample before, the high ones first. */
  dpcm8: {
    bits: 4,
    decode(bytes, channels) {
      const samples = new Uint8Array(bytes.length * 2);
      for (let at = 0; at < samples.length; at++) {
        const step = DPCM8_STEPS[(bytes[at >> 1] >> (at & 1 ? 0 : 4)) & 15];
        samples[at] = clamp((at < channels ? 0x80 : samples[at - channels]) + step, 0, 0xff);
      }
      return samples;
    },
  },
  /** Sierra's: a byte is the sign and the size of a step. */
  dpcm16: {
    bits: 8,
    decode(bytes, channels) {
      const samples = new Int16Array(bytes.length);
      for (let at = 0; at < samples.length; at++) {
        const step = DPCM16_STEPS[bytes[at] & 0x7f] * (bytes[at] & 0x80 ? -1 : 1);
        samples[at] = clamp((at < channels ? 0 : samples[at - channels]) + step, -0x8000, 0x7fff);
      }
      return samples;
    },
  },
} satisfies Record<string, Encoding>;
