import { GameError } from '../../system/engine.js';
import type { System } from '../../system/system.js';
import type { SoundDialect } from '../dialect/sound.js';
import type { Resources } from '../resource/resources.js';
import type { Memory } from '../vm/memory.js';
import type { SciObject } from '../vm/object.js';
import { Control, Status, type SongEvent } from './events.js';
import { SongOutput } from './song-output.js';
import { isCue, readSong, type Song } from './song.js';
import { FINISHED, soundAt } from './sound-object.js';

/** What scripts find in a sound's `state`. */
const State = { stopped: 0, ready: 1, waiting: 2, playing: 3 } as const;
const FIRST_CUMULATIVE_CUE = 127;
const FADE_TICKS_PER_VOLUME = 20;
const CACHED_SONGS = 16;

/** A sound that a script has started. */
interface Track {
  /** The address of its Sound object. */
  owner: number;
  number: number;
  priority: number;
  /** Times left to play, this one included; below 0 is for ever. */
  plays: number;
  /** The next event, and the song's own time. */
  index: number;
  tick: number;
  cumulativeCue: number;
  rewindsOnPause: boolean;
  /** Ticks left of a fade. */
  fade: number | null;
}

export interface SongPlayerState {
  /** The first plays. The others wait their turn, most important first. */
  tracks: Track[];
  paused: boolean;
}

/** SCI0's player. It plays one sound at a time, and tells scripts of its cues and its end through the Sound object's `signal`. */
export class SongPlayer {
  state: SongPlayerState = { tracks: [], paused: false };
  private readonly song: (number: number) => Song;
  private readonly output: SongOutput;
  /** The track that the output was last given. */
  private heard: Track | undefined;

  constructor(
    private readonly system: System,
    resources: Resources,
    dialect: SoundDialect,
    private readonly memory: Memory,
  ) {
    this.song = resources.cached('sound', (data) => readSong(data, dialect.earlySongs), CACHED_SONGS);
    this.output = new SongOutput(system, resources);
  }

  /** Whether a sound is playing that will end by itself. */
  get willSignal(): boolean {
    return (this.playing?.plays ?? -1) >= 0;
  }

  prepare(owner: SciObject): void {
    this.remove(owner.address);
    owner.set('handle', owner.address);
    owner.set('state', State.ready);
  }

  /** It takes over from a less important sound, and from any that is paused. */
  play(owner: SciObject): void {
    this.prepare(owner);
    const number = owner.word('number');
    try {
      this.song(number);
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      this.system.warn(error.message);
      return this.stop(owner.address);
    }
    const start = { index: 0, tick: 0, cumulativeCue: FIRST_CUMULATIVE_CUE, rewindsOnPause: false, fade: null };
    const track = { owner: owner.address, number, priority: owner.int('priority'), plays: owner.int('loop'), ...start };
    const first = this.playing && this.playing.priority >= track.priority ? this.playing : track;
    const waiting = [...this.state.tracks, track].filter((each) => each !== first);
    this.state.tracks = [first, ...waiting.sort((a, b) => b.priority - a.priority)];
    this.pause(false);
  }

  /** Takes up a script's changes. A new priority counts from the next time that a sound starts. */
  update(owner: SciObject): void {
    const track = this.state.tracks.find((each) => each.owner === owner.address);
    if (track) Object.assign(track, { priority: owner.int('priority'), plays: owner.int('loop') });
  }

  /** Signals the end whether or not the sound was playing. */
  stop(owner: number): void {
    this.remove(owner);
    soundAt(this.memory, owner)?.set('state', State.stopped);
    soundAt(this.memory, owner)?.set('signal', FINISHED);
  }

  /** Returns whether it was paused before. */
  pause(paused: boolean): boolean {
    const { playing, state } = this;
    const before = state.paused;
    if (paused && playing?.rewindsOnPause) Object.assign(playing, this.song(playing.number).loop);
    state.paused = paused;
    this.reportStates();
    return before;
  }

  /** Only the sound that is playing can fade. */
  fade(owner: number, volume: number): void {
    if (this.playing?.owner === owner) this.playing.fade ??= volume * FADE_TICKS_PER_VOLUME;
  }

  /** Plays a tick, and returns the volume from 0 to 15 to which a fade has come. */
  tick(volume: number): number {
    // A sound that ends lets the next begin within the same tick.
    while (!this.playTick());
    const faded = Math.min(volume, Math.ceil((this.playing?.fade ?? Infinity) / FADE_TICKS_PER_VOLUME));
    this.output.setVolume(faded);
    return faded;
  }

  private get playing(): Track | undefined {
    return this.state.paused ? undefined : this.state.tracks.at(0);
  }

  /** Returns false when the sound ended instead. */
  private playTick(): boolean {
    const track = this.playing;
    if (track !== this.heard) {
      this.heard = track;
      if (track) this.output.begin(this.song(track.number), track.index, track.tick);
      else this.output.stop();
    }
    if (!track) return true;
    const song = this.song(track.number);
    this.playDueEvents(track, song);
    const faded = track.fade !== null && track.fade-- <= 0;
    if (faded || (track.tick >= song.endTick && !this.repeat(track, song))) {
      this.stop(track.owner);
      return false;
    }
    track.tick++;
    return true;
  }

  private repeat(track: Track, song: Song): boolean {
    if (track.plays > 0) soundAt(this.memory, track.owner)?.set('loop', --track.plays);
    if (track.plays === 0) return false;
    Object.assign(track, song.loop);
    this.output.repeat(song);
    this.playDueEvents(track, song);
    return true;
  }

  private playDueEvents(track: Track, { events }: Song): void {
    while (track.index < events.length && events[track.index].tick <= track.tick) {
      this.perform(track, events[track.index++]);
    }
  }

  private perform(track: Track, event: SongEvent): void {
    const control = (event.status & 0xf0) === Status.control ? event.a : undefined;
    if (isCue(event)) soundAt(this.memory, track.owner)?.set('signal', event.a);
    else if (control === Control.cue)
      soundAt(this.memory, track.owner)?.set('signal', (track.cumulativeCue += event.b));
    else if (control === Control.rewindOnPause) track.rewindsOnPause = event.b !== 0;
    else this.output.perform(event);
  }

  private remove(owner: number): void {
    this.state.tracks = this.state.tracks.filter((track) => track.owner !== owner);
    this.reportStates();
  }

  private reportStates(): void {
    for (const track of this.state.tracks) {
      soundAt(this.memory, track.owner)?.set('state', track === this.playing ? State.playing : State.waiting);
    }
  }
}
