import { chosen, fail, type Node } from '../syntax.js';

const NAMES = 'black navy green teal maroon purple brown silver grey blue lime cyan red pink yellow white';
const COLOURS = Object.fromEntries(NAMES.split(' ').map((name, colour) => [name, colour]));
/** For each EGA colour: its place from dark to bright, and its neighbours in the same hue. */
const BRIGHTNESS = [0, 1, 6, 8, 2, 3, 7, 11, 4, 5, 12, 13, 9, 10, 14, 15];
const DARKER = [0, 0, 0, 1, 0, 1, 4, 8, 0, 1, 2, 3, 4, 5, 6, 7];
const LIGHTER = [8, 9, 10, 11, 12, 13, 14, 15, 7, 11, 14, 15, 14, 15, 15, 15];

/** Gives the new pair of colours, a nibble each, from the old. Undefined leaves the visual map alone. */
export type Ink = ((under: number) => number) | undefined;

/** Above the pairs come the 256 colours of a palette. */
export const FIRST_NUMBERED_INK = 0x100;

export function pairOf(one: number, other = one): number {
  return (Math.min(one, other) << 4) | Math.max(one, other);
}

/** The colour that a pair shows at a point of its chequer. */
export function colourAt(pair: number, x: number, y: number): number {
  if (pair >= FIRST_NUMBERED_INK) return pair - FIRST_NUMBERED_INK;
  return (x ^ y) & 1 ? pair >> 4 : pair & 0x0f;
}

/** Changes one half of the chequer, which is half a step of brightness. */
function shade(steps: number[], half: 0 | 1): Ink {
  return (under) => {
    if (under < 0 || under >= FIRST_NUMBERED_INK) return under;
    const colours = [under >> 4, under & 0x0f].sort((a, b) => BRIGHTNESS[a] - BRIGHTNESS[b]);
    colours[half] = steps[colours[half]];
    return pairOf(colours[0], colours[1]);
  };
}

const SPECIAL_INKS = new Map([
  ['none', undefined],
  ['darker', shade(DARKER, 1)],
  ['lighter', shade(LIGHTER, 0)],
]);

/** `blue`, `blue/cyan`, `darker`, `lighter`, `none`, or the number of a colour in the palette. */
export function inkOf(node: Node): Ink {
  if (SPECIAL_INKS.has(node.text)) return SPECIAL_INKS.get(node.text);
  if (/^\d+$/.test(node.text) && Number(node.text) <= 0xff) return () => FIRST_NUMBERED_INK + Number(node.text);
  const colours = node.text.split('/').map((name) => chosen(node, name, COLOURS, 'a colour'));
  if (colours.length > 2) fail(node, 'a chequer has two colours');
  const pair = pairOf(colours[0], colours.at(1));
  return () => pair;
}

/** Rows of equal width, in which each character must be one of `alphabet`. Gives their indexes in it. */
export function gridOf(rows: Node[], alphabet: string): number[][] {
  return rows.map((row) => {
    const width = rows[0].text.length;
    if (row.kind !== 'atom') fail(row, 'expected a row of pixels');
    if (row.text.length !== width) fail(row, `this row has ${row.text.length} pixels, and the first has ${width}`);
    return [...row.text].map((pixel) =>
      alphabet.includes(pixel) ? alphabet.indexOf(pixel) : fail(row, `"${pixel}" is not a pixel; use ${alphabet}`),
    );
  });
}
