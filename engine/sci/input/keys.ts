import { Modifier, type KeyEvent } from '../../system/events.js';
import { toDosCode } from '../resource/code-page.js';

/** Keys as the PC's BIOS reports them: a character, or else a scan code in the high byte. */
export const Key = {
  backspace: 0x08,
  tab: 0x09,
  enter: 0x0d,
  escape: 0x1b,
  home: 0x4700,
  up: 0x4800,
  pageup: 0x4900,
  left: 0x4b00,
  center: 0x4c00,
  right: 0x4d00,
  end: 0x4f00,
  down: 0x5000,
  pagedown: 0x5100,
  insert: 0x5200,
  delete: 0x5300,
} as const;

/** By direction number: stop, then clockwise from north. */
export const DIRECTION_KEYS: readonly number[] = [
  ...[Key.center, Key.up, Key.pageup, Key.right, Key.pagedown],
  ...[Key.down, Key.end, Key.left, Key.home],
];

const SHIFT_TAB = 0x0f00;
/** The scan codes of F1, alone and with each modifier. */
const F1 = { plain: 0x3b, shift: 0x54, ctrl: 0x5e, alt: 0x68 };
/** The keyboard's rows, with the scan code that each begins at. */
const ROWS = new Map([
  ['1234567890', 0x78],
  ['qwertyuiop', 0x10],
  ['asdfghjkl', 0x1e],
  ['zxcvbnm', 0x2c],
]);

/** For F1 to F10. */
export function functionKey(number: number, first = F1.plain): number {
  return (first + number - 1) << 8;
}

export function altKey(character: string): number | undefined {
  for (const [row, first] of ROWS) {
    const column = row.indexOf(character.toLowerCase());
    if (column >= 0) return (first + column) << 8;
  }
  return undefined;
}

export function ctrlKey(character: string): number | undefined {
  return /^[a-z]$/i.test(character) ? character.charCodeAt(0) & 0x1f : undefined;
}

/** Undefined for a key that a PC of the time did not have. */
export function keyCodeOf({ key, modifiers }: KeyEvent): number | undefined {
  const [shift, ctrl, alt] = [Modifier.shift, Modifier.ctrl, Modifier.alt].map((bit) => (modifiers & bit) !== 0);
  if (key === 'tab' && shift) return SHIFT_TAB;
  if (Object.hasOwn(Key, key)) return Key[key as keyof typeof Key];
  if (/^f([1-9]|10)$/.test(key)) {
    return functionKey(Number(key.slice(1)), alt ? F1.alt : ctrl ? F1.ctrl : shift ? F1.shift : F1.plain);
  }
  if (key.length !== 1) return undefined;
  return alt ? altKey(key) : ctrl ? ctrlKey(key) : toDosCode(key);
}
