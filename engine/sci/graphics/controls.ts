import { grown, rect, rectAt, widthOf, type Rect } from '../../graphics/rect.js';
import { Key } from '../input/keys.js';
import type { Heap } from '../vm/heap.js';
import type { SciObject } from '../vm/object.js';
import type { Graphics } from './graphics.js';
import type { Painter } from './port.js';
import { Align, SUBTITLE_RULE } from './text-layout.js';

export const ControlType = { button: 1, text: 2, edit: 3, icon: 4, list: 6, aliasedList: 7 } as const;
const State = { enabled: 0x01, selected: 0x08, framedIcon: 0x20 } as const;

const BLINK_TICKS = 30;
const ARROW_HEIGHT = 10;
const [UP_ARROW, DOWN_ARROW] = ['\x18', '\x19'];
const CTRL_C = 3;

/** The blinking mark in a text field. */
export interface CaretState {
  /** What is inverted at the moment, in the coordinates of the field's port. */
  area: Rect | null;
  nextBlink: number;
}

/** Draws the buttons, labels, fields, icons and lists of dialogs on the active port. */
export class Controls {
  caret: CaretState = { area: null, nextBlink: 0 };

  constructor(
    private readonly graphics: Graphics,
    private readonly heap: Heap,
    private readonly ticks: () => number,
  ) {}

  /** Returns the areas of the screen that hold a label's linked text. `spoken` picks a text's language. */
  draw(control: SciObject, spoken: (text: string, rule?: string) => string): Rect[] {
    const painter = this.graphics.windows.active;
    const area = control.rect('ns');
    const type = control.word('type');
    if (type === ControlType.text)
      return this.drawLabel(painter, control, area, spoken(this.textOf(control), SUBTITLE_RULE));
    if (type === ControlType.button) this.drawButton(painter, control, area, spoken(this.textOf(control)));
    else if (type === ControlType.edit) this.drawField(painter, control, area);
    else if (type === ControlType.icon) this.drawIcon(painter, control, area);
    else if (type === ControlType.list || type === ControlType.aliasedList) this.drawList(painter, control, area);
    return [];
  }

  highlight(control: SciObject): void {
    const type = control.word('type');
    if (type !== ControlType.button && type !== ControlType.text && type !== ControlType.icon) return;
    const painter = this.graphics.windows.active;
    painter.invert(control.rect('ns'));
    painter.show(control.rect('ns'));
  }

  /** Applies a key to a text field; without one, lets its caret blink. */
  edit(control: SciObject, key: number | undefined): void {
    if (control.word('type') !== ControlType.edit) return;
    const painter = this.graphics.windows.active;
    const area = control.rect('ns');
    if (key !== undefined) {
      this.applyKey(control, key, widthOf(area));
      this.drawFieldText(painter, control, area);
      this.toggleCaret(painter, control, area);
      painter.show(area);
    } else if (this.ticks() >= this.caret.nextBlink) {
      this.toggleCaret(painter, control, area);
      painter.show(area);
    }
  }

  private applyKey(control: SciObject, key: number, width: number): void {
    let text = this.textOf(control);
    let cursor = Math.min(control.word('cursor'), text.length);
    if (key === Key.home) cursor = 0;
    else if (key === Key.end) cursor = text.length;
    else if (key === Key.left) cursor = Math.max(0, cursor - 1);
    else if (key === Key.right) cursor = Math.min(text.length, cursor + 1);
    else if (key === Key.delete) text = text.slice(0, cursor) + text.slice(cursor + 1);
    else if (key === Key.backspace && cursor > 0) text = text.slice(0, --cursor) + text.slice(cursor + 1);
    else if (key === CTRL_C) [text, cursor] = ['', 0];
    else if (key >= 0x20 && key <= 0xff && text.length < control.int('max')) {
      const longer = text.slice(0, cursor) + String.fromCharCode(key) + text.slice(cursor);
      if (this.graphics.font(control.word('font')).widthOf(longer) < width) [text, cursor] = [longer, cursor + 1];
    }
    this.heap.setString(control.word('text'), text);
    control.set('cursor', cursor);
  }

