import { SAMPLE_RATE, type AudioSource } from '../audio/mixer.js';
import type { SoundPage, SoundTrack } from './movie.js';

const FULL_SCALE = 0x8000;

/** Plays a movie's sound track at the mixer's rate, from any place and at any speed. */
export class TrackSource implements AudioSource {
  /** In seconds of the movie. */
  time = 0;
  /** Silent unless above 0. */
  speed = 0;
  endTime = Infinity;
  volume = 1;
  /** From -1, the left side alone, to 1. */
  balance = 0;
  private page: SoundPage = { first: 0, samples: new Int16Array() };
  private frameCount = Infinity;
  /** The frame that `load` was last asked for. */
  private left = 0;
  private right = 0;

  constructor(readonly track: SoundTrack) {}

  /** Whether the track is still going, or yet to start, at `time`. */
  lastsUntil(time: number): boolean {
    return this.findPage(Math.max(0, Math.floor((time - this.track.delay) * this.track.rate)));
  }

  render(block: Float32Array, side: Float32Array): boolean {
    if (this.speed <= 0) return false;
    const { rate, delay } = this.track;
    const [start, step] = [(this.time - delay) * rate, (this.speed * rate) / SAMPLE_RATE];
    const end = (this.endTime - delay) * rate;
    this.time += (block.length * this.speed) / SAMPLE_RATE;
    const gain = this.volume / FULL_SCALE / 2;
    const [leftGain, rightGain] = [gain * Math.min(1, 1 - this.balance), gain * Math.min(1, 1 + this.balance)];
    let heard = false;
    for (let at = Math.max(0, Math.ceil(-start / step)); at < block.length; at++) {
      const position = Math.max(0, start + at * step);
      const frame = Math.floor(position);
      if (position >= end || !this.load(frame)) break;
      const { left: fromLeft, right: fromRight } = this;
      this.load(frame + 1);
      const left = (fromLeft + (this.left - fromLeft) * (position - frame)) * leftGain;
      const right = (fromRight + (this.right - fromRight) * (position - frame)) * rightGain;
      block[at] += left + right;
      side[at] += left - right;
      heard = true;
    }
    return heard;
  }

  private load(frame: number): boolean {
    if (!this.findPage(frame)) return false;
    const { first, samples } = this.page;
    const { channels } = this.track;
    const at = (frame - first) * channels;
    // Surround sound has the speech in its centre, so both sides get all that is not theirs.
    let shared = 0;
    for (let channel = 2; channel < channels; channel++) shared += samples[at + channel];
    const scale = channels > 2 ? 0.5 : 1;
    this.left = (samples[at] + shared / 2) * scale;
    this.right = (samples[channels > 1 ? at + 1 : at] + shared / 2) * scale;
    return true;
  }

  private findPage(frame: number): boolean {
    const at = (frame - this.page.first) * this.track.channels;
    if (at >= 0 && at < this.page.samples.length) return true;
    if (frame >= this.frameCount) return false;
    const page = this.track.pageAt(frame);
    if (page) this.page = page;
    else this.frameCount = this.track.frameCount;
    return page !== undefined;
  }
}
