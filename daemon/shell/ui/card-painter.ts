import { ARGB8888 } from '../../../engine/graphics/pixel-format.js';
import { heightOf, moved, rect, widthOf, type Rect } from '../../../engine/graphics/rect.js';
import { Surface } from '../../../engine/graphics/surface.js';
import type { Layer } from '../../display/window.js';
import { Painter } from '../painter.js';
import type { Button, Canvas, Card } from './card.js';
import { iconMask } from './icons.js';

/** Turns cards into layers, and draws only those that differ from the ones before. */
export class CardPainter {
  private drawn = new Map<string, Surface>();

  /** The lit button is a layer of its own, so that its card need not be drawn again. */
  layersOf(canvas: Canvas, cards: readonly Card[], lit: Button | undefined, above: readonly Card[]): Layer[] {
    const before = this.drawn;
    this.drawn = new Map();
    const layerOf = (card: Card, isLit: boolean): Layer => {
      const { area } = card;
      const atOrigin = (part: Rect): Rect => moved(part, -area.left, -area.top);
      const local = {
        ...card,
        area: atOrigin(area),
        items: card.items.map((item) => ({ ...item, area: atOrigin(item.area) })),
      };
      const look = JSON.stringify([local, isLit, canvas.theme]);
      const picture = before.get(look) ?? draw(canvas, local, isLit);
      this.drawn.set(look, picture);
      return { picture, area };
    };
    const highlight: Card | undefined = lit && { area: lit.area, radius: 0, items: [lit] };
    return [...cards, ...(highlight ? [highlight] : []), ...above].map((card) => layerOf(card, card === highlight));
  }
}

function draw(canvas: Canvas, { area, colour, radius, opacity = 1, items }: Card, isLit: boolean): Surface {
  // A plain sheet is one pixel, stretched.
  const isPlain = radius === 0 && items.length === 0;
  const picture = new Surface(isPlain ? 1 : widthOf(area), isPlain ? 1 : heightOf(area), ARGB8888);
  const painter = new Painter(picture, canvas.font);
  if (colour !== undefined) painter.fillRounded(area, radius, colour);
  for (const item of items) {
    if (item.kind === 'shape') painter.fillRounded(item.area, item.radius, item.colour);
    else if (item.kind === 'label') painter.text(item.text, item.area, { ...item, align: 'centre' });
    else drawButton(painter, canvas, item, isLit);
  }
  if (opacity < 1) for (let at = 3; at < picture.pixels.length; at += 4) picture.pixels[at] *= opacity;
  return picture;
}

function drawButton(painter: Painter, canvas: Canvas, button: Button, isLit: boolean): void {
  const { area, text = '', icon, size } = button;
  const { theme, font } = canvas;
  const face = isLit ? theme.accent : theme.raised;
  const colour = isLit ? theme.onAccent : button.strong ? theme.accent : theme.text;
  painter.fillRounded(area, Math.min(canvas.px(12), Math.min(widthOf(area), heightOf(area)) >> 2), face);
  const centre = { x: (area.left + area.right) / 2, y: (area.top + area.bottom) / 2 };
  const style = { size, colour, align: 'centre' } as const;
  if (!icon) return painter.text(text, area, style);
  if (text === '') return painter.mask(iconMask(icon, centre, size * 1.3), colour);
  if (button.stacked) {
    painter.mask(iconMask(icon, { x: centre.x, y: area.top + heightOf(area) * 0.38 }, heightOf(area) * 0.46), colour);
    return painter.text(text, rect(area.left, area.bottom - 2 * size, area.right, area.bottom), style);
  }
  const [iconSize, gap] = [size * 1.15, size * 0.5];
  const left = Math.max(area.left + gap, centre.x - (iconSize + gap + font.measure(text, size)) / 2);
  painter.mask(iconMask(icon, { x: left + iconSize / 2, y: centre.y }, iconSize), colour);
  painter.text(text, { ...area, left: Math.round(left + iconSize + gap) }, { size, colour });
}
