import type { Mixer } from '../../audio/mixer.js';
import { SampleSource } from '../../audio/sample-source.js';
import type { System } from '../../system/system.js';
import type { Resources } from '../resource/resources.js';
import { TICKS_PER_SECOND } from '../timing.js';
import { loadAdlibBank } from './adlib-bank.js';
import { AdlibDriver } from './adlib-driver.js';
import { DRUM_CHANNEL, type SongEvent } from './events.js';
import { GeneralMidi } from './midi/general-midi.js';
import { STANDARD_MAP, suits } from './midi/instrument-map.js';
import { isMuted } from './overrides.js';
import { Device, type Song } from './song.js';

/** Makes an SCI0 song heard: its notes on the AdLib or in General MIDI, or its recording. Nothing here affects the game. */
export class SongOutput {
  private readonly mixer: Mixer;
  private adlib: AdlibDriver | undefined;
  private midi: GeneralMidi | undefined;
  /** The channels that General MIDI plays; undefined when the song is the AdLib's. */
  private midiChannels: number[] | undefined;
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
    this.midiChannels = this.beginMidi(song);
    if (this.midiChannels) return this.midi?.catchUp(this.onMidi(song.events.slice(0, index)));
    this.adlib ??= new AdlibDriver(loadAdlibBank(this.system, this.resources).instruments);
    this.mixer.play('music', this.adlib.chip);
    this.adlib.begin(song);
    for (let at = 0; at < index; at++) this.adlib.perform(song.events[at]);
  }

  /** For a song's next time round, in which its channels stay as they are. */
  repeat(song: Song): void {
    if (song.sample) this.begin(song, 0, 0);
    else this.releaseAll();
  }

  perform(event: SongEvent): void {
    if (isMuted(this.mixer, event)) return;
    if (!this.midiChannels) this.adlib?.perform(event);
    else if (this.midiChannels.includes(event.status & 0x0f)) this.midi?.send(event);
  }

  /** Notes die away as their instruments do. */
  stop(): void {
    this.releaseAll();
    if (this.recording) this.mixer.stop(this.recording);
    this.recording = undefined;
  }

  /** From 0 to 15. */
  setVolume(volume: number): void {
    this.adlib?.setVolume(volume);
    this.midi?.setVolume(volume);
  }

  private releaseAll(): void {
    this.adlib?.releaseAll();
    for (const channel of this.midiChannels ?? []) this.midi?.release(channel);
  }

  private onMidi(events: SongEvent[], channels = this.midiChannels): SongEvent[] {
    return events.filter(({ status }) => channels?.includes(status & 0x0f));
  }

  /** Returns the channels that it has made ready, if the song can be played well. */
  private beginMidi(song: Song): number[] | undefined {
    if (!this.mixer.synthesizer) return undefined;
    const midi = (this.midi ??= new GeneralMidi(this.mixer, this.mixer.synthesizer, this.resources));
    const isImported = song.channels.some(({ devices }) => devices === Device.every);
    const map = isImported ? STANDARD_MAP : midi.maps.forSci0;
    const marked = song.channels.flatMap(({ devices }, channel) => (devices & Device.mt32 ? [channel] : []));
    // The MT-32 plays the drums whatever the header says.
    const channels = [...new Set([...marked, DRUM_CHANNEL])];
    if (!map || marked.length === 0 || !suits(map, this.onMidi(song.events, channels))) return undefined;
    for (const channel of channels) midi.open(channel, map);
    return channels;
  }
}
