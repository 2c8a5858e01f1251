import { SAMPLE_RATE, type Mixer } from '../../audio/mixer.js';
import type { System } from '../../system/system.js';
import type { SoundDialect } from '../dialect/sound.js';
import type { Resources } from '../resource/resources.js';
import { TICKS_PER_SECOND } from '../timing.js';
import type { Memory } from '../vm/memory.js';
import { ClipLibrary, type ClipKind } from './clips/clip-library.js';
import { ClipPlayer, type ClipPlayerState } from './clips/clip-player.js';
import { LipSync, type LipSyncState } from './clips/lip-sync.js';
import { MAX_VOLUME } from './events.js';
import { SongPlayer, type SongPlayerState } from './song-player.js';
import { TrackPlayer, type TrackPlayerState } from './tracks/track-player.js';

const FRAMES_PER_TICK = SAMPLE_RATE / TICKS_PER_SECOND;
/** After a longer stall the rest is played unheard, since it would only come late. */
const MAX_TICKS_HEARD_AT_ONCE = 60;

export interface MasterState {
  /** From 0 to 15. */
  volume: number;
  enabled: boolean;
  /** The game time that has been played. */
  tick: number;
}

export interface SoundState {
  master: MasterState;
  songs: SongPlayerState;
  tracks: TrackPlayerState;
  clips: ClipPlayerState;
  lips: LipSyncState;
}

/** All of a game's sound. A game uses either `songs` or `tracks`, as its dialect says. */
export class Sound {
  master: MasterState;
  readonly songs: SongPlayer;
  readonly tracks: TrackPlayer;
  readonly clips: ClipPlayer;
  readonly lips: LipSync;
  private readonly library: ClipLibrary;
  private readonly mixer: Mixer;

  constructor(system: System, resources: Resources, dialect: SoundDialect, memory: Memory) {
    this.master = { volume: dialect.firstVolume, enabled: true, tick: 0 };
    this.mixer = system.mixer;
    this.library = new ClipLibrary(system, resources, () => this.clips.state);
    this.songs = new SongPlayer(system, resources, dialect, memory);
    this.tracks = new TrackPlayer(system, resources, dialect, memory, this.library);
    this.clips = new ClipPlayer(system.mixer, this.library);
    this.lips = new LipSync(this.library);
  }

  /** Whether a sound is playing that will end by itself. */
  get willSignal(): boolean {
    return this.songs.willSignal || this.tracks.willSignal || this.clips.isPlaying;
  }

  get state(): { paused: boolean } {
    return this.songs.state;
  }

  /** For the menus, which pause the music of any generation while they are open. */
  pause(paused: boolean): void {
    if (this.songs.pause(paused) !== paused) this.tracks.pauseAll(paused);
  }

  /** A `tuple` of noun, verb, condition and sequence names the speech of a message in the module `number`. */
  hasClip(kind: ClipKind, number: number, tuple: number[] = []): boolean {
    return this.library.has(kind, [number, ...tuple]);
  }

  /** Plays on to the given game time. */
  advance(toTick: number): void {
    const { master, mixer } = this;
    for (; master.tick < toTick; master.tick++) {
      const volume = this.songs.tick(master.enabled ? master.volume : 0);
      this.tracks.tick(volume);
      this.clips.tick();
      mixer.setVolume('music', volume === 0 ? 0 : 1);
      mixer.setVolume('effects', volume / MAX_VOLUME);
      mixer.setVolume('speech', volume / MAX_VOLUME);
      if (toTick - master.tick <= MAX_TICKS_HEARD_AT_ONCE) mixer.advance(FRAMES_PER_TICK);
    }
  }

  save(): SoundState {
    const { master, songs, tracks, clips, lips } = this;
    return { master, songs: songs.state, tracks: tracks.state, clips: clips.state, lips: lips.state };
  }

  load({
    master,
    songs,
    tracks = this.tracks.state,
    clips = this.clips.state,
    lips = this.lips.state,
  }: StoredSound): void {
    this.master = master;
    this.songs.state = songs;
    this.tracks.state = tracks;
    this.clips.state = clips;
    this.lips.state = lips;
  }
}

/** A converted state of version 1 has only SCI0's share. */
export type StoredSound = Pick<SoundState, 'master' | 'songs'> & Partial<SoundState>;
