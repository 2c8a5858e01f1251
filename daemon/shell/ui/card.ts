// What the shell shows over the picture, as plain data. Every area is in screen pixels.
import { moved, rect, rectAt, widthOf, type Rect } from '../../../engine/graphics/rect.js';
import type { Size } from '../../display/viewport.js';
import type { Font } from '../font.js';
import type { Theme } from '../theme.js';
import type { Icon } from './icons.js';

export interface Label {
  kind: 'label';
  area: Rect;
  text: string;
  size: number;
  colour: number;
}

export interface Shape {
  kind: 'shape';
  area: Rect;
  radius: number;
  colour: number;
}

export interface Button {
  kind: 'button';
  /** Stays the same while the button's place and text change. */
  id: string;
  area: Rect;
  text?: string;
  icon?: Icon;
  /** Of the text. */
  size: number;
  /** The text goes under the icon. */
  stacked?: boolean;
  /** It stands out from its neighbours. */
  strong?: boolean;
  /** It is lit at the start, in place of the first. */
  isFirstChoice?: boolean;
  press(): void;
}

export type Item = Label | Shape | Button;

export interface Card {
  area: Rect;
  /** Without one, only the items show. */
  colour?: number;
  radius: number;
  opacity?: number;
  items: Item[];
}

/** What cards are laid out for. */
export class Canvas {
  private readonly unit: number;

  constructor(
    readonly size: Size,
    readonly theme: Theme,
    readonly font: Font,
  ) {
    const [short, long] = [size.width, size.height].sort((a, b) => a - b);
    this.unit = Math.min(short / 480, long / 800);
  }

  /** Lengths are designed for 800x480, upright or not. */
  px(length: number): number {
    return Math.max(1, Math.round(length * this.unit));
  }
}

/** Cuts an area into columns as wide as their `shares`. */
export function columnsOf(area: Rect, shares: readonly number[], gap: number): Rect[] {
  const perShare = (widthOf(area) + gap) / shares.reduce((sum, share) => sum + share, 0);
  let edge = area.left;
  return shares.map((share) =>
    rect(Math.round(edge), area.top, Math.round((edge += share * perShare) - gap), area.bottom),
  );
}

export type ButtonLook = Omit<Button, 'kind' | 'area' | 'size'> & { size?: number };

const PADDING = 24;
const GAP = 10;
const LINE_PITCH = 1.35;

/** Builds a card in the middle of the screen, from the top down. Lengths are the design's. */
export class Dialog {
  readonly items: Item[] = [];
  private readonly width: number;
  private bottom: number;

  constructor(
    private readonly canvas: Canvas,
    width = 420,
  ) {
    this.width = canvas.px(width);
    this.bottom = canvas.px(PADDING - GAP);
  }

  /** The area of the next row. */
  row(height: number): Rect {
    const padding = this.canvas.px(PADDING);
    const top = this.bottom + this.canvas.px(GAP);
    this.bottom = top + this.canvas.px(height);
    return rect(padding, top, this.width - padding, this.bottom);
  }

  /** Nothing for empty text. */
  text(text: string, designSize: number, colour: number, maxLines = 2): this {
    if (text === '') return this;
    const { font } = this.canvas;
    const size = this.canvas.px(designSize);
    const lines = font.wrap(text, size, this.width - 2 * this.canvas.px(PADDING), maxLines);
    this.items.push(...linesIn(this.row(lines.length * designSize * LINE_PITCH), lines, size, colour));
    return this;
  }

  buttons(looks: readonly ButtonLook[], height = 56): this {
    const areas = columnsOf(this.row(height), Array<number>(looks.length).fill(1), this.canvas.px(GAP));
    looks.forEach((look, index) => this.button(look, areas[index]));
    return this;
  }

  button(look: ButtonLook, area: Rect): void {
    this.items.push({ kind: 'button', area, ...look, size: this.canvas.px(look.size ?? 21) });
  }

  finish(): Card {
    const { size, theme } = this.canvas;
    const height = this.bottom + this.canvas.px(PADDING);
    const area = rectAt((size.width - this.width) >> 1, (size.height - height) >> 1, this.width, height);
    const items = this.items.map((item) => ({ ...item, area: moved(item.area, area.left, area.top) }));
    return { area, colour: theme.panel, radius: this.canvas.px(20), items };
  }
}

/** Lines that share the height of an area. */
export function linesIn(area: Rect, lines: readonly string[], size: number, colour: number): Label[] {
  const edge = (index: number): number => Math.round(area.top + ((area.bottom - area.top) * index) / lines.length);
  return lines.map((text, index) => {
    return { kind: 'label', area: rect(area.left, edge(index), area.right, edge(index + 1)), text, size, colour };
  });
}

/** A few lines on a plate that fits them, with its corner at 0, 0. */
export function plate(
  canvas: Canvas,
  text: string,
  designSize: number,
  colours: { plate: number; text: number },
): Card {
  const [size, margin] = [canvas.px(designSize), canvas.px(designSize * 0.55)];
  const room = canvas.size.width - 6 * size;
  const lines = canvas.font.wrap(text, size, room, 20);
  const width = Math.min(room, Math.ceil(Math.max(...lines.map((line) => canvas.font.measure(line, size)))) + 2);
  const inner = rectAt(size, margin, width, Math.round(lines.length * size * LINE_PITCH));
  const area = rect(0, 0, inner.right + size, inner.bottom + margin);
  return { area, colour: colours.plate, radius: canvas.px(14), items: linesIn(inner, lines, size, colours.text) };
}

/** Puts a card `across` and `down` the room that an area leaves it, each from 0 to 1. */
export function placed(card: Card, within: Rect, across: number, down: number): Card {
  const along = (start: number, end: number, from: number, to: number, share: number): number =>
    Math.round(start - from + (end - start - (to - from)) * share);
  const dx = along(within.left, within.right, card.area.left, card.area.right, across);
  const dy = along(within.top, within.bottom, card.area.top, card.area.bottom, down);
  const items = card.items.map((item) => ({ ...item, area: moved(item.area, dx, dy) }));
  return { ...card, area: moved(card.area, dx, dy), items };
}

export function buttonsOf(cards: readonly Card[]): Button[] {
  return cards.flatMap(({ items }) => items.filter((item) => item.kind === 'button'));
}
