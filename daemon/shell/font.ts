import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Point } from '../../engine/graphics/rect.js';
import { rasterize, type Mask } from './rasterize.js';
import { unpackWoff } from './woff.js';

/** The little of opentype.js that is used; it ships no types. */
interface Face {
  unitsPerEm: number;
  charToGlyphIndex(character: string): number;
  glyphs: { get(index: number): Shape };
}

interface Shape {
  advanceWidth: number;
  getPath(x: number, y: number, size: number): Outline;
}

interface Outline {
  commands: (({ type: 'M' | 'L' } & Point) | ({ type: 'Q'; x1: number; y1: number } & Point) | { type: 'Z' })[];
}

/** The mask is placed relative to the pen, which stands on the baseline. */
export interface Glyph extends Mask {
  advance: number;
}

interface Letter {
  shape: Shape;
  /** As a share of the size. */
  advance: number;
}

const WEIGHTS = { regular: 500, bold: 700 };
/** The parts that the font comes in, and the letters to look for in each. A part is read when first needed. */
const SUBSETS: [string, RegExp][] = [
  ['latin', /./su],
  ['cyrillic', /[\p{Script=Cyrillic}№]/u],
  ['cyrillic-ext', /\p{Script=Cyrillic}/u],
  ['greek', /\p{Script=Greek}|[\u0374-\u0387]/u],
  ['greek-ext', /\p{Script=Greek}/u],
  ['latin-ext', /\p{Script=Latin}|\p{Script=Common}/u],
  ['vietnamese', /\p{Script=Latin}/u],
];
const CURVE_SEGMENTS = 6;
const MAX_CACHED_GLYPHS = 2000;
const ELLIPSIS = '…';
/** Soft hyphens, joiners and the like, and accents that no letter of the font is made with. */
const UNSEEN = /[\p{Default_Ignorable_Code_Point}\p{Mark}]/gu;

const require = createRequire(import.meta.url);
/** For all fonts: the faces by file, and the glyphs by weight, size and letter. */
const faces = new Map<string, Face>();
const drawn = new Map<string, Glyph>();

/** Inter, at any size in pixels. A letter that it lacks shows as a question mark. */
export class Font {
  private readonly letters = new Map<string, Letter>();
  private heavier: Font | undefined;

  constructor(private readonly weight: keyof typeof WEIGHTS = 'regular') {}

  get bold(): Font {
    return (this.heavier ??= this.weight === 'bold' ? this : new Font('bold'));
  }

  glyphs(text: string, size: number): Glyph[] {
    return lettersOf(text).map((character) => this.glyph(character, size));
  }

  measure(text: string, size: number): number {
    return lettersOf(text).reduce((width, character) => width + this.letter(character).advance * size, 0);
  }

  /** `text`, cut with an ellipsis if it is wider than `width`. */
  fit(text: string, size: number, width: number): string {
    let used = 0;
    let fitting = '';
    const room = width - this.measure(ELLIPSIS, size);
    for (const character of lettersOf(text)) {
      used += this.letter(character).advance * size;
      if (used > width) return fitting.trimEnd() + ELLIPSIS;
      if (used <= room) fitting += character;
    }
    return text;
  }

  /** Breaks at spaces. The last line takes all that is left, and is cut when it is drawn. */
  wrap(text: string, size: number, width: number, maxLines: number): string[] {
    const [first, ...words] = text.split(' ');
    const lines = [first];
    for (const word of words) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length < maxLines && this.measure(longer, size) > width) lines.push(word);
      else lines[lines.length - 1] = longer;
    }
    return lines;
  }

  /** Puts spaces into the words that are wider than `width`, for `wrap` to break at. */
  breakWords(text: string, size: number, width: number): string {
    let used = 0;
    const letters = lettersOf(text).map((letter) => {
      const advance = this.letter(letter).advance * size;
      used = letter === ' ' ? 0 : used + advance;
      if (used <= width) return letter;
      used = advance;
      return ` ${letter}`;
    });
    return letters.join('');
  }

  private glyph(character: string, size: number): Glyph {
    const key = `${this.weight} ${size} ${character}`;
    const cached = drawn.get(key);
    if (cached) return cached;
    const { shape, advance } = this.letter(character);
    const glyph = { ...rasterize(flatten(shape.getPath(0, 0, size))), advance: advance * size };
    if (drawn.size >= MAX_CACHED_GLYPHS) drawn.clear();
    drawn.set(key, glyph);
    return glyph;
  }

  /** Enough to measure by, which costs far less than drawing. */
  private letter(character: string): Letter {
    const cached = this.letters.get(character);
    if (cached) return cached;
    const letter = this.find(character) ?? this.letter('?');
    if (this.letters.size >= MAX_CACHED_GLYPHS) this.letters.clear();
    this.letters.set(character, letter);
    return letter;
  }

  private find(character: string): Letter | undefined {
    for (const [subset] of SUBSETS.filter(([, letters]) => letters.test(character))) {
      const face = this.face(subset);
      const index = face.charToGlyphIndex(character);
      if (!index) continue;
      const shape = face.glyphs.get(index);
      return { shape, advance: shape.advanceWidth / face.unitsPerEm };
    }
    return undefined;
  }

  private face(subset: string): Face {
    const name = `inter-${subset}-${WEIGHTS[this.weight]}-normal.woff`;
    let face = faces.get(name);
    if (!face) {
      const opentype = require('opentype.js') as { parse(font: ArrayBuffer, options: { lowMemory: boolean }): Face };
      const file = readFileSync(require.resolve(`@fontsource/inter/files/${name}`));
      face = opentype.parse(unpackWoff(file), { lowMemory: true });
      faces.set(name, face);
    }
    return face;
  }
}

function lettersOf(text: string): string[] {
  return [...text.normalize().replace(UNSEEN, '').replace(/\s/g, ' ')];
}

/** TrueType outlines have only lines and quadratic curves. */
function flatten({ commands }: Outline): Point[][] {
  const contours: Point[][] = [];
  for (const command of commands) {
    if (command.type === 'M') contours.push([]);
    const contour = contours[contours.length - 1];
    if (command.type === 'Q') {
      const from = contour[contour.length - 1];
      for (let step = 1; step < CURVE_SEGMENTS; step++) {
        const t = step / CURVE_SEGMENTS;
        const along = (a: number, b: number, c: number): number => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
        contour.push({ x: along(from.x, command.x1, command.x), y: along(from.y, command.y1, command.y) });
      }
    }
    if (command.type !== 'Z') contour.push({ x: command.x, y: command.y });
  }
  return contours;
}
