import { crossBlit } from '../graphics/blit.js';
import { XRGB8888 } from '../graphics/pixel-format.js';
import { Surface } from '../graphics/surface.js';
import type { Movie } from './movie.js';

/** Levels of each channel, which make 252 colours. */
const [REDS, GREENS, BLUES] = [6, 7, 6];
const BAYER_4X4 = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const level = (step: number, steps: number): number => Math.round(((Math.floor(step) % steps) * 255) / (steps - 1));
const COLOUR_CUBE = Uint8Array.from(
  Array.from({ length: REDS * GREENS * BLUES }, (_, colour) => [
    level(colour / BLUES / GREENS, REDS),
    level(colour / BLUES, GREENS),
    level(colour, BLUES),
  ]).flat(),
);

/**
 * Draws a movie's picture in the middle of a CLUT8 surface, shrunk if it does not fit and dithered if it is in true
 * colour. Returns the palette to show it with.
 */
export function drawIn256Colours(target: Surface, { picture, palette }: Movie): Uint8Array {
  const scale = Math.min(1, target.width / picture.width, target.height / picture.height);
  const [width, height] = [picture.width, picture.height].map((length) => Math.max(1, Math.round(length * scale)));
  const [left, top] = [(target.width - width) >> 1, (target.height - height) >> 1];
  const { isClut8 } = picture.format;
  const colours = isClut8 ? palette : COLOUR_CUBE;
  let source = picture;
  if (!isClut8 && picture.format !== XRGB8888) {
    source = new Surface(picture.width, picture.height, XRGB8888);
    crossBlit(source, picture);
  }
  target.fill(darkest(colours));
  for (let y = 0; y < height; y++) {
    const row = source.row(Math.floor((y * picture.height) / height));
    for (let x = 0, to = (top + y) * target.pitch + left; x < width; x++, to++) {
      const from = Math.floor((x * picture.width) / width);
      target.pixels[to] = isClut8 ? row[from] : dithered(row, from * 4, (BAYER_4X4[(y & 3) * 4 + (x & 3)] + 0.5) / 16);
    }
  }
  return colours;
}

function dithered(row: Uint8Array, at: number, threshold: number): number {
  const step = (value: number, steps: number): number => Math.floor((value * (steps - 1)) / 255 + threshold);
  return (step(row[at + 2], REDS) * GREENS + step(row[at + 1], GREENS)) * BLUES + step(row[at], BLUES);
}

function darkest(palette: Uint8Array): number {
  const brightness = (colour: number): number =>
    palette[colour * 3] + palette[colour * 3 + 1] + palette[colour * 3 + 2];
  let best = 0;
  for (let colour = 1; colour * 3 < palette.length; colour++) if (brightness(colour) < brightness(best)) best = colour;
  return best;
}
