/** Keys that type no character. */
export const NAMED_KEYS = [
  ...['enter', 'escape', 'tab', 'backspace', 'delete', 'insert'],
  ...['up', 'down', 'left', 'right', 'home', 'end', 'pageup', 'pagedown', 'center'],
  ...['f1', 'f2', 'f3', 'f4', 'f5', 'f6', 'f7', 'f8', 'f9', 'f10', 'f11', 'f12'],
] as readonly string[];

/** Bits of an event's `modifiers`. */
export const Modifier = { shift: 1, ctrl: 2, alt: 4 } as const;

export type PointerButton = 'left' | 'middle' | 'right';

export interface KeyEvent {
  type: 'keyDown' | 'keyUp';
  /** One of `NAMED_KEYS`, or the character typed (`A`, `!`, `é`, a space). With ctrl or alt, the key's own character. */
  key: string;
  modifiers: number;
}

/** Positions are game pixels, always on the screen. */
export interface PointerMoveEvent {
  type: 'pointerMove';
  x: number;
  y: number;
}

export interface ButtonEvent {
  type: 'buttonDown' | 'buttonUp';
  button: PointerButton;
  x: number;
  y: number;
  modifiers: number;
}

export type InputEvent = KeyEvent | PointerMoveEvent | ButtonEvent;
