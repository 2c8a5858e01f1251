import { GameError } from '../../system/engine.js';
import type { Dialect } from '../dialect.js';
import type { Resources } from '../resource/resources.js';
import type { Memory } from '../vm/memory.js';
import type { SciObject } from '../vm/object.js';
import { isCue, readSong, Status, type Song, type SongEvent } from './song.js';

export const MAX_VOLUME = 15;
/** What scripts find in a sound's `state`. */
const State = { stopped: 0, ready: 1, waiting: 2, playing: 3 } as const;
const FINISHED = 0xffff;
const CUMULATIVE_CUE_CONTROL = 0x60;
const FIRST_CUMULATIVE_CUE = 127;
const FADE_TICKS = 120;
const CACHED_SONGS = 16;

/** A sound that a script has started. */
interface Track {
  /** The address of its Sound object. */
  owner: number;
  number: number;
  priority: number;
  /** Times left to play, this one included; negative for ever. */
  loops: number;
  /** The next event, and the song's own time. */
  index: number;
  tick: number;
  cumulativeCue: number;
  /** Ticks left of a fade. */
  fade: number | null;
}

export interface SongPlayerState {
  /** The first is playing; the others wait for it, most important first. */
  tracks: Track[];
  paused: boolean;
  volume: number;
  enabled: boolean;
  /** The game time that has been played. */
  tick: number;
}

/** Plays one sound at a time, and tells scripts of its cues and its end through the Sound object's `signal`. */
export class SongPlayer {
  state: SongPlayerState = { tracks: [], paused: false, volume: MAX_VOLUME, enabled: true, tick: 0 };
  private readonly song: (number: number) => Song;

  constructor(
    resources: Resources,
    dialect: Dialect,
    private readonly memory: Memory,
    private readonly warn: (message: string) => void,
  ) {
    this.song = resources.cached('sound', (data) => readSong(data, dialect.earlySongs), CACHED_SONGS);
  }

  /** Whether a sound is playing that will end by itself. */
  get willSignal(): boolean {
    return !this.state.paused && (this.state.tracks.at(0)?.loops ?? -1) >= 0;
  }

  prepare(owner: SciObject): void {
    this.remove(owner.address);
    owner.set('handle', owner.address);
    owner.set('state', State.ready);
  }

  play(owner: SciObject): void {
    this.prepare(owner);
    const number = owner.word('number');
    try {
      this.song(number);
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      this.warn(error.message);
      return this.report(owner.address, State.stopped, FINISHED);
    }
    const [priority, loops] = [owner.int('priority'), owner.int('loop')];
    const track = { owner: owner.address, number, priority, loops, index: 0, tick: 0 };
    this.arrange([...this.state.tracks, { ...track, cumulativeCue: FIRST_CUMULATIVE_CUE, fade: null }]);
  }

  /** Takes up a script's changes to `priority` and `loop`. */
  update(owner: SciObject): void {
    const track = this.trackOf(owner.address);
    if (!track) return;
    track.priority = owner.int('priority');
    track.loops = owner.int('loop');
    this.arrange(this.state.tracks);
  }

  stop(owner: number): void {
    this.remove(owner);
    this.report(owner, State.stopped);
  }

  fade(owner: number): void {
    const track = this.trackOf(owner);
    if (track && track === this.state.tracks[0]) track.fade ??= FADE_TICKS;
    else this.finish(owner);
  }

  /** Plays on to the given game time. */
  advance(toTick: number): void {
    const { state } = this;
    for (; state.tick < toTick; state.tick++) {
      const track = state.tracks.at(0);
      if (track && !state.paused) this.playTick(track);
    }
  }

  private playTick(track: Track): void {
    const song = this.song(track.number);
    this.playDueEvents(track, song);
    if (track.fade !== null && --track.fade <= 0) return this.finish(track.owner);
    if (track.tick >= song.endTick) {
      if (track.loops >= 0 && --track.loops <= 0) return this.finish(track.owner);
      ({ index: track.index, tick: track.tick } = song.loop);
      this.playDueEvents(track, song);
    }
    track.tick++;
  }

  private playDueEvents(track: Track, { events }: Song): void {
    while (track.index < events.length && events[track.index].tick <= track.tick)
      this.perform(track, events[track.index++]);
  }

  private perform(track: Track, event: SongEvent): void {
    if (isCue(event)) {
      this.report(track.owner, State.playing, event.a);
    } else if ((event.status & 0xf0) === Status.control && event.a === CUMULATIVE_CUE_CONTROL) {
      this.report(track.owner, State.playing, (track.cumulativeCue += event.b));
    }
  }

  private finish(owner: number): void {
    this.remove(owner);
    this.report(owner, State.stopped, FINISHED);
  }

  private remove(owner: number): void {
    this.arrange(this.state.tracks.filter((track) => track.owner !== owner));
  }

  /** Among equals the earlier keeps its place. */
  private arrange(tracks: Track[]): void {
    this.state.tracks = tracks.toSorted((a, b) => b.priority - a.priority);
    this.state.tracks.forEach(({ owner }, place) => this.report(owner, place === 0 ? State.playing : State.waiting));
  }

  private trackOf(owner: number): Track | undefined {
    return this.state.tracks.find((track) => track.owner === owner);
  }

  /** A sound may outlive its object, whose room has gone. */
  private report(owner: number, state: number, signal?: number): void {
    if (!this.memory.isObject(owner)) return;
    const object = this.memory.object(owner);
    if (!object.has('handle')) return;
    object.set('state', state);
    if (signal !== undefined) object.set('signal', signal);
  }
}
