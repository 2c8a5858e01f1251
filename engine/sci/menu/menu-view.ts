import { contains, moved, rect, rectAt, type Point, type Rect } from '../../graphics/rect.js';
import type { Font } from '../graphics/font.js';
import type { Graphics } from '../graphics/graphics.js';
import { BAR_HEIGHT, BLACK, HEIGHT, MapBit, WIDTH } from '../graphics/maps.js';
import { createPort, Painter } from '../graphics/port.js';
import type { Menu, MenuChoice } from './menu.js';

export const BAR = rect(0, 0, WIDTH, BAR_HEIGHT);
const BAR_FACE = { ...BAR, bottom: BAR_HEIGHT - 1 };
const FIRST_TITLE_X = 8;
const TEXT_INDENT = 9;
const SHORTCUT_MARGIN = 6;
const DROP_PADDING = 22;

/** Draws the bar at the top of the screen, and the menus that drop from it. */
export class MenuView {
  private readonly painter: Painter;
  private readonly font: Font;

  constructor(
    graphics: Graphics,
    private readonly menus: Menu[],
  ) {
    this.painter = new Painter(graphics, createPort(0, 0, WIDTH, HEIGHT, graphics.maps.white));
    this.font = graphics.font(0);
  }

  drawStatus(text: string, colour: number, back: number, left = 0): void {
    this.painter.fill(BAR, BLACK);
    this.painter.fill(BAR_FACE, back);
    this.painter.text(text, left, 1, { font: this.font, colour });
    this.painter.show(BAR);
  }

  drawTitles(): void {
    this.drawStatus(this.menus.map(({ title }) => title).join(''), BLACK, this.painter.port.back, FIRST_TITLE_X);
  }

  /** Drops a menu, and returns the handle of what it covers. */
  drop({ menu, item }: MenuChoice): number {
    const { painter, font } = this;
    const area = this.dropArea(menu);
    const covered = painter.keep(area, MapBit.visual);
    painter.invert(this.titleArea(menu));
    painter.erase(area);
    painter.frame(area);
    this.menus[menu].items.forEach(({ text, shortcut, separator, enabled }, index) => {
      const row = this.itemArea({ menu, item: index });
      const style = { font, dimmed: !enabled };
      if (separator) {
        const y = row.top + (font.height >> 1) - 1;
        for (let x = row.left + 1; x < row.right; x += 2) painter.fill(rectAt(x, y, 1, 1));
      } else {
        painter.text(text, area.left + TEXT_INDENT, row.top, style);
        painter.text(shortcut, area.right - SHORTCUT_MARGIN - font.widthOf(shortcut), row.top, style);
      }
      if (index === item) painter.invert(row);
    });
    painter.show(BAR);
    painter.show(area);
    return covered;
  }

  titleAt({ x, y }: Point): number {
    return this.menus.findIndex((_, menu) => contains({ ...this.titleArea(menu), bottom: BAR_HEIGHT }, x, y));
  }

  itemAt(menu: number, { x, y }: Point): number {
    return this.menus[menu].items.findIndex((_, item) => contains(this.itemArea({ menu, item }), x, y));
  }

  private titleArea(menu: number): Rect {
    const before = this.menus.slice(0, menu).reduce((width, { title }) => width + this.font.widthOf(title), 0);
    return rectAt(FIRST_TITLE_X + before, 0, this.font.widthOf(this.menus[menu].title), BAR_FACE.bottom);
  }

  private dropArea(menu: number): Rect {
    const { items } = this.menus[menu];
    const widest = (part: 'text' | 'shortcut'): number =>
      Math.max(0, ...items.map((item) => (item.separator ? 0 : this.font.widthOf(item[part]))));
    const width = DROP_PADDING + widest('text') + (widest('shortcut') || -5);
    const area = rectAt(this.titleArea(menu).left - 1, BAR_FACE.bottom, width, items.length * this.font.height + 2);
    return moved(area, Math.min(0, WIDTH - area.right), 0);
  }

  private itemArea({ menu, item }: MenuChoice): Rect {
    const { left, top, right } = this.dropArea(menu);
    return rectAt(left + 1, top + 1 + item * this.font.height, right - left - 2, this.font.height);
  }
}
