import type { Sample } from '../../audio/sample-source.js';
import type { Reader } from '../resource/reader.js';
import { TICKS_PER_SECOND } from '../timing.js';

export const CHANNEL_COUNT = 16;
export const Status = {
  noteOff: 0x80,
  noteOn: 0x90,
  control: 0xb0,
  program: 0xc0,
  pressure: 0xd0,
  bend: 0xe0,
} as const;

export const Control = {
  pedal: 0x40,
  voices: 0x4b,
  rewindOnPause: 0x4c,
  velocity: 0x4e,
  cue: 0x60,
  allNotesOff: 0x7b,
} as const;

const HAS_SAMPLE = 2;
const LONG_DELAY = 0xf8;
const LONG_DELAY_TICKS = 240;
const [EXCLUSIVE, END_EXCLUSIVE, END_OF_SONG] = [0xf0, 0xf7, 0xfc];
/** Program changes on this channel are cues for scripts, and the highest marks where a loop returns to. */
const CUE_CHANNEL = 15;
const LOOP_POINT = 127;
const SAMPLE_HEADER = { size: 44, rate: 14, length: 32 };

export interface SongEvent {
  tick: number;
  /** A `Status` with the channel in its low bits. */
  status: number;
  a: number;
  b: number;
}

export interface Song {
  /** How many voices each channel wants, and a bit for each device that should play it. */
  channels: { voices: number; devices: number }[];
  events: SongEvent[];
  /** Where a repeat starts. */
  loop: { index: number; tick: number };
  endTick: number;
  /** A recording, which is played in place of the notes. */
  sample?: Sample;
}

export function isCue({ status, a }: SongEvent): boolean {
  return status === (Status.program | CUE_CHANNEL) && a !== LOOP_POINT;
}

/** A header, then MIDI events with delays in ticks. A song that is cut short ends there. */
export function readSong(data: Reader, early: boolean): Song {
  const hasSample = data.byte() === HAS_SAMPLE;
  const header = data.take(early ? CHANNEL_COUNT : CHANNEL_COUNT * 2);
  const channels = Array.from({ length: CHANNEL_COUNT }, (_, at) =>
    // The early header's flag for the AdLib is its lowest bit.
    early
      ? { voices: header[at] >> 4, devices: (header[at] & 1) << 2 }
      : { voices: header[at * 2], devices: header[at * 2 + 1] },
  );
  const song: Song = { channels, events: [], loop: { index: 0, tick: 0 }, endTick: 0 };
  readEvents(data, song);
  if (!hasSample || early) return song;

  // The last channel's place in the header holds the offset of the byte before the sample, or 0.
  const { voices: high, devices: low } = channels.splice(-1, 1, { voices: 0, devices: 0 })[0];
  if (high || low) data.position = ((high << 8) | low) + 1;
  else if (data.remaining > 0 && data.peek() === END_OF_SONG) data.byte();
  const sample = readSample(data);
  if (!sample) return song;
  const endTick = Math.ceil((sample.data.length * TICKS_PER_SECOND) / sample.rate);
  return { channels, events: [], loop: { index: 0, tick: 0 }, endTick, sample };
}

function readEvents(data: Reader, song: Song): void {
  const next = (): number => (data.remaining > 0 ? data.byte() : END_OF_SONG);
  let status = 0;
  for (let delay = next(); delay !== END_OF_SONG; delay = next()) {
    song.endTick += delay === LONG_DELAY ? LONG_DELAY_TICKS : delay;
    if (delay === LONG_DELAY) continue;
    if (data.remaining === 0 || data.peek() & 0x80) status = next();
    if (status === END_OF_SONG) return;
    if (status >= EXCLUSIVE) {
      while (status === EXCLUSIVE && data.remaining > 0 && data.byte() !== END_EXCLUSIVE);
      continue;
    }
    const kind = status & 0xf0;
    const a = next() & 0x7f;
    const b = kind === Status.program || kind === Status.pressure ? 0 : next() & 0x7f;
    if (status === (Status.program | CUE_CHANNEL) && a === LOOP_POINT) {
      song.loop = { index: song.events.length, tick: song.endTick };
    } else {
      song.events.push({ tick: song.endTick, status, a, b });
    }
  }
}

function readSample(data: Reader): Sample | undefined {
  if (data.remaining <= SAMPLE_HEADER.size) return undefined;
  const rate = data.at(data.position + SAMPLE_HEADER.rate).word();
  const length = data.at(data.position + SAMPLE_HEADER.length).word();
  data.take(SAMPLE_HEADER.size);
  return rate > 0 ? { rate, data: data.take(Math.min(length, data.remaining)) } : undefined;
}
