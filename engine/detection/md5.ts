const BLOCK_BYTES = 64;
const SINES = Int32Array.from({ length: 64 }, (_, step) => Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32));
/** For each round: how it mixes, which word each step takes, and how far the steps rotate. */
const ROUNDS = [
  { mix: (b: number, c: number, d: number) => (b & c) | (~b & d), first: 0, stride: 1, turns: [7, 12, 17, 22] },
  { mix: (b: number, c: number, d: number) => (b & d) | (c & ~d), first: 1, stride: 5, turns: [5, 9, 14, 20] },
  { mix: (b: number, c: number, d: number) => b ^ c ^ d, first: 5, stride: 3, turns: [4, 11, 16, 23] },
  { mix: (b: number, c: number, d: number) => c ^ (b | ~d), first: 0, stride: 7, turns: [6, 10, 15, 21] },
];

/** RFC 1321, in hex. An engine has no `node:crypto`. */
export function md5(bytes: Uint8Array): string {
  const message = Buffer.alloc(Math.ceil((bytes.length + 9) / BLOCK_BYTES) * BLOCK_BYTES);
  message.set(bytes);
  message[bytes.length] = 0x80;
  message.writeBigUInt64LE(BigInt(bytes.length) * 8n, message.length - 8);
  const state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);
  for (let block = 0; block < message.length; block += BLOCK_BYTES) {
    let [a, b, c, d] = state;
    for (let step = 0; step < SINES.length; step++) {
      const { mix, first, stride, turns } = ROUNDS[step >> 4];
      const sum =
        (a + mix(b, c, d) + SINES[step] + message.readInt32LE(block + ((first + step * stride) & 15) * 4)) | 0;
      const turn = turns[step & 3];
      a = d;
      d = c;
      c = b;
      b = (b + ((sum << turn) | (sum >>> (32 - turn)))) | 0;
    }
    [a, b, c, d].forEach((word, index) => (state[index] += word));
  }
  const digest = Buffer.alloc(16);
  state.forEach((word, index) => digest.writeInt32LE(word, index * 4));
  return digest.toString('hex');
}
