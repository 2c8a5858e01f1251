import type { Mixer } from '../../audio/mixer.js';
import { startsNote, type MidiMessage } from './events.js';
import type { MappedInstrument } from './midi/instrument-map.js';

/** What the debugger has changed of how songs sound. The game cannot tell, and no save holds it. */
export interface SoundOverrides {
  /** By the songs' own numbers. */
  mutedChannels: Set<number>;
  /** By the songs' program numbers; `null` is silent. */
  instruments: Map<number, Partial<OverriddenInstrument> | null>;
}

export interface OverriddenInstrument extends MappedInstrument {
  /** The key of the drum that it strikes in place of any note. */
  drum?: number;
  /** From -8192 to 8191, a semitone either way. */
  fineTuning?: number;
}

/** By mixer, which outlasts a restart or a restore. */
export const soundOverrides = new WeakMap<Mixer, SoundOverrides>();

/** Only the starts of notes are held back, so that a channel comes back in as it should be. */
export function isMuted(mixer: Mixer, message: MidiMessage): boolean {
  return soundOverrides.get(mixer)?.mutedChannels.has(message.status & 0x0f) === true && startsNote(message);
}

export function overridden(
  mixer: Mixer,
  program: number,
  usual: MappedInstrument | null | undefined,
): OverriddenInstrument | null | undefined {
  const overrides = soundOverrides.get(mixer);
  if (!overrides) return usual;
  const change = overrides.instruments.get(program);
  if (change === null || (!usual && change?.program === undefined && change?.drum === undefined)) return null;
  // The tuning that another instrument left on the channel must be undone.
  return { program, shift: 0, bendRange: 2, volume: 0, ...usual, fineTuning: 0, ...change };
}
