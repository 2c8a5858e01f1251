import { Mixer, type Synthesizer } from '../../audio/mixer.js';
import type { Sample } from '../../audio/sample-source.js';
import type { SoundDialect } from '../dialect/sound.js';
import { Control, CUE_CHANNEL, DRUM_CHANNEL, Status, type SongEvent } from '../sound/events.js';
import { GeneralMidi } from '../sound/midi/general-midi.js';
import { PLAIN_MAP, STANDARD_MAP, suits, type InstrumentMap } from '../sound/midi/instrument-map.js';
import { Device, isCue, readSong } from '../sound/song.js';
import type { Sound } from '../sound/sound.js';
import { newPlaying } from '../sound/tracks/playing.js';
import { Arranged, readScore, type Mark } from '../sound/tracks/score.js';
import type { Source } from './item.js';

const TOP_PRIORITY = 0xff;

/** A sound resource of any generation, as one device plays it. */
export interface Arrangement {
  /** In order of time, without the cues. */
  events: SongEvent[];
  map: InstrumentMap;
  marks: Mark[];
  endTick: number;
  /** It is played in place of the notes. */
  recording?: Sample;
}

interface Choice {
  events: SongEvent[];
  map: InstrumentMap | undefined;
}

/** Reads a game's sounds without playing them. */
export class Arranger {
  private readonly midi: GeneralMidi;
  private heard: SongEvent[] = [];
  private tick = 0;

  constructor(private readonly source: Source) {
    const recorder: Synthesizer = {
      send: (status, a, b) => this.heard.push({ tick: this.tick, status, a, b }),
      reset: () => undefined,
      render: () => false,
    };
    this.midi = new GeneralMidi(new Mixer(), recorder, source.resources);
  }

  /** For MIDI it takes what General MIDI can play well, and failing that any notes, with the game's own numbers. */
  arrange(number: number, device: 'midi' | 'adlib' = 'midi'): Arrangement {
    const { adlib, others, ...rest } =
      this.source.dialect.soundCalls === 'sci0' ? this.song(number) : this.score(number);
    const choices =
      device === 'adlib' ? [{ events: adlib, map: PLAIN_MAP }] : [...others, { events: adlib, map: undefined }];
    const best = choices.find(({ events, map }) => map && suits(map, events));
    const { events = [] } = best ?? choices.find(({ events }) => suits(PLAIN_MAP, events)) ?? {};
    const notes = events.filter(({ status }) => (status & 0x0f) !== CUE_CHANNEL);
    return { ...rest, events: notes.sort((a, b) => a.tick - b.tick), map: best?.map ?? PLAIN_MAP };
  }

  /** The messages that a General MIDI synthesizer is sent for it. */
  toGeneralMidi({ events, map, endTick }: Arrangement): SongEvent[] {
    const channels = new Set(events.map(({ status }) => status & 0x0f));
    [this.heard, this.tick] = [[], 0];
    for (const channel of channels) this.midi.open(channel, map);
    for (const event of events) {
      this.tick = event.tick;
      this.midi.send(event);
    }
    this.tick = Math.max(this.tick, endTick);
    for (const channel of channels) this.midi.release(channel);
    return this.heard;
  }

  private song(number: number): Omit<Arrangement, 'events' | 'map'> & { adlib: SongEvent[]; others: Choice[] } {
    const { resources, dialect } = this.source;
    const { channels, events, loop, endTick, sample } = readSong(resources.open('sound', number), dialect.earlySongs);
    const playedBy = (device: number, always?: number): SongEvent[] =>
      events.filter(({ status }) => channels[status & 0x0f].devices & device || (status & 0x0f) === always);
    const isImported = channels.some(({ devices }) => devices === Device.every);
    const hasMt32 = channels.some(({ devices }) => devices & Device.mt32);
    const marks = events.flatMap((event): Mark[] => {
      const { tick, status, a, b } = event;
      if ((status & 0xf0) === Status.control && a === Control.cue) return [{ tick, kind: 'count', value: b }];
      return isCue(event) ? [{ tick, kind: 'cue', value: a }] : [];
    });
    if (loop.tick > 0) marks.push({ tick: loop.tick, kind: 'loop', value: 0 });
    const map = isImported ? STANDARD_MAP : this.midi.maps.forSci0;
    const others = [{ events: hasMt32 ? playedBy(Device.mt32, DRUM_CHANNEL) : [], map }];
    const adlib = playedBy(Device.adlib);
    return { adlib: adlib.length > 0 || hasMt32 ? adlib : events, others, marks, endTick, recording: sample };
  }

  private score(number: number): ReturnType<Arranger['song']> {
    const { arrangements, marks, endTick, recording } = readScore(this.source.resources.open('sound', number));
    const playedBy = (device: number): SongEvent[] => arrangements.get(device)?.flatMap(({ events }) => events) ?? [];
    const others = [
      { events: playedBy(Arranged.generalMidi), map: this.midi.maps.forGeneralMidi },
      { events: playedBy(Arranged.mt32), map: this.midi.maps.forMt32 },
    ];
    return { adlib: playedBy(Arranged.adlib), others, marks, endTick, recording: recording?.decode() };
  }
}

/** Plays a sound once, ahead of any other, for an owner that is no object. Returns what stops it. */
export function startAlone({ songs, tracks }: Sound, dialect: SoundDialect, number: number, owner: number): () => void {
  const common = { owner, number, priority: TOP_PRIORITY };
  if (dialect.soundCalls !== 'sci0') {
    tracks.state.sounds.unshift({ ...newPlaying(owner, number), ...common });
    return () => void (tracks.state.sounds = tracks.state.sounds.filter((sound) => sound.owner !== owner));
  }
  const start = { index: 0, tick: 0, cumulativeCue: 0, rewindsOnPause: false, fade: null };
  songs.state.tracks.unshift({ ...common, ...start, plays: 1 });
  songs.pause(false);
  return () => songs.stop(owner);
}
