import { CHANNELS, SAMPLE_RATE } from '#engine/audio/mixer';

/** An audio sink that keeps the left channel, from -1 to 1. */
export class Recording {
  samples = [];
  blocksComputed = 0;

  write(block) {
    this.blocksComputed++;
    for (let at = 0; at < block.length; at += CHANNELS) this.samples.push(block[at] / 0x8000);
  }

  silence(frames) {
    for (let at = 0; at < frames; at++) this.samples.push(0);
  }

  between(fromSeconds, toSeconds) {
    return this.samples.slice(Math.round(fromSeconds * SAMPLE_RATE), Math.round(toSeconds * SAMPLE_RATE));
  }
}

/** The left channel of raw 16-bit stereo. */
export function leftChannel(bytes) {
  return Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readInt16LE(at * 4) / 0x8000);
}

export const rms = (samples) => Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
export const decibels = (ratio) => 20 * Math.log10(ratio);
export const hertzOfNote = (note) => 440 * 2 ** ((note - 69) / 12);

const windows = new Map();
function hann(size) {
  if (!windows.has(size))
    windows.set(
      size,
      Float64Array.from({ length: size }, (_, at) => 1 - Math.cos((2 * Math.PI * at) / size)),
    );
  return windows.get(size);
}

/** The amplitude of one frequency, by Goertzel's method under a Hann window. */
export function strengthAt(samples, hertz) {
  const factor = 2 * Math.cos((2 * Math.PI * hertz) / SAMPLE_RATE);
  const window = hann(samples.length);
  let [last, before] = [0, 0];
  for (let at = 0; at < samples.length; at++) {
    const next = samples[at] * window[at] + factor * last - before;
    before = last;
    last = next;
  }
  return (2 * Math.sqrt(Math.max(0, last * last + before * before - factor * last * before))) / samples.length;
}

/** The frequency of a plain tone, from its upward zero crossings. */
export function pitchOf(samples) {
  const rises = samples.flatMap((value, at) => (at > 0 && samples[at - 1] < 0 && value >= 0 ? [at] : []));
  return ((rises.length - 1) * SAMPLE_RATE) / (rises.at(-1) - rises[0]);
}

/** Pearson's correlation. */
export function correlation(a, b) {
  const centred = (values) => {
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    return values.map((value) => value - mean);
  };
  const dot = (x, y) => x.reduce((sum, value, at) => sum + value * y[at], 0);
  const [x, y] = [centred(a), centred(b)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/** One tenth of a second, counted from the first sound. */
export function tenthOf(samples, tenth) {
  const start = samples.findIndex((value) => Math.abs(value) > 0.002) + (tenth * SAMPLE_RATE) / 10;
  return samples.slice(start, start + SAMPLE_RATE / 10);
}

export const LOWEST_NOTE = 40;

/** The strength of each semitone of five octaves, for each tenth of a second. */
export function notesOver(samples, seconds) {
  return Array.from({ length: seconds * 10 }, (_, tenth) => {
    const part = tenthOf(samples, tenth);
    return Array.from({ length: 60 }, (_, step) => strengthAt(part, hertzOfNote(LOWEST_NOTE + step)));
  });
}

/** How far from a note the strongest frequency near it is. */
export function centsOff(samples, note) {
  const strengths = Array.from({ length: 51 }, (_, at) => strengthAt(samples, hertzOfNote(note + (at - 25) / 50)));
  return (strengths.indexOf(Math.max(...strengths)) - 25) * 2;
}
