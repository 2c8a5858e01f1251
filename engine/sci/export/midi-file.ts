import { Status, type SongEvent } from '../sound/events.js';
import type { Mark } from '../sound/tracks/score.js';

/** At the usual 120 beats a minute, this makes a tick of the file a sixtieth of a second, like the game's. */
const TICKS_PER_BEAT = 30;
const Meta = { start: 0xff, marker: 0x06, end: 0x2f, tempo: 0x51 } as const;
const HALF_A_SECOND = [0x07, 0xa1, 0x20];
const SEVERAL_TRACKS = 1;

interface Timed {
  tick: number;
  bytes: number[];
}

/** A Standard MIDI File with a track for the marks, and one for each channel. `events` must be in order. */
export function midiFile(events: SongEvent[], marks: Mark[], endTick: number): Uint8Array {
  const conductor = [
    { tick: 0, bytes: meta(Meta.tempo, HALF_A_SECOND) },
    ...marks
      .toSorted((a, b) => a.tick - b.tick)
      .map(({ tick, kind, value }) => ({
        tick,
        bytes: meta(Meta.marker, [...Buffer.from(kind === 'loop' ? kind : `${kind} ${value}`)]),
      })),
  ];
  const channels = [...new Set(events.map(({ status }) => status & 0x0f))].sort((a, b) => a - b);
  const parts = channels.map((channel) => events.filter(({ status }) => (status & 0x0f) === channel).map(timed));
  const tracks = [conductor, ...parts].map((track) => chunk('MTrk', trackBytes(track, endTick)));
  return Buffer.concat([chunk('MThd', [0, SEVERAL_TRACKS, 0, tracks.length, 0, TICKS_PER_BEAT]), ...tracks]);
}

function timed({ tick, status, a, b }: SongEvent): Timed {
  const isShort = (status & 0xf0) === Status.program || (status & 0xf0) === Status.pressure;
  return { tick, bytes: isShort ? [status, a] : [status, a, b] };
}

function meta(type: number, data: number[]): number[] {
  return [Meta.start, type, data.length, ...data];
}

function trackBytes(track: Timed[], endTick: number): number[] {
  const whole = [...track, { tick: Math.max(endTick, track.at(-1)?.tick ?? 0), bytes: meta(Meta.end, []) }];
  return whole.flatMap(({ tick, bytes }, at) => [...variableLength(tick - (whole[at - 1]?.tick ?? 0)), ...bytes]);
}

function variableLength(value: number): number[] {
  const bytes = [value & 0x7f];
  for (let rest = value >>> 7; rest > 0; rest >>>= 7) bytes.unshift(0x80 | (rest & 0x7f));
  return bytes;
}

function chunk(name: string, data: number[]): Buffer {
  const header = Buffer.alloc(8, name);
  header.writeUInt32BE(data.length, 4);
  return Buffer.concat([header, Buffer.from(data)]);
}
