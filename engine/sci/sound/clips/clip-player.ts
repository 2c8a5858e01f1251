import type { Mixer } from '../../../audio/mixer.js';
import { TICKS_PER_SECOND } from '../../timing.js';
import { MAX_VALUE } from '../events.js';
import type { ClipId, ClipLibrary, SpeechSettings } from './clip-library.js';
import { ClipOutput } from './clip-output.js';
import { ticksOf, type Clip } from './clip.js';

const NOT_PLAYING = -1;
/** Scripts take a longer time for a negative one. */
const MAX_TICKS = 0x7fff;

export interface ClipPlayerState extends SpeechSettings {
  current: { id: ClipId; tick: number; isPaused: boolean } | null;
  volume: number;
  /** How many have been started, by which a script learns that another has cut its own short. */
  plays: number;
}

/** DoAudio's player: one recording at a time, mostly speech. */
export class ClipPlayer {
  state: ClipPlayerState = { current: null, volume: MAX_VALUE, plays: 0, language: 1, rate: 11_025 };
  /** Of `current`; a restored game opens it anew. */
  private clip: Clip | undefined;
  private readonly output: ClipOutput;

  constructor(
    mixer: Mixer,
    private readonly library: ClipLibrary,
  ) {
    this.output = new ClipOutput(mixer, 'speech');
  }

  get isPlaying(): boolean {
    return this.state.current?.isPaused === false;
  }

  /** In ticks. */
  get position(): number {
    const { current } = this.state;
    return current ? Math.min(MAX_TICKS, current.tick) : NOT_PLAYING;
  }

  /** Stops what is playing, and returns the length of this one in ticks: 0 if it cannot be played. */
  prepare(id: ClipId): number {
    this.stop();
    this.clip = this.library.clip(id);
    return this.clip ? Math.min(MAX_TICKS, ticksOf(this.clip)) : 0;
  }

  play(id: ClipId): number {
    const ticks = this.prepare(id);
    if (this.clip) this.state.current = { id, tick: 0, isPaused: false };
    this.state.plays++;
    return ticks;
  }

  stop(): void {
    this.state.current = null;
  }

  pause(paused: boolean): void {
    if (this.state.current) this.state.current.isPaused = paused;
  }

  /** A language that the game has no speech in changes nothing. */
  chooseLanguage(language: number): void {
    if (this.library.hasLanguage(language)) this.state.language = language;
  }

  tick(): void {
    const { current, volume } = this.state;
    this.output.silence();
    if (!current || current.isPaused) return;
    const clip = (this.clip ??= this.library.clip(current.id));
    if (!clip) return this.stop();
    const framesIn = (ticks: number): number => (ticks * clip.rate) / TICKS_PER_SECOND;
    this.output.follow(clip, framesIn(current.tick), volume, false);
    if (framesIn(++current.tick) >= clip.frames) this.stop();
  }
}
