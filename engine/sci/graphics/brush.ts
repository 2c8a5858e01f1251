/** The bits of a picture's brush code. */
export const Brush = { size: 0x07, square: 0x10, speckled: 0x20 } as const;

/** For each size of round brush, how far each row reaches from the centre. Size 5 is lopsided in Sierra's too. */
const ROUND_REACH = [
  [0],
  [0, 1, 0],
  [1, 2, 2, 2, 1],
  [1, 2, 3, 3, 3, 2, 1],
  [1, 3, 4, 4, 4, 4, 4, 3, 1],
  [1, 3, 4, 4, 5, 5, 5, 4, 4, 3, 2],
  [2, 4, 5, 5, 6, 6, 6, 6, 6, 5, 5, 4, 2],
  [2, 4, 5, 6, 6, 7, 7, 7, 7, 7, 6, 6, 5, 4, 2],
];

/** The picture format's fixed noise, highest bit first. Its last bit is never used. */
const SPECKLES = Buffer.from('209402249082a4a282090a2212104214914a91110812251022a8142400502404', 'hex');
const SPECKLE_COUNT = 255;
/** Where in the noise each texture begins. */
const TEXTURE_STARTS = Buffer.from(
  '001830c4dc65eb4860bd89040af47d6d85b08e951f220ddf2a78d5731cb440a1b93cca589234ccce' +
    'd742900f8b7f32ed5c9dc899ad4e56a6f768b72582373a51692638529e9a4fa7431080ee3d5935cf' +
    '7974b5a2b19623e0be05f56e19c56649f0d154a9704ba4e2e6e5abe4d2aa4ce3066fc64a75a397e1',
  'hex',
);

/** Visits the points of one dab, measured from the top left of its box. A square dab is a pixel wider than tall. */
export function traceDab(code: number, texture: number, visit: (x: number, y: number) => void): void {
  const size = code & Brush.size;
  let speckle = TEXTURE_STARTS.at(texture) ?? 0;
  for (let y = 0; y <= size * 2; y++) {
    const reach = ROUND_REACH[size][y];
    const [first, last] = code & Brush.square ? [0, size * 2 + 1] : [size - reach, size + reach];
    for (let x = first; x <= last; x++) {
      if (!(code & Brush.speckled) || SPECKLES[speckle >> 3] & (0x80 >> (speckle & 7))) visit(x, y);
      speckle = (speckle + 1) % SPECKLE_COUNT;
    }
  }
}
