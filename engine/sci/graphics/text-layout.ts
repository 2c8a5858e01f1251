import type { Font } from './font.js';

/** How wide text may grow when a script names no width. */
const DEFAULT_WIDTH = 192;

export const Align = { right: -1, left: 0, centre: 1 } as const;

/** Breaks text into lines at line ends, at spaces, or else within a word that is too long by itself. */
export function wrapText(text: string, font: Font, width: number): string[] {
  const lines: string[] = [];
  for (let start = 0; start < text.length;) {
    let end = start;
    let lastSpace = start;
    for (let used = 0; end < text.length && text[end] !== '\n' && text[end] !== '\r'; end++) {
      if (text[end] === ' ') lastSpace = end;
      used += font.widthOf(text[end]);
      if (used > width) break;
    }
    let next = end + 1;
    if (text.startsWith('\r\n', end)) {
      next++;
    } else if (end < text.length && text[end] !== '\n' && text[end] !== '\r') {
      end = next = lastSpace > start ? lastSpace : Math.max(end, start + 1);
      while (lastSpace > start && text[next] === ' ') next++;
    }
    lines.push(text.slice(start, end));
    start = next;
  }
  return lines;
}

/** A negative `maxWidth` keeps the text on one line; zero wraps at the default width and shrinks to fit. */
export function measureText(text: string, font: Font, maxWidth: number): { width: number; height: number } {
  if (maxWidth < 0) return { width: font.widthOf(text), height: font.height };
  const lines = wrapText(text, font, maxWidth || DEFAULT_WIDTH);
  const widest = lines.reduce((most, line) => Math.max(most, font.widthOf(line)), 0);
  return { width: maxWidth || Math.min(widest, DEFAULT_WIDTH), height: lines.length * font.height };
}
