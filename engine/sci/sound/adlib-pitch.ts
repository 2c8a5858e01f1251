import type { Pitch } from '../../audio/opl-operator.js';
import { BEND_CENTRE } from './events.js';

/** An operator's level counts down from this. */
export const LOUDEST = 63;
const [LOWEST_NOTE, HIGHEST_NOTE] = [12, 107];
/** Pitches come in quarters of a semitone, and the wheel reaches an octave either way. */
const STEPS_PER_OCTAVE = 48;
const BEND_PER_STEP = 171;
const NUMBER_OF_C = 343;

/** Sierra's drivers pass over the other notes. */
export function hasPitch(note: number): boolean {
  return note >= LOWEST_NOTE && note <= HIGHEST_NOTE;
}

export function pitchOf(note: number, bend: number): Pitch {
  const step = Math.max(0, note * 4 + Math.trunc((bend - BEND_CENTRE) / BEND_PER_STEP));
  const number = Math.round(NUMBER_OF_C * 2 ** ((step % STEPS_PER_OCTAVE) / STEPS_PER_OCTAVE));
  return { number, block: Math.max(0, Math.min(7, Math.floor(step / STEPS_PER_OCTAVE) - 1)) };
}
