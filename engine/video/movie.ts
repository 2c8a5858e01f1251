import type { Surface } from '../graphics/surface.js';

/** Sound that can be read at any place. A frame is one sample for each channel. */
export interface SoundTrack {
  /** Frames a second. */
  readonly rate: number;
  readonly channels: number;
  /** Seconds of silence before its first frame. */
  readonly delay: number;
  readonly frameCount: number;
  /** A run of interleaved frames that holds `frame`, or undefined past the end. */
  pageAt(frame: number): SoundPage | undefined;
}

export interface SoundPage {
  first: number;
  samples: Int16Array;
}

/** Numbered pictures, most of which build on the one before, and the sound that goes with them. */
export abstract class Movie {
  /** The frame that `picture` holds; -1 before the first. */
  frame = -1;
  /** Reused for every frame. */
  abstract readonly picture: Surface;
  /** RGB triples for a CLUT8 picture. */
  abstract readonly palette: Uint8Array;
  abstract readonly framesPerSecond: number;
  /** Seconds before the first frame is due. */
  readonly delay: number = 0;
  readonly soundTrackCount: number = 0;
  private lastGoal = -1;

  /** May have to read through the file; `hasFrame` reads only as far as it must. */
  abstract get frameCount(): number;

  hasFrame(frame: number): boolean {
    return frame >= 0 && frame < this.frameCount;
  }

  /** Throws a `GameError` when it cannot be decoded. */
  soundTrack(index: number): SoundTrack {
    throw new RangeError(`there is no sound track ${index}`);
  }

  /** Decodes one frame on the shortest way to `goal`, and returns whether that is reached. */
  stepTowards(goal: number): boolean {
    if (!Number.isInteger(goal) || !this.hasFrame(goal)) throw new RangeError(`there is no frame ${goal}`);
    if (goal === this.frame) return true;
    const earliest = goal > this.frame ? this.frame + 1 : 0;
    // The way to the last goal has no key frame left on it, and searching it at each step would be quadratic.
    let next = goal === this.lastGoal ? earliest : goal;
    while (next > earliest && !this.isKeyFrame(next)) next--;
    if (next === 0) this.picture.pixels.fill(0);
    this.decode(next);
    this.frame = next;
    this.lastGoal = goal;
    return next === goal;
  }

  /** Decodes any frame, however long that takes. */
  decodeFrame(frame: number): Surface {
    while (!this.stepTowards(frame));
    return this.picture;
  }

  /** Whether the frame needs none before it. */
  protected abstract isKeyFrame(frame: number): boolean;

  protected abstract decode(frame: number): void;
}
