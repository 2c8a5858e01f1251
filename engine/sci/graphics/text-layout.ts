import type { Font } from './font.js';

/** How wide text may grow when a script names no width. */
const DEFAULT_WIDTH = 192;

/** Between a text and its subtitle, in a game that shows two languages. */
export const SUBTITLE_RULE = '\r----------\r';

export const Align = { right: -1, left: 0, centre: 1 } as const;

/** What `|f1|` and `|c1|` choose. Undefined for a number that the game has not given a meaning. */
export interface TextCodes {
  font(index: number): Font | undefined;
  colour(index: number): number | undefined;
}

interface Look {
  font: Font;
  /** Undefined for the text's own. */
  colour: number | undefined;
  /** Between two `|r|`: something that the player may click on. */
  linked: boolean;
}

export interface Line {
  runs: { text: string; look: Look }[];
  width: number;
  height: number;
}

/** Text without its codes, and how each character looks. */
interface Marked {
  text: string;
  looks: Look[];
}

function mark(source: string, font: Font, codes: TextCodes | undefined): Marked {
  const marked: Marked = { text: '', looks: [] };
  let look: Look = { font, colour: undefined, linked: false };
  (codes ? source.split('|') : [source]).forEach((part, index) => {
    if (index % 2 === 0) {
      marked.text += part;
      marked.looks.length = marked.text.length;
      marked.looks.fill(look, marked.text.length - part.length);
      return;
    }
    const number = parseInt(part.slice(1), 10);
    const resets = Number.isNaN(number);
    if (part.startsWith('c')) look = { ...look, colour: resets ? undefined : (codes?.colour(number) ?? look.colour) };
    else if (part.startsWith('f')) look = { ...look, font: resets ? font : (codes?.font(number) ?? look.font) };
    else if (part.startsWith('r')) look = { ...look, linked: !look.linked };
  });
  return marked;
}

function lineOf({ text, looks }: Marked, start: number, end: number): Line {
  const line: Line = { runs: [], width: 0, height: looks[start].font.height };
  for (let first = start, at = start + 1; at <= end; at++) {
    const look = looks[first];
    if (at < end && looks[at] === look) continue;
    line.runs.push({ text: text.slice(first, at), look });
    line.width += look.font.widthOf(text.slice(first, at));
    line.height = Math.max(line.height, look.font.height);
    first = at;
  }
  return line;
}

/** Breaks text into lines at line ends, at spaces, or else within a word that is too long by itself. */
export function wrapText(source: string, font: Font, width: number, codes?: TextCodes): Line[] {
  const marked = mark(source, font, codes);
  const { text, looks } = marked;
  const lines: Line[] = [];
  for (let start = 0; start < text.length;) {
    let end = start;
    let lastSpace = start;
    for (let used = 0; end < text.length && text[end] !== '\n' && text[end] !== '\r'; end++) {
      if (text[end] === ' ') lastSpace = end;
      used += looks[end].font.widthOf(text[end]);
      if (used > width) break;
    }
    let next = end + 1;
    if (text.startsWith('\r\n', end)) {
      next++;
    } else if (end < text.length && text[end] !== '\n' && text[end] !== '\r') {
      end = next = lastSpace > start ? lastSpace : Math.max(end, start + 1);
      while (lastSpace > start && text[next] === ' ') next++;
    }
    lines.push(lineOf(marked, start, end));
    start = next;
  }
  return lines;
}

/** A negative `maxWidth` keeps the text on one line; zero wraps at the default width and shrinks to fit. */
export function measureText(
  text: string,
  font: Font,
  maxWidth: number,
  codes?: TextCodes,
): { width: number; height: number } {
  if (maxWidth < 0) {
    const marked = mark(text, font, codes);
    return marked.text === '' ? { width: 0, height: font.height } : lineOf(marked, 0, marked.text.length);
  }
  const lines = wrapText(text, font, maxWidth || DEFAULT_WIDTH, codes);
  const widest = lines.reduce((most, line) => Math.max(most, line.width), 0);
  const height = lines.reduce((sum, line) => sum + line.height, 0);
  return { width: maxWidth || Math.min(widest, DEFAULT_WIDTH), height };
}
