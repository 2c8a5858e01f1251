/** The messages between the daemon and native/bridge.h. Numbers are 32-bit, in the machine's own byte order. */
import { Modifier, type InputEvent, type KeyEvent } from '../../../engine/system/events.js';

export const MAX_PICTURE_SIDE = 4096;
/** A report starts with its kind, its data's length, and the width, height and top of `rows`. */
const HEADER_BYTES = 20;
const MAX_DATA_BYTES = MAX_PICTURE_SIDE ** 2 * 2;
const KINDS = [undefined, 'rows', 'sound', 'title', 'alive'] as const;

export interface Report {
  /** `rows` are RGB565, from `top` down, of a picture that is `width` by `height`. `alive` follows a look for input. */
  kind: NonNullable<(typeof KINDS)[number]>;
  /** Valid only during the call that it is given to. */
  data: Uint8Array;
  width: number;
  height: number;
  top: number;
}

/** Joins the pieces of a stream into reports, in one buffer that is used again. */
export class ReportReader {
  private readonly header = new Int32Array(HEADER_BYTES / 4);
  private readonly headerBytes = new Uint8Array(this.header.buffer);
  private data = new Uint8Array(0);
  /** How much of the header and the data together has come. */
  private have = 0;

  constructor(private readonly onReport: (report: Report) => void) {}

  /** Throws a `RangeError` for a report that makes no sense. */
  read(piece: Uint8Array): void {
    for (let at = 0; at < piece.length;) {
      const inHeader = this.have < HEADER_BYTES;
      const room = inHeader
        ? this.headerBytes.subarray(this.have)
        : this.data.subarray(this.have - HEADER_BYTES, this.header[1]);
      const part = piece.subarray(at, at + room.length);
      room.set(part);
      at += part.length;
      this.have += part.length;
      if (this.have < HEADER_BYTES) return;
      const [number, length, width, height, top] = this.header;
      const kind = KINDS[number];
      if (!kind || length < 0 || length > MAX_DATA_BYTES) throw new RangeError('a message that is damaged or too long');
      if (inHeader) this.expect(kind, length, width, height, top);
      if (this.have < HEADER_BYTES + length) continue;
      this.have = 0;
      this.onReport({ kind, data: this.data.subarray(0, length), width, height, top });
    }
  }

  private expect(kind: Report['kind'], length: number, width: number, height: number, top: number): void {
    const isSide = (side: number): boolean => side > 0 && side <= MAX_PICTURE_SIDE;
    if (kind === 'rows' && !(isSide(width) && isSide(height) && top >= 0 && length <= (height - top) * width * 2)) {
      throw new RangeError(
        `a picture of ${width}x${height} that is damaged, or over ${MAX_PICTURE_SIDE} pixels a side`,
      );
    }
    if (length > this.data.length) this.data = new Uint8Array(length);
  }
}

const ORDERS = ['keyDown', 'keyUp', 'pointerMove', 'buttonDown', 'buttonUp', 'pause', 'resume', 'skipTime'] as const;

interface Details {
  x?: number;
  y?: number;
  /** SDL's number of a key or button, or milliseconds. */
  code?: number;
  modifiers?: number;
  /** One character. */
  text?: string;
}

export function command(order: (typeof ORDERS)[number], details: Details = {}): Buffer {
  const { x = 0, y = 0, code = 0, modifiers = 0, text = '' } = details;
  const bytes = Buffer.from(Int32Array.of(ORDERS.indexOf(order) + 1, x, y, code, modifiers, 0, 0).buffer);
  bytes.write(text, 20, 7);
  return bytes;
}

const SDL_BUTTONS = { left: 1, middle: 2, right: 3 };
const SDL_MODIFIERS = { shift: 0x1, ctrl: 0x40, alt: 0x100 };
/** SDL numbers a key without a character by its USB usage. */
const byUsage = (usage: number): number => usage | (1 << 30);
const SDL_KEYS = new Map<string, number>([
  ...Object.entries({ enter: 13, escape: 27, tab: 9, backspace: 8, delete: 127 }),
  ...Object.entries({ insert: 73, home: 74, pageup: 75, end: 77, pagedown: 78, center: 93 })
    .concat(Object.entries({ right: 79, left: 80, down: 81, up: 82 }))
    .concat(Array.from({ length: 12 }, (_, index) => [`f${index + 1}`, 58 + index]))
    .map(([name, usage]) => [name, byUsage(usage)] as const),
]);

export function inputCommand(event: InputEvent): Buffer {
  if (event.type === 'pointerMove') return command(event.type, event);
  if ('button' in event) {
    return command(event.type, { ...event, code: SDL_BUTTONS[event.button], modifiers: sdlModifiers(event.modifiers) });
  }
  const { type, key } = event;
  const named = SDL_KEYS.get(key);
  const modifiers = event.modifiers | (key === key.toLowerCase() ? 0 : Modifier.shift);
  const text = named || modifiers & (Modifier.ctrl | Modifier.alt) ? '' : key;
  return command(type, { code: named ?? key.toLowerCase().codePointAt(0), modifiers: sdlModifiers(modifiers), text });
}

/** Several engines open their debugger at Ctrl+D, which no setting unbinds. */
export function opensDebugger({ key, modifiers }: KeyEvent): boolean {
  return key.toLowerCase() === 'd' && (modifiers & Modifier.ctrl) !== 0;
}

function sdlModifiers(modifiers: number): number {
  const names = ['shift', 'ctrl', 'alt'] as const;
  return names.reduce((bits, name) => bits | (modifiers & Modifier[name] ? SDL_MODIFIERS[name] : 0), 0);
}
