import type { MidiMessage } from '../events.js';
import type { InstrumentMap } from '../midi/instrument-map.js';
import type { Capacity } from './allocation.js';

/** A synthesizer on which songs of several tracks are played. */
export interface TrackDevice extends Capacity {
  /** Puts a channel's settings as they are at first, for a track whose instruments `map` names. */
  open(channel: number, map: InstrumentMap): void;
  send(message: MidiMessage): void;
  /** Lets a channel's notes die away. */
  release(channel: number): void;
  /** From 0 to 15. */
  setVolume(volume: number): void;
}
