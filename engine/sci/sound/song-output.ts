import { SAMPLE_RATE, type Mixer } from '../../audio/mixer.js';
import type { Instrument } from '../../audio/opl.js';
import { SampleSource } from '../../audio/sample-source.js';
import { GameError } from '../../system/engine.js';
import type { System } from '../../system/system.js';
import type { Resources } from '../resource/resources.js';
import { TICKS_PER_SECOND } from '../timing.js';
import { ADLIB_PATCH, readAdlibBank } from './adlib-bank.js';
import { AdlibDriver } from './adlib-driver.js';
import type { Song, SongEvent } from './song.js';

export const MAX_VOLUME = 15;
const FRAMES_PER_TICK = SAMPLE_RATE / TICKS_PER_SECOND;

/** Makes a song heard: its notes on the AdLib, or its recording. Nothing here affects the game. */
export class SongOutput {
  private readonly mixer: Mixer;
  private adlib: AdlibDriver | undefined;
  private recording: SampleSource | undefined;

  constructor(
    private readonly system: System,
    private readonly resources: Resources,
  ) {
    this.mixer = system.mixer;
  }

  /** Starts partway in, by going through the earlier events with no time passing. */
  begin(song: Song, index: number, tick: number): void {
    this.stop();
    if (song.sample) {
      this.recording = new SampleSource(song.sample, tick / TICKS_PER_SECOND);
      return this.mixer.play('effects', this.recording);
    }
    this.adlib ??= new AdlibDriver(this.readBank());
    this.mixer.play('music', this.adlib.chip);
    this.adlib.begin(song);
    for (let at = 0; at < index; at++) this.adlib.perform(song.events[at]);
  }

  /** For a song's next time round, in which its channels stay as they are. */
  repeat(song: Song): void {
    if (song.sample) this.begin(song, 0, 0);
    else this.adlib?.releaseAll();
  }

  perform(event: SongEvent): void {
    this.adlib?.perform(event);
  }

  /** Notes die away as their instruments do. */
  stop(): void {
    this.adlib?.releaseAll();
    if (this.recording) this.mixer.stop(this.recording);
    this.recording = undefined;
  }

  /** Lets a tick of sound out, at a volume from 0 to 15. */
  tick(volume: number): void {
    this.adlib?.setVolume(volume);
    this.mixer.setVolume('music', volume === 0 ? 0 : 1);
    this.mixer.setVolume('effects', volume / MAX_VOLUME);
    this.mixer.advance(FRAMES_PER_TICK);
  }

  private readBank(): Instrument[] {
    try {
      return readAdlibBank(this.resources.open('patch', ADLIB_PATCH));
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      this.system.warn(`music is silent without the AdLib instruments: ${error.message}`);
      return [];
    }
  }
}
