import type { Reader } from '../resource/reader.js';

export const CHANNEL_COUNT = 16;
export const DRUM_CHANNEL = 9;
/** Program changes on this channel are cues for scripts, and the highest marks where a loop returns to. */
export const CUE_CHANNEL = 15;
export const LOOP_POINT = 127;
export const BEND_CENTRE = 0x2000;
/** The largest value in a MIDI message, and the full volume of a channel or a sound. */
export const MAX_VALUE = 127;
/** The full volume of the game as a whole. */
export const MAX_VOLUME = 15;
export const END_OF_SONG = 0xfc;

export const Status = {
  noteOff: 0x80,
  noteOn: 0x90,
  control: 0xb0,
  program: 0xc0,
  pressure: 0xd0,
  bend: 0xe0,
} as const;

export const Control = {
  modulation: 0x01,
  volume: 0x07,
  pan: 0x0a,
  pedal: 0x40,
  voices: 0x4b,
  rewindOnPause: 0x4c,
  /** SCI0's meaning of the number that later mutes a channel. */
  velocity: 0x4e,
  mute: 0x4e,
  hold: 0x52,
  cue: 0x60,
  allNotesOff: 0x7b,
} as const;

export const LONG_DELAY = 0xf8;
export const LONG_DELAY_TICKS = 240;
const [EXCLUSIVE, END_EXCLUSIVE] = [0xf0, 0xf7];

export interface MidiMessage {
  /** A `Status` with the channel in its low bits. */
  status: number;
  a: number;
  b: number;
}

export interface SongEvent extends MidiMessage {
  tick: number;
}

export function startsNote({ status, b }: MidiMessage): boolean {
  return (status & 0xf0) === Status.noteOn && b > 0;
}

export function endsNote({ status, b }: MidiMessage): boolean {
  return (status & 0xf0) === Status.noteOff || ((status & 0xf0) === Status.noteOn && b === 0);
}

/** MIDI messages, each after a delay in ticks. Data that is cut short ends there. */
export function readEvents(data: Reader): { events: SongEvent[]; endTick: number } {
  const next = (): number => (data.remaining > 0 ? data.byte() : END_OF_SONG);
  const events: SongEvent[] = [];
  let [status, tick] = [0, 0];
  for (let delay = next(); delay !== END_OF_SONG; delay = next()) {
    tick += delay === LONG_DELAY ? LONG_DELAY_TICKS : delay;
    if (delay === LONG_DELAY) continue;
    if (data.remaining === 0 || data.peek() & 0x80) status = next();
    if (status === END_OF_SONG) break;
    if (status >= EXCLUSIVE) {
      while (status === EXCLUSIVE && data.remaining > 0 && data.byte() !== END_EXCLUSIVE);
      continue;
    }
    const kind = status & 0xf0;
    const a = next() & 0x7f;
    const b = kind === Status.program || kind === Status.pressure ? 0 : next() & 0x7f;
    events.push({ tick, status, a, b });
  }
  return { events, endTick: tick };
}
