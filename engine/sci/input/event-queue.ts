import type { Point } from '../../graphics/rect.js';
import { Modifier, type ButtonEvent, type KeyEvent } from '../../system/events.js';
import type { System } from '../../system/system.js';
import { keyCodeOf } from './keys.js';

export const EventType = { none: 0, mouseDown: 1, mouseUp: 2, key: 4, direction: 0x40, said: 0x80 } as const;

/** The BIOS shift flags. The extra mouse buttons are reported as keys held down. */
const Flag = { shift: 0x03, ctrl: 0x04, alt: 0x08 } as const;
const BUTTON_FLAGS = { left: 0, middle: Flag.ctrl, right: Flag.shift };
/** The oldest go first, since a game may never ask for some type of event. */
const MAX_QUEUED = 64;

export interface SciEvent extends Point {
  type: number;
  message: number;
  modifiers: number;
}

export interface EventQueueState {
  events: SciEvent[];
  pointer: Point;
}

/** The player's input in the form that scripts know. */
export class EventQueue {
  private events: SciEvent[] = [];
  private position: Point;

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
    return index < 0 ? undefined : this.events.splice(index, 1)[0];
  }

  /** Moves the pointer for the game, until the player next moves it. */
  warp(x: number, y: number): void {
    this.collect();
    this.system.screen.movePointer(x, y);
    this.position = { ...this.system.screen.pointer };
  }

  save(): EventQueueState {
    this.collect();
    return { events: this.events, pointer: this.position };
  }

  load(state: EventQueueState): void {
    ({ events: this.events, pointer: this.position } = state);
  }

  /** Drops input that was meant for the game that ran before this one, and puts the pointer where this one has it. */
  takeOver(): void {
    while (this.system.pollEvent());
    this.system.screen.movePointer(this.position.x, this.position.y);
  }

  private collect(): void {
    for (let event = this.system.pollEvent(); event; event = this.system.pollEvent()) {
      if ('x' in event) this.position = { x: event.x, y: event.y };
      if (event.type === 'keyDown') this.addKey(event);
      else if ('button' in event) this.addButton(event);
    }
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
