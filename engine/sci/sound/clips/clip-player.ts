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
  /** One that is `ready` waits to be resumed. */
  current: { id: ClipId; tick: number; mode: 'ready' | 'playing' | 'paused' } | null;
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
    return this.state.current?.mode === 'playing';
  }

  /** In ticks. */
  get position(): number {
    const { current } = this.state;
    return current && current.mode !== 'ready' ? Math.min(MAX_TICKS, current.tick) : NOT_PLAYING;
  }

  /** Returns its length in ticks, which is 0 for one that cannot be played. */
  start(id: ClipId, mode: 'ready' | 'playing'): number {
    this.stop();
    this.clip = this.library.clip(id);
    if (!this.clip) return 0;
    this.state.current = { id, tick: 0, mode };
    if (mode === 'playing') this.state.plays++;
    return Math.min(MAX_TICKS, ticksOf(this.clip));
  }

  stop(): void {
    this.state.current = null;
  }

  pause(): void {
    if (this.state.current?.mode === 'playing') this.state.current.mode = 'paused';
  }

  resume(): void {
    if (this.state.current) this.state.current.mode = 'playing';
  }

  /** A language that the game has no speech in changes nothing. */
  chooseLanguage(language: number): void {
    if (this.library.hasLanguage(language)) this.state.language = language;
  }

  tick(): void {
    const { current, volume } = this.state;
    this.output.silence();
    if (current?.mode !== 'playing') return;
    const clip = (this.clip ??= this.library.clip(current.id));
    if (!clip) return this.stop();
    const framesIn = (ticks: number): number => (ticks * clip.rate) / TICKS_PER_SECOND;
    this.output.follow(clip, framesIn(current.tick), volume, false);
    if (framesIn(++current.tick) >= clip.frames) this.stop();
  }
}
