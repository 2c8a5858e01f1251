import type { SoundType } from '../audio/mixer.js';
import { GameError } from '../system/engine.js';
import type { System } from '../system/system.js';
import type { Movie } from './movie.js';
import { TrackSource } from './track-source.js';

/** About how much longer sound takes from the mixer to the ear than a frame does to the eye, unless told. */
export const SOUND_LATENCY_MS = 130;
export const MAX_RATE = 64;
/** The longest that one update decodes frames, so that the sound is fed while the picture catches up. */
const CATCH_UP_MS = 40;
/** Sound that is further from the clock than this, in seconds at normal speed, jumps to it. */
const MAX_DRIFT = 0.25;
/** Keeps a time that is exactly a frame's start from rounding into the frame before. */
const ROUNDING_SLACK = 1e-9;
/** Far shorter than any frame, in seconds. */
const INSTANT = 1e-6;

export type PlayerSystem = Pick<System, 'mixer' | 'warn'> & { clock: Pick<System['clock'], 'now'> };

/**
 * Keeps a movie's picture and sound on one clock. Its owner calls `update`, shows the picture, sleeps, and advances
 * the mixer by the time that has passed. Times are in seconds of the movie.
 */
export class VideoPlayer {
  private speed = 0;
  private pauses = 0;
  /** The movie was at `time` when the clock read `ms`. */
  private anchor = { time: 0, ms: 0 };
  private end = Infinity;
  private sound: TrackSource | undefined;
  private mix = { volume: 1, balance: 0 };
  /** The frame that reverse play is still decoding its way to. */
  private pendingFrame: number | undefined;
  private shownFrame = -1;

  /** It starts stopped, with the first sound track that it can decode. */
  constructor(
    private readonly system: PlayerSystem,
    readonly movie: Movie,
    private readonly soundType: SoundType = 'music',
    private readonly soundLatencyMs = SOUND_LATENCY_MS,
  ) {
    let fault: GameError | undefined;
    for (let index = 0; index < movie.soundTrackCount && !this.sound; index++) {
      try {
        this.selectSoundTrack(index);
      } catch (error) {
        if (!(error instanceof GameError)) throw error;
        fault ??= error;
      }
    }
    if (fault && !this.sound) system.warn(`the video is silent: ${fault.message}`);
  }

  get time(): number {
    const elapsed = Math.max(0, this.system.clock.now() - this.anchor.ms) / 1000;
    return Math.max(0, Math.min(this.end, this.anchor.time + elapsed * this.runningSpeed));
  }

  /** Of the picture or the sound, whichever is longer. */
  get duration(): number {
    const track = this.sound?.track;
    return Math.max(this.timeOf(this.movie.frameCount), track ? track.delay + track.frameCount / track.rate : 0);
  }

  /** 1 is normal, 0 is stopped, and below 0 is in reverse and silent. The pitch follows the rate. */
  get rate(): number {
    return this.speed;
  }

  get isPaused(): boolean {
    return this.pauses > 0;
  }

  /** In reverse, the end is the start. */
  get hasEnded(): boolean {
    const { time, movie } = this;
    if (this.speed < 0) return time === 0 && this.shownFrame === 0;
    return time >= this.end || (!movie.hasFrame(this.frameAt(time)) && !this.sound?.lastsUntil(time));
  }

  /** How long the owner may sleep before `update` has work. */
  get msToNextFrame(): number {
    const { time, runningSpeed } = this;
    if (this.shownFrame !== this.dueFrame(time)) return 0;
    if (runningSpeed === 0) return Infinity;
    const change = this.timeOf(this.frameAt(time) + (runningSpeed > 0 ? 1 : 0));
    const held = Math.max(0, this.anchor.ms - this.system.clock.now());
    return held + Math.max(1, ((change - time) * 1000) / runningSpeed);
  }

  start(): void {
    if (this.speed === 0) this.setRate(1);
  }

  /** Also takes the sound out of the mixer. */
  stop(): void {
    this.setRate(0);
  }

  setRate(rate: number): void {
    if (!(Math.abs(rate) <= MAX_RATE)) throw new RangeError(`a rate is from -${MAX_RATE} to ${MAX_RATE}, not ${rate}`);
    // Played in reverse after its end, a movie starts from its last frame.
    const time = rate < 0 ? Math.min(this.time, this.duration) : this.time;
    this.speed = rate;
    this.moveTo(time);
  }

