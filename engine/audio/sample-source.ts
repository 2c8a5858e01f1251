import { SAMPLE_RATE, type AudioSource } from './mixer.js';

const MIDPOINT = 128;

export interface Sample {
  rate: number;
  /** Unsigned 8-bit mono. */
  data: Uint8Array;
}

/** Plays a recording once, at the mixer's rate. */
export class SampleSource implements AudioSource {
  gain = 1;
  private position: number;

  constructor(
    private readonly sample: Sample,
    fromSeconds = 0,
  ) {
    this.position = fromSeconds * sample.rate;
  }

  render(block: Float32Array): boolean {
    const { data, rate } = this.sample;
    if (this.position >= data.length) return false;
    for (let at = 0; at < block.length && this.position < data.length; at++) {
      const index = Math.floor(this.position);
      const next = index + 1 < data.length ? data[index + 1] : MIDPOINT;
      const value = data[index] + (next - data[index]) * (this.position - index);
      block[at] += ((value - MIDPOINT) / MIDPOINT) * this.gain;
      this.position += rate / SAMPLE_RATE;
    }
    return true;
  }
}
