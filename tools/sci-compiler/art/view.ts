import { BAR_HEIGHT, HEIGHT, WIDTH } from '../../../engine/sci/graphics/maps.js';
import { fail, headOf, operandsOf, type Node } from '../syntax.js';
import { Writer } from '../writer.js';
import { Canvas, PLAIN_STYLE, UNPAINTED, type Studio } from './canvas.js';
import { draw } from './drawing.js';
import { colourAt } from './ink.js';
import { paintPixels } from './strokes.js';

const MAX_LOOPS = 16;
const MAX_CELS = 64;
const LONGEST_RUN = 15;
const COLOURS = Array.from({ length: 16 }, (_, colour) => colour);

/** `(view NUMBER (loop CEL...) (mirror LOOP)...)` */
export function compileView(loops: Node[], studio: Studio, form: Node): Uint8Array {
  if (loops.length === 0 || loops.length > MAX_LOOPS) fail(form, `a view has 1 to ${MAX_LOOPS} loops`);
  const sources = loops.map((loop, index) => {
    if (headOf(loop) === 'loop') return index;
    if (headOf(loop) !== 'mirror') fail(loop, 'expected (loop CEL...) or (mirror LOOP)');
    const source = studio.constants.number(operandsOf(loop, '(mirror LOOP)', 1)[0], 0);
    return source < index && headOf(loops[source]) === 'loop' ? source : fail(loop, 'mirror an earlier, drawn loop');
  });
  const mirrored = sources.reduce((bits, source, index) => (source === index ? bits : bits | (1 << index)), 0);
  const out = new Writer().word(loops.length, mirrored, 0, 0);
  const table = out.length;
  out.word(...sources);
  const offsets = loops.map((loop, index) => {
    const offset = out.length;
    if (sources[index] !== index) return offset;
    const cels = operandsOf(loop, `1 to ${MAX_CELS} cels`, 1, MAX_CELS);
    out.word(cels.length, 0).table(cels, (cel) => writeCel(out, cel, studio));
    return offset;
  });
  sources.forEach((source, index) => out.setWord(table + index * 2, offsets[source]));
  return out.toBytes();
}

/** `(grid ROW...)`, or `(cel WIDTH HEIGHT FORM...)`. */
function paintCel(cel: Node, studio: Studio): Canvas {
  if (headOf(cel) === 'grid') {
    const rows = operandsOf(cel, `1 to ${HEIGHT - BAR_HEIGHT} rows`, 1, HEIGHT - BAR_HEIGHT);
    if (rows[0].text.length > WIDTH) fail(cel, `a cel is at most ${WIDTH} wide`);
    const canvas = new Canvas(rows[0].text.length, rows.length, studio);
    paintPixels(canvas, PLAIN_STYLE, PLAIN_STYLE.origin, rows);
    return canvas;
  }
  const usage = '(grid ROW...) or (cel WIDTH HEIGHT FORM...)';
  if (headOf(cel) !== 'cel') fail(cel, `expected ${usage}`);
  const [width, height, ...forms] = operandsOf(cel, usage, 2, Infinity);
  const { constants } = studio;
  const canvas = new Canvas(
    constants.number(width, 1, WIDTH),
    constants.number(height, 1, HEIGHT - BAR_HEIGHT),
    studio,
  );
  draw(canvas, PLAIN_STYLE, forms);
  return canvas;
}

function writeCel(out: Writer, cel: Node, studio: Studio): void {
  const { width, height, visual } = paintCel(cel, studio);
  const pixels = [...visual].map((pair, at) =>
    pair === UNPAINTED ? pair : colourAt(pair, at % width, Math.floor(at / width)),
  );
  const clear = COLOURS.find((colour) => !pixels.includes(colour)) ?? fail(cel, 'a cel has at most 15 colours');
  // Sierra's interpreter takes the clear colour for a word. Others read its high byte as an empty run.
  out.word(width, height).byte(0, 0).word(clear);
  // A run ends with its row, as Sierra's interpreter needs in order to mirror it.
  for (let at = 0, run = 1; at < pixels.length; at += run, run = 1) {
    while (run < LONGEST_RUN && (at + run) % width !== 0 && pixels[at + run] === pixels[at]) run++;
    out.byte((run << 4) | (pixels[at] === UNPAINTED ? clear : pixels[at]));
  }
}