  /** Pauses add up, and each needs its `resume`. */
  pause(): void {
    const { time } = this;
    this.pauses++;
    this.moveTo(time);
  }

  resume(): void {
    if (this.pauses > 0 && --this.pauses === 0) this.moveTo(this.anchor.time);
  }

  /** A movie that is playing plays on. */
  seek(time: number): void {
    if (!(time >= 0)) throw new RangeError(`cannot seek to ${time} s`);
    this.moveTo(this.movie.hasFrame(this.frameAt(time)) ? time : Math.min(time, this.duration));
  }

  seekToFrame(frame: number): void {
    this.seek(this.timeOf(frame));
  }

  rewind(): void {
    this.seek(0);
  }

  /** Ends the movie early. */
  setEndTime(time: number): void {
    if (!(time >= 0)) throw new RangeError(`cannot end at ${time} s`);
    // The clock ran on past an end that was reached.
    const reached = this.time >= this.end ? this.end : undefined;
    this.end = time;
    if (this.sound) this.sound.endTime = time;
    if (reached !== undefined) this.moveTo(reached);
  }

  /** The last frame to be shown. */
  setEndFrame(frame: number): void {
    this.setEndTime(this.timeOf(frame + 1));
  }

  /** `volume` is from 0 to 1, and `balance` from -1, the left side alone, to 1. */
  setVolume(volume: number, balance = 0): void {
    this.mix = { volume: Math.max(0, Math.min(1, volume)), balance: Math.max(-1, Math.min(1, balance)) };
    if (this.sound) Object.assign(this.sound, this.mix);
  }

  /** Throws a `GameError` for one that cannot be decoded, and then keeps the track that it has. */
  selectSoundTrack(index: number): void {
    const sound = new TrackSource(this.movie.soundTrack(index));
    if (this.sound) this.system.mixer.stop(this.sound);
    this.sound = Object.assign(sound, this.mix, { endTime: this.end });
    this.syncSound();
  }

  /** Decodes the frame that is due, passing over late ones. Returns whether the picture is now to be shown. */
  update(): boolean {
    const { movie, sound } = this;
    const { clock } = this.system;
    if (sound && Math.abs(sound.time - this.soundTime) > MAX_DRIFT * Math.max(1, this.speed)) this.syncSound();
    const goal = this.pendingFrame ?? this.dueFrame(this.time);
    const deadline = clock.now() + CATCH_UP_MS;
    while (!movie.stepTowards(goal) && clock.now() < deadline);
    // On the way to an earlier frame, the pictures run the wrong way.
    this.pendingFrame = this.speed < 0 && movie.frame !== goal ? goal : undefined;
    if (this.pendingFrame !== undefined || movie.frame === this.shownFrame) return false;
    this.shownFrame = movie.frame;
    return true;
  }

  /** Moves the sound to where the clock is, for an owner whose clock has jumped. */
  syncSound(): void {
    const { sound, runningSpeed } = this;
    if (!sound) return;
    Object.assign(sound, { time: this.soundTime, speed: runningSpeed });
    if (runningSpeed > 0) this.system.mixer.play(this.soundType, sound);
    else this.system.mixer.stop(sound);
  }

  private get runningSpeed(): number {
    return this.isPaused ? 0 : this.speed;
  }

  /** The sound is mixed ahead of the picture, so that both arrive together. */
  private get soundTime(): number {
    const elapsed = (this.system.clock.now() - this.anchor.ms + this.soundLatencyMs) / 1000;
    return this.anchor.time + elapsed * this.runningSpeed;
  }

  private moveTo(time: number): void {
    const held = this.sound && this.runningSpeed > 0 ? this.soundLatencyMs : 0;
    this.anchor = { time, ms: this.system.clock.now() + held };
    this.pendingFrame = undefined;
    this.syncSound();
  }

  private dueFrame(time: number): number {
    const frame = this.frameAt(Math.min(time, this.end - INSTANT));
    return this.movie.hasFrame(frame) ? frame : this.movie.frameCount - 1;
  }

  private frameAt(time: number): number {
    return Math.max(0, Math.floor((time - this.movie.delay) * this.movie.framesPerSecond + ROUNDING_SLACK));
  }

  private timeOf(frame: number): number {
    return this.movie.delay + frame / this.movie.framesPerSecond;
  }
}
