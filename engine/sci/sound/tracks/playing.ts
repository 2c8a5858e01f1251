import { MAX_VALUE, type MidiMessage } from '../events.js';
import type { Mark, Score } from './score.js';

const MAX_COUNT = 0x7000;
/** The cue at the end of a fade that leaves the sound playing. */
const FADED = 0xfe;
const MAX_WAITING_CUES = 8;

export interface Fade {
  to: number;
  step: number;
  /** Ticks between two steps, and until the next. */
  rest: number;
  restLeft: number;
  endsSound: boolean;
}

/** A sound that a script has started. This is a stored format. */
export interface Playing {
  /** The address of its Sound object. */
  owner: number;
  number: number;
  /** It plays the audio resource of that number, not the sound resource. */
  isAudio: boolean;
  /** Its tracks keep their channels, so that another song can play on them. */
  isBed: boolean;
  priority: number;
  volume: number;
  loops: boolean;
  /** The hold mark at which it goes back to its loop point, or 0. */
  hold: number;
  pauses: number;
  mutes: number;
  fade: Fade | null;
  /** Its own time, and its next mark; and the same of its loop point. */
  tick: number;
  mark: number;
  loopPoint: { tick: number; mark: number };
  /** How far its recording has got, in frames. */
  position: number;
  count: number;
  /** Those that the script has not yet asked for. A counted one is its count, negated. */
  cues: number[];
  /** It only waits for the script to ask. */
  hasEnded: boolean;
  /** The last of each setting that the script has sent to its channels. */
  sent: MidiMessage[];
}

export function newPlaying(owner: number, number: number): Playing {
  return {
    ...{ owner, number, isAudio: false, isBed: false, priority: 0, volume: MAX_VALUE, loops: false },
    ...{ hold: 0, pauses: 0, mutes: 0, fade: null, tick: 0, mark: 0, loopPoint: { tick: 0, mark: 0 }, position: 0 },
    ...{ count: 0, cues: [], hasEnded: false, sent: [] },
  };
}

export function stepFade(sound: Playing, cuesAtEnd: boolean): void {
  const { fade } = sound;
  if (!fade || fade.restLeft-- > 0) return;
  fade.restLeft = fade.rest;
  if (sound.volume !== fade.to) {
    sound.volume += Math.max(-fade.step, Math.min(fade.step, fade.to - sound.volume));
    return;
  }
  sound.fade = null;
  if (fade.endsSound) sound.hasEnded = true;
  else if (cuesAtEnd) signal(sound, { cue: FADED, counted: false });
}

/** Hears which tick of a song is to be played. When `leaving` for the loop point, no new note should start. */
export type Performer = (tick: number, leaving: boolean) => void;

export function stepSong(sound: Playing, score: Score, perform: Performer): void {
  let reached = reachMarks(sound, score);
  const isOver = sound.tick >= score.endTick;
  // A song that is held at a mark that it lacks goes round at its end.
  if (reached.held || (isOver && (sound.loops || sound.hold !== 0))) {
    perform(sound.tick, true);
    const stood = sound.tick === sound.loopPoint.tick;
    Object.assign(sound, sound.loopPoint);
    // A loop of no length, which keeps a chord sounding, is not played again.
    if (stood) return signal(sound, reached);
    const again = reachMarks(sound, score);
    reached = { held: false, cue: again.cue || reached.cue, counted: again.counted || reached.counted };
  } else if (isOver) {
    // As on the original, the end hides a cue of the same tick.
    sound.hasEnded = true;
    return perform(sound.tick, true);
  }
  signal(sound, reached);
  perform(sound.tick++, false);
}

interface Reached {
  held: boolean;
  cue: number;
  counted: boolean;
}

function reachMarks(sound: Playing, { marks }: Score): Reached {
  const reached = { held: false, cue: 0, counted: false };
  while (!reached.held && sound.mark < marks.length && marks[sound.mark].tick <= sound.tick) {
    const { kind, value }: Mark = marks[sound.mark++];
    if (kind === 'cue') reached.cue = value;
    else if (kind === 'loop') sound.loopPoint = { tick: sound.tick, mark: sound.mark };
    else if (kind === 'hold') reached.held = value !== 0 && value === sound.hold;
    else [sound.count, reached.counted] = [(sound.count % MAX_COUNT) + 1, true];
  }
  return reached;
}

/** The original kept only the newest cue, so that a script which looked too late would wait for ever. */
function signal(sound: Playing, { cue, counted }: Omit<Reached, 'held'>): void {
  if (cue !== 0) sound.cues = [...sound.cues.filter((waiting) => waiting !== cue), cue];
  if (counted) sound.cues.push(-sound.count);
  if (sound.cues.length > MAX_WAITING_CUES) sound.cues = sound.cues.slice(-MAX_WAITING_CUES);
}
