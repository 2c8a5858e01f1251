import { SAMPLE_RATE, type AudioSource } from './mixer.js';

export interface Sample {
  rate: number;
  /** Unsigned 8-bit or signed 16-bit. */
  data: Uint8Array | Int16Array;
  /** 2 for interleaved stereo; mono unless given. */
  channels?: number;
}

/** Frames that repeat: from `start` up to, but without, `end`. */
export interface SampleLoop {
  start: number;
  end: number;
}

/** Where a position comes to lie that has run on past the end of a loop. */
export function withinLoop(position: number, loop: SampleLoop | undefined): number {
  if (!loop || position < loop.end || loop.end <= loop.start) return position;
  return loop.start + ((position - loop.end) % (loop.end - loop.start));
}

/** Plays a recording at the mixer's rate: once, unless it is given a loop. */
export class SampleSource implements AudioSource {
  gain = 1;
  loop: SampleLoop | undefined;
  /** In the recording's own frames. */
  position: number;

  constructor(
    private readonly sample: Sample,
    fromSeconds = 0,
  ) {
    this.position = fromSeconds * sample.rate;
  }

  render(block: Float32Array, side: Float32Array): boolean {
    const { data, rate, channels = 1 } = this.sample;
    const frames = Math.floor(data.length / channels);
    if (this.position >= frames) return false;
    const [midpoint, scale] = data instanceof Int16Array ? [0, this.gain / 0x8000] : [0x80, this.gain / 0x80];
    const between = (frame: number, channel: number, share: number): number => {
      const next = withinLoop(frame + 1, this.loop);
      const from = data[frame * channels + channel];
      const to = next < frames ? data[next * channels + channel] : midpoint;
      return (from + (to - from) * share - midpoint) * scale;
    };
    for (let at = 0; at < block.length && this.position < frames; at++) {
      const frame = Math.floor(this.position);
      const left = between(frame, 0, this.position - frame);
      const difference = channels === 1 ? 0 : (left - between(frame, 1, this.position - frame)) / 2;
      block[at] += left - difference;
      if (difference !== 0) side[at] += difference;
      this.position = withinLoop(this.position + rate / SAMPLE_RATE, this.loop);
    }
    return true;
  }
}
