import { rectAt } from '../../../engine/graphics/rect.js';
import { Dialog, type ButtonLook, type Canvas, type Card } from '../ui/card.js';
import type { Panel } from './panel.js';

export interface KeypadOptions {
  title: string;
  /** The code is handed over as soon as it is this long. */
  length: number;
  entered(code: string): void;
  cancelled: () => void;
  /** What is amiss, if anything. While it is `locked`, the keypad takes no digits. */
  trouble(): { text: string; locked: boolean } | undefined;
}

const DIGIT_ROWS = ['123', '456', '789'];

/** Digits, backspace and cancel, with a dot for each digit typed. */
export class Keypad implements Panel {
  readonly isForStaff = true;
  readonly isSecret = true;
  private code = '';
  /** Enter was pressed on a keyboard before the code was whole. */
  private tooShort = false;
  private typesOnKeys = false;

  constructor(private readonly options: KeypadOptions) {}

  key(key: string): boolean {
    if (/^\d$/.test(key)) this.add(key);
    else if (key === 'backspace' || key === 'delete') this.erase();
    else if (key === 'enter' && this.typesOnKeys) this.tooShort = this.code !== '';
    else return (this.typesOnKeys = false);
    return (this.typesOnKeys = true);
  }

  card(canvas: Canvas): Card {
    const { theme } = canvas;
    const { title, length, cancelled } = this.options;
    const error = this.tooShort ? `It has ${length} digits` : this.code === '' && this.options.trouble()?.text;
    const dialog = new Dialog(canvas, 330).heading(error || title, 22, error ? theme.notice : theme.text);
    const row = dialog.row(34);
    const [pitch, dot] = [canvas.px(length > 8 ? 23 : 32), canvas.px(16)];
    for (let index = 0; index < length; index++) {
      const left = (row.left + row.right - (length - 1) * pitch - dot) >> 1;
      const colour = index < this.code.length ? theme.accentText : error ? theme.notice : theme.raised;
      dialog.items.push({
        kind: 'shape',
        area: rectAt(left + index * pitch, row.top + (dot >> 2), dot, dot),
        radius: dot,
        changes: true,
        colour,
      });
    }
    const digit = (text: string): ButtonLook => ({ id: text, text, size: 28, press: () => this.add(text) });
    for (const digits of DIGIT_ROWS) dialog.buttons([...digits].map(digit), 64);
    const cancel: ButtonLook = { id: 'cancel', icon: 'close', press: cancelled };
    return dialog
      .buttons([cancel, digit('0'), { id: 'erase', icon: 'backspace', press: () => this.erase() }], 64)
      .finish();
  }

  private add(digit: string): void {
    if (this.options.trouble()?.locked) return;
    const code = this.code + digit;
    const isWhole = code.length >= this.options.length;
    this.code = isWhole ? '' : code;
    this.tooShort = false;
    if (isWhole) this.options.entered(code);
  }

  private erase(): void {
    this.code = this.code.slice(0, -1);
    this.tooShort = false;
  }
}
