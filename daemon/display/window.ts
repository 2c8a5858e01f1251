import type { Rect } from '../../engine/graphics/rect.js';
import type { Surface } from '../../engine/graphics/surface.js';
import type { InputEvent } from '../../engine/system/events.js';
import type { Size } from './viewport.js';

/** What a visitor does. Games get all but the wheel, whose `notches` count downwards. */
export type VisitorInput = InputEvent | { type: 'wheel'; notches: number };

export interface WindowListener {
  /** Positions are screen pixels. */
  input(event: VisitorInput): void;
  resized(): void;
  /** The window's contents are gone and must be drawn again. */
  exposed(): void;
  /** The user of a desktop closed the window. */
  closed(): void;
  /** The window can no longer be drawn on. */
  lost(reason: string): void;
}

/** A place to put pictures. */
export interface Window {
  readonly driver: string;
  /** In pixels. */
  readonly size: Size;
  listener?: WindowListener;
  /** Shows `picture` scaled to `viewport`, with black around it. */
  draw(picture: Surface, viewport: Rect): void;
  /** Whether a mouse shows as an arrow. Games draw their own cursor. */
  showPointer(visible: boolean): void;
  close(): void;
}