  private drawButton(painter: Painter, control: SciObject, area: Rect, text: string): void {
    const state = control.word('state');
    const font = this.graphics.font(control.word('font'));
    painter.erase(grown(area, 1));
    painter.frame(grown(area, 1));
    painter.textBox(text, grown(area, -1), {
      font,
      align: Align.centre,
      dimmed: !(state & State.enabled),
    });
    if (state & State.selected) painter.frame(area);
    painter.showIfSettled(grown(area, 1));
  }

  private drawLabel(painter: Painter, control: SciObject, area: Rect, text: string): Rect[] {
    const font = this.graphics.font(control.word('font'));
    painter.erase(grown(area, 1));
    const links = painter.textBox(text, area, { font, align: control.int('mode') });
    if (control.word('state') & State.selected) painter.frame(area);
    painter.showIfSettled(area);
    return links;
  }

  private drawField(painter: Painter, control: SciObject, area: Rect): void {
    this.drawFieldText(painter, control, area);
    painter.frame(grown(area, 1));
    if (control.word('state') & State.selected) this.toggleCaret(painter, control, area);
    painter.showIfSettled(grown(area, 1));
  }

  private drawFieldText(painter: Painter, control: SciObject, area: Rect): void {
    painter.erase(area);
    this.caret.area = null;
    painter.textBox(this.textOf(control), area, { font: this.graphics.font(control.word('font')) });
  }

  private toggleCaret(painter: Painter, control: SciObject, field: Rect): void {
    const font = this.graphics.font(control.word('font'));
    const text = this.textOf(control);
    const cursor = control.word('cursor');
    const left = field.left + font.widthOf(text.slice(0, cursor));
    const area = this.caret.area ?? rectAt(left, field.top, font.widthOf(text.charAt(cursor)) || 1, font.height);
    painter.invert(area);
    this.caret = { area: this.caret.area ? null : area, nextBlink: this.ticks() + BLINK_TICKS };
  }

  private drawIcon(painter: Painter, control: SciObject, area: Rect): void {
    const cel = { view: control.word('view'), loop: control.int('loop'), cel: control.int('cel') };
    const drawn = painter.cel(cel, area.left, area.top, control.has('priority') ? control.int('priority') : -1);
    if (control.word('state') & State.framedIcon) painter.frame(area);
    painter.showIfSettled(area);
    painter.showIfSettled(drawn);
  }

  /** Its text is a row of entries of `x` bytes each. `topString`, once `lsTop`, is the first shown; `cursor` the chosen. */
  private drawList(painter: Painter, control: SciObject, area: Rect): void {
    const outer = grown(area, 1);
    const arrows = { font: this.graphics.font(0), align: Align.centre };
    painter.erase(area);
    painter.frame(outer);
    painter.textBox(UP_ARROW, { ...outer, top: area.top }, arrows);
    painter.textBox(DOWN_ARROW, { ...outer, top: outer.bottom - ARROW_HEIGHT }, arrows);
    const inner = rect(area.left, area.top + ARROW_HEIGHT, area.right, area.bottom - ARROW_HEIGHT);
    painter.frame(grown(inner, 1));

    const font = this.graphics.font(control.word('font'));
    const entrySize = Math.max(1, control.word('x'));
    let entry = control.word(control.has('topString') ? 'topString' : 'lsTop') || control.word('text');
    for (let top = inner.top; top + font.height <= inner.bottom && font.height > 0; top += font.height) {
      const text = this.heap.string(entry).slice(0, entrySize);
      if (text === '') break;
      painter.text(text, inner.left, top, { font });
      if (entry === control.word('cursor') && control.word('type') === ControlType.list) {
        painter.invert(rect(inner.left, top, inner.right, top + font.height));
      }
      entry = (entry + entrySize) & 0xffff;
    }
    painter.showIfSettled(outer);
  }

  private textOf(control: SciObject): string {
    return this.heap.string(control.word('text'));
  }
}
