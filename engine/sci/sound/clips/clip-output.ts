import type { Mixer, SoundType } from '../../../audio/mixer.js';
import { SampleSource } from '../../../audio/sample-source.js';
import { MAX_VALUE } from '../events.js';
import type { Clip } from './clip.js';

/** Makes a recording heard. It is told each tick where the game has got to, so it can never drift. */
export class ClipOutput {
  private heard: { clip: Clip; source: SampleSource } | undefined;

  constructor(
    private readonly mixer: Mixer,
    private readonly type: SoundType,
  ) {}

  follow(clip: Clip, position: number, volume: number, loops: boolean): void {
    if (!this.mixer.isHeard) return;
    if (this.heard?.clip !== clip) {
      this.silence();
      this.heard = { clip, source: new SampleSource(clip.decode()) };
    }
    const { source } = this.heard;
    source.position = position;
    source.gain = volume / MAX_VALUE;
    source.loop = loops ? clip.loop : undefined;
    this.mixer.play(this.type, source);
  }

  silence(): void {
    if (this.heard) this.mixer.stop(this.heard.source);
  }
}
