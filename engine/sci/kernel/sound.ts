import { VOICE_COUNT } from '../../audio/opl.js';
import type { SoundDialect } from '../dialect/sound.js';
import { BEND_CENTRE, MAX_VALUE, MAX_VOLUME, Status, type MidiMessage } from '../sound/events.js';
import type { TrackPlayer } from '../sound/tracks/track-player.js';
import type { SciObject } from '../vm/object.js';
import type { Arguments, KernelCall } from './arguments.js';
import { UnknownSubfunction } from './subfunctions.js';

/** In place of a controller's number, where MidiSend has no argument for the kind of message. */
const PITCH_WHEEL = 0xff;
const MAX_REVERB = 10;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

const masterVolume: KernelCall = ({ sound: { master } }, args) => {
  const before = master.volume;
  if (args.count > 1) master.volume = clamp(args.int(1), 0, MAX_VOLUME);
  return before;
};

const enable: KernelCall = ({ sound: { master } }, args) => {
  const before = master.enabled;
  if (args.count > 1) master.enabled = args.word(1) !== 0;
  return before;
};

/** Always the AdLib's, so that a SoundFont does not change what a game does. */
const voices: KernelCall = () => VOICE_COUNT;

/** A restored game's sounds came back with it. */
const restore: KernelCall = () => undefined;

/** Asks for the sound that waited, which SCI0's player has started by itself. */
const next: KernelCall = () => undefined;

/** A sound's handle is the address of its object. */
const SONG = {
  init: ({ sound }, args) => sound.songs.prepare(args.object(1)),
  play: ({ sound }, args) => sound.songs.play(args.object(1)),
  stop: ({ sound }, args) => sound.songs.stop(args.word(1)),
  pause: ({ sound }, args) => sound.songs.pause(args.word(1) !== 0),
  update: ({ sound }, args) => sound.songs.update(args.object(1)),
  fade: ({ sound }, args) => sound.songs.fade(args.word(1), sound.master.volume),
} satisfies Record<string, KernelCall>;

/** Sierra's scripts now and then pass a sound that is gone, which did no harm. */
function onSound(act: (player: TrackPlayer, owner: SciObject, args: Arguments) => void): KernelCall {
  return ({ sound, memory }, args) => {
    const owner = memory.find(args.word(1));
    if (owner) act(sound.tracks, owner, args);
  };
}

const TRACK = {
  init: onSound((player, owner) => player.prepare(owner)),
  dispose: onSound((player, owner) => player.dispose(owner)),
  play: onSound((player, owner, args) => player.play(owner, args.word(2) !== 0)),
  stop: onSound((player, owner) => player.stop(owner)),
  update: onSound((player, owner) => player.update(owner)),
  report: onSound((player, owner) => player.report(owner)),
  hold: onSound((player, owner, args) => player.hold(owner, args.word(2) & 0xff)),
  mute: onSound((player, owner, args) => player.mute(owner, args.word(2) !== 0)),
  volume: onSound((player, owner, args) => player.setVolume(owner, args.int(2))),
  priority: onSound((player, owner, args) => player.setPriority(owner, args.int(2))),
  loop: onSound((player, owner, args) => player.setLoop(owner, args.int(2))),
  fade: onSound((player, owner, args) => {
    const [rest, step] = [args.word(3) & 0xff, args.word(4) & 0xff];
    player.fade(owner, { to: args.int(2), rest, step, endsSound: args.word(5) !== 0 });
  }),
  send: onSound((player, owner, args) => {
    const message = messageIn(args);
    if (message) player.send(owner, message);
  }),
  pause: ({ sound, memory }, args) => {
    const owner = memory.find(args.word(1));
    if (owner) sound.tracks.pause(owner, args.word(2) !== 0);
    else if (args.word(1) === 0) sound.tracks.pauseAll(args.word(2) !== 0);
  },
  suspend: ({ sound }, args) => {
    sound.tracks.state.suspended = args.word(1) !== 0;
  },
  reverb: ({ sound }, args) => {
    const { state } = sound.tracks;
    const before = state.reverb;
    if (args.count > 1 && args.word(1) <= MAX_REVERB) state.reverb = args.word(1);
    return before;
  },
  canPlayRecordings: () => true,
} satisfies Record<string, KernelCall>;

/** After the sound and its channel, counted from 1: a controller and a value, or a kind of message and two values. */
function messageIn(args: Arguments): MidiMessage | undefined {
  const channel = args.word(2) - 1;
  const [kind, first, second] =
    args.count > 5 ? [args.word(3), args.int(4), args.int(5)] : [Status.control, args.int(3), args.int(4)];
  if (channel < 0 || channel > 0x0f || kind < Status.noteOff || kind > Status.bend) return undefined;
  if (kind === Status.bend || (kind === Status.control && first === PITCH_WHEEL)) {
    const bend = clamp((kind === Status.bend ? first : second) + BEND_CENTRE, 0, 2 * BEND_CENTRE - 1);
    return { status: Status.bend | channel, a: bend & 0x7f, b: bend >> 7 };
  }
  return { status: (kind & 0xf0) | channel, a: clamp(first, 0, MAX_VALUE), b: clamp(second, 0, MAX_VALUE) };
}

/** By subfunction number. */
const ACTIONS: Record<SoundDialect['soundCalls'], KernelCall[]> = {
  sci0: [
    ...[SONG.init, SONG.play, next, SONG.stop, enable, SONG.stop, SONG.pause, restore, masterVolume, SONG.update],
    ...[SONG.fade, voices, next],
  ],
  sci01: [
    ...[masterVolume, enable, restore, voices, TRACK.update, TRACK.init, TRACK.dispose, TRACK.play, TRACK.stop],
    ...[TRACK.pause, TRACK.fade, TRACK.report, TRACK.send, TRACK.reverb, TRACK.hold],
  ],
  sci1: [
    ...[masterVolume, enable, restore, voices, TRACK.canPlayRecordings, TRACK.suspend, TRACK.init, TRACK.dispose],
    ...[TRACK.play, TRACK.stop, TRACK.pause, TRACK.fade, TRACK.hold, TRACK.mute, TRACK.volume, TRACK.priority],
    ...[TRACK.loop, TRACK.report, TRACK.send, TRACK.reverb, TRACK.update],
  ],
};

export const soundCalls: Record<string, KernelCall> = {
  DoSound: (game, args) => {
    const action = ACTIONS[game.dialect.soundCalls].at(args.word(0));
    if (!action) throw new UnknownSubfunction(args.word(0));
    return action(game, args);
  },
};
