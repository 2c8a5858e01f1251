import { NAMED_KEYS, type InputEvent } from '../../../engine/system/events.js';

const CAPACITY = 1024;
const EVENT_WORDS = 5;
const [WRITTEN, READ, HEADER_WORDS] = [0, 1, 2];
const TYPES = ['keyDown', 'keyUp', 'pointerMove', 'buttonDown', 'buttonUp'] as const;
const BUTTONS = ['left', 'middle', 'right'] as const;

/** A queue of events in shared memory, for one writer and one reader. */
export class InputRing {
  static readonly BYTES = (HEADER_WORDS + CAPACITY * EVENT_WORDS) * 4;
  private readonly words: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.words = new Int32Array(memory);
  }

  /** Returns false, and drops the event, when the ring is full. */
  push(event: InputEvent): boolean {
    const at = Atomics.load(this.words, WRITTEN);
    const next = (at + 1) % CAPACITY;
    if (next === Atomics.load(this.words, READ)) return false;
    this.words.set(encode(event), HEADER_WORDS + at * EVENT_WORDS);
    Atomics.store(this.words, WRITTEN, next);
    return true;
  }

  shift(): InputEvent | undefined {
    const at = Atomics.load(this.words, READ);
    if (at === Atomics.load(this.words, WRITTEN)) return undefined;
    const event = decode(this.words.subarray(HEADER_WORDS + at * EVENT_WORDS));
    Atomics.store(this.words, READ, (at + 1) % CAPACITY);
    return event;
  }
}

/** A key is its code point, or below zero its place among the named keys. */
function encode(event: InputEvent): number[] {
  const type = TYPES.indexOf(event.type);
  if ('key' in event) {
    const named = NAMED_KEYS.indexOf(event.key);
    return [type, named < 0 ? (event.key.codePointAt(0) ?? 0) : ~named, event.modifiers, 0, 0];
  }
  if ('button' in event) return [type, BUTTONS.indexOf(event.button), event.modifiers, event.x, event.y];
  return [type, 0, 0, event.x, event.y];
}

function decode([typeCode, code, modifiers, x, y]: Int32Array): InputEvent {
  const type = TYPES[typeCode];
  if (type === 'pointerMove') return { type, x, y };
  if (type === 'buttonDown' || type === 'buttonUp') return { type, button: BUTTONS[code], x, y, modifiers };
  return { type, key: code < 0 ? NAMED_KEYS[~code] : String.fromCodePoint(code), modifiers };
}
