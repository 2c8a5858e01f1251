import type { Point, Rect } from '../../graphics/rect.js';
import { Modifier, type ButtonEvent, type KeyEvent } from '../../system/events.js';
import type { System } from '../../system/system.js';
import { keyCodeOf } from './keys.js';

export const EventType = { none: 0, mouseDown: 1, mouseUp: 2, key: 4, direction: 0x40, said: 0x80 } as const;

/** The BIOS shift flags. The extra mouse buttons are reported as keys held down. */
const Flag = { shift: 0x03, ctrl: 0x04, alt: 0x08 } as const;
const BUTTON_FLAGS = { left: 0, middle: Flag.ctrl, right: Flag.shift };
/** The oldest go first, since a game may never ask for some type of event. */
const MAX_QUEUED = 64;
/** In a mask, asks to see an event and leave it queued. */
const PEEK = 0x8000;

export interface SciEvent extends Point {
  type: number;
  message: number;
  modifiers: number;
}

export interface EventQueueState {
  events: SciEvent[];
  pointer: Point;
  /** Where the pointer must stay, if not on the whole screen. */
  limits?: Rect;
}

/** The player's input in the form that scripts know. */
export class EventQueue {
  private events: SciEvent[] = [];
  private position: Point;
  private limits: Rect | undefined;

  constructor(private readonly system: System) {
    this.position = { ...system.screen.pointer };
  }

  get pointer(): Readonly<Point> {
    return this.position;
  }

  /** The oldest event of a type in `mask`; others stay queued. */
  take(mask: number): SciEvent | undefined {
    this.collect();
    const index = this.events.findIndex(({ type }) => type & mask);
    if (index < 0) return undefined;
    return mask & PEEK ? this.events[index] : this.events.splice(index, 1)[0];
  }

  /** Moves the pointer for the game, until the player next moves it. */
  warp(x: number, y: number): void {
    this.collect();
    this.system.screen.movePointer(x, y);
    this.moveTo(this.system.screen.pointer);
  }

  /** Keeps the pointer inside an area of the screen, or frees it. */
  confine(limits: Rect | undefined): void {
    this.collect();
    this.limits = limits;
    this.moveTo(this.position);
  }

  save(): EventQueueState {
    this.collect();
    return { events: this.events, pointer: this.position, limits: this.limits };
  }

  load(state: EventQueueState): void {
    ({ events: this.events, pointer: this.position, limits: this.limits } = state);
  }

  /** Drops input that was meant for the game that ran before this one, and puts the pointer where this one has it. */
  takeOver(): void {
    while (this.system.pollEvent());
    this.system.screen.movePointer(this.position.x, this.position.y);
  }

  private collect(): void {
    for (let event = this.system.pollEvent(); event; event = this.system.pollEvent()) {
      if ('x' in event) this.moveTo(event);
      if (event.type === 'keyDown') this.addKey(event);
      else if ('button' in event) this.addButton(event);
    }
  }

  private moveTo({ x, y }: Point): void {
    const { left, top, right, bottom } = this.limits ?? { left: x, top: y, right: x + 1, bottom: y + 1 };
    this.position = { x: Math.max(left, Math.min(right - 1, x)), y: Math.max(top, Math.min(bottom - 1, y)) };
    if (this.position.x !== x || this.position.y !== y)
      this.system.screen.movePointer(this.position.x, this.position.y);
  }

  private addKey(event: KeyEvent): void {
    const message = keyCodeOf(event);
    if (message !== undefined) this.add(EventType.key, message, flagsOf(event.modifiers));
  }

  private addButton({ type, button, modifiers }: ButtonEvent): void {
    this.add(
      type === 'buttonDown' ? EventType.mouseDown : EventType.mouseUp,
      0,
      flagsOf(modifiers) | BUTTON_FLAGS[button],
    );
  }

  private add(type: number, message: number, modifiers: number): void {
    if (this.events.push({ type, message, modifiers, ...this.position }) > MAX_QUEUED) this.events.shift();
  }
}

function flagsOf(modifiers: number): number {
  const flag = (name: keyof typeof Flag): number => (modifiers & Modifier[name] ? Flag[name] : 0);
  return flag('shift') | flag('ctrl') | flag('alt');
}
