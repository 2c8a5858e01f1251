import type { ClipId, ClipKind } from '../sound/clips/clip-library.js';
import { MAX_VALUE } from '../sound/events.js';
import { Spin } from '../timing.js';
import type { Arguments, KernelCall } from './arguments.js';
import { objectCalls } from './objects.js';
import { numbered } from './subfunctions.js';

const TUPLE_SIZE = 4;
const ASK_LANGUAGE = -1;
const CD_POSITION = 6;
/** By resource type. The later two are those of messages. */
const CLIP_TYPES: Partial<Record<number, ClipKind>> = { 0x0d: 'audio', 0x0e: 'sync', 0x12: 'audio', 0x13: 'sync' };

/** A number, or a module and the four numbers of a message. */
function clipIn(args: Arguments, index: number): ClipId {
  const length = args.count > index + TUPLE_SIZE ? TUPLE_SIZE : 0;
  return [args.word(index), ...Array.from({ length }, (_, at) => args.word(index + 1 + at) & 0xff)];
}

const AUDIO_ACTIONS: Partial<Record<number, KernelCall>> = {
  1: ({ sound }, args) => sound.clips.prepare(clipIn(args, 1)),
  2: ({ sound }, args) => sound.clips.play(clipIn(args, 1)),
  3: ({ sound }) => sound.clips.stop(),
  4: ({ sound }) => sound.clips.pause(true),
  5: ({ sound }) => sound.clips.pause(false),
  6: function position(game) {
    game.notePoll(Spin.clock);
    return game.sound.clips.position;
  },
  7: function rate({ sound: { clips } }, args) {
    if (args.word(1) > 0) clips.state.rate = args.word(1);
  },
  8: function volume({ sound: { clips } }, args) {
    if (args.count > 1) clips.state.volume = Math.max(0, Math.min(MAX_VALUE, args.int(1)));
    return clips.state.volume;
  },
  9: function language({ sound: { clips }, dialect }, args) {
    if (!dialect.speechLanguages || args.count < 2) return true;
    if (args.int(1) !== ASK_LANGUAGE) clips.chooseLanguage(args.word(1));
    return clips.state.language;
  },
  // There is no drive for the audio tracks of a CD. King's Quest VI then plays a song in their place.
  10: (_, args) => (args.word(1) === CD_POSITION ? -1 : 0),
  // Reading ahead, which only a CD drive needed.
  11: () => undefined,
  // Freddy Pharkas moves a mouth while this is true.
  12: ({ sound }) => sound.clips.isPlaying,
  13: ({ sound }) => sound.clips.state.plays & 0xffff,
};

const SYNC_ACTIONS: Partial<Record<number, KernelCall>> = {
  0: ({ sound }, args) => sound.lips.start(args.object(1), clipIn(args, 2)),
  1: ({ sound }, args) => sound.lips.next(args.object(1)),
  2: ({ sound }) => sound.lips.stop(),
  // Reading ahead again.
  3: () => undefined,
};

export const audioCalls: Record<string, KernelCall> = {
  ResCheck: (game, args) => {
    const kind = CLIP_TYPES[args.word(0) & 0x7f];
    if (!kind) return objectCalls.ResCheck(game, args);
    const [number, ...tuple] = clipIn(args, 1);
    return game.sound.hasClip(kind, number, tuple);
  },
  DoAudio: numbered(AUDIO_ACTIONS),
  DoSync: numbered(SYNC_ACTIONS),
};
