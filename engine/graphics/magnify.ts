import type { Filter } from '../system/options.js';
import { Surface } from './surface.js';

/** The whole of a mix. */
export const FULL_WEIGHT = 256;

/** For each of the `scale` parts of a pixel, the side on which its nearer neighbour lies, and that one's share. */
export function neighbourShares(filter: Filter, scale: number): { side: number; weight: number }[] {
  return Array.from({ length: scale }, (_, part) => {
    const offset = (part + 0.5) / scale - 0.5;
    // Trilinear slopes from centre to centre; linear keeps a pixel's middle, and softens only towards its edge.
    const share = filter === 'none' ? 0 : filter === 'trilinear' ? Math.abs(offset) : 4 * Math.abs(offset) ** 3;
    return { side: offset < 0 ? -1 : 1, weight: Math.round(share * FULL_WEIGHT) };
  });
}

/** Of two 0xRRGGBB colours, with `weight` of the second. */
export function mixColours(one: number, other: number, weight: number): number {
  const rest = FULL_WEIGHT - weight;
  const outer = ((one & 0xff00ff) * rest + (other & 0xff00ff) * weight) >>> 8;
  const middle = ((one & 0xff00) * rest + (other & 0xff00) * weight) >>> 8;
  return (outer & 0xff00ff) | (middle & 0xff00);
}

/** Each pixel as a square, in any format. */
export function enlarge(source: Surface, scale: number): Surface {
  if (scale === 1) return source;
  const large = new Surface(source.width * scale, source.height * scale, source.format);
  for (let y = 0; y < large.height; y++) {
    for (let x = 0; x < large.width; x++)
      large.setPixel(x, y, source.getPixel(Math.floor(x / scale), Math.floor(y / scale)));
  }
  return large;
}

/** Magnifies a small ARGB8888 image, its outline too. Clear pixels lend no colour. */
export function magnifySprite(source: Surface, scale: number, filter: Filter): Surface {
  const large = new Surface(source.width * scale, source.height * scale, source.format);
  const shares = neighbourShares(filter, scale);
  const pixelAt = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= source.width || y >= source.height ? 0 : source.getPixel(x, y);
  for (let y = 0; y < large.height; y++) {
    for (let x = 0; x < large.width; x++) {
      const [across, down] = [shares[x % scale], shares[y % scale]];
      let [colour, alpha] = [0, 0];
      for (let corner = 0; corner < 4; corner++) {
        const [aside, below] = [corner & 1, corner >> 1];
        const pixel = pixelAt(Math.floor(x / scale) + aside * across.side, Math.floor(y / scale) + below * down.side);
        const share =
          (aside ? across.weight : FULL_WEIGHT - across.weight) * (below ? down.weight : FULL_WEIGHT - down.weight);
        const more = ((pixel >>> 24) * share) / FULL_WEIGHT ** 2;
        alpha += more;
        if (more > 0) colour = mixColours(colour, pixel, Math.round((more / alpha) * FULL_WEIGHT));
      }
      large.setPixel(x, y, (Math.round(alpha) << 24) | colour);
    }
  }
  return large;
}
