import { Modifier, NAMED_KEYS, type KeyEvent } from '../../engine/system/events.js';

/** The fields of an SDL key event that matter here. */
export interface RawKey {
  scancode: number;
  key: string | null;
  shift: number | boolean;
  ctrl: number | boolean;
  alt: number | boolean;
}

const FIRST_KEYPAD_SCANCODE = 89;
/** Keypad 1 to 9, 0 and the point, without Num Lock. */
const KEYPAD = ['end', 'down', 'pagedown', 'left', 'center', 'right', 'home', 'up', 'pageup', 'insert', 'delete'];

export function modifiersOf({ shift, ctrl, alt }: Omit<RawKey, 'scancode' | 'key'>): number {
  return (shift ? Modifier.shift : 0) | (ctrl ? Modifier.ctrl : 0) | (alt ? Modifier.alt : 0);
}

/** SDL reports a key, and then the text that it typed in the visitor's layout. This joins the two. */
export class Keyboard {
  modifiers = 0;
  /** What each key that is down was reported as, by scancode. */
  private readonly held = new Map<number, string>();

  /** A press or an auto-repeat; `text` is what SDL sent straight after it. */
  down(raw: RawKey, text = ''): KeyEvent[] {
    const modifiers = (this.modifiers = modifiersOf(raw));
    const name = raw.key === 'return' ? 'enter' : raw.key === 'space' ? ' ' : (raw.key ?? '').toLowerCase();
    const typed = printable(text);
    const keypad = KEYPAD[raw.scancode - FIRST_KEYPAD_SCANCODE] as string | undefined;
    if (NAMED_KEYS.includes(name)) return [this.press(raw, name, modifiers)];
    if (keypad && typed.length === 0) return [this.press(raw, keypad, modifiers)];
    // SDL reports AltGr as alt, but then the text is not the key's own.
    const isChord = (raw.ctrl || raw.alt) && (typed.length === 0 || text.toLowerCase() === name);
    if (isChord) return [...name].length === 1 ? [this.press(raw, name, modifiers)] : [];
    const last = typed.pop();
    return last ? [...this.text(typed.join('')), this.press(raw, last, modifiers & Modifier.shift)] : [];
  }

  up(raw: RawKey): KeyEvent[] {
    const key = this.held.get(raw.scancode);
    this.held.delete(raw.scancode);
    this.modifiers = modifiersOf(raw);
    return key === undefined ? [] : [{ type: 'keyUp', key, modifiers: this.modifiers }];
  }

  /** Text that came without a key, as from an on-screen keyboard. */
  text(text: string): KeyEvent[] {
    return printable(text).flatMap((key): KeyEvent[] => [
      { type: 'keyDown', key, modifiers: 0 },
      { type: 'keyUp', key, modifiers: 0 },
    ]);
  }

  private press(raw: RawKey, key: string, modifiers: number): KeyEvent {
    this.held.set(raw.scancode, key);
    return { type: 'keyDown', key, modifiers };
  }
}

function printable(text: string): string[] {
  return [...text.replace(/\p{Cc}/gu, '')];
}
