import { GameError } from '../../system/engine.js';
import { MAX_VOLUME } from '../sound/song-output.js';
import type { KernelCall } from './arguments.js';

const ADLIB_VOICES = 9;

/** By subfunction number. A sound's handle is the address of its object. */
const ACTIONS: KernelCall[] = [
  function init({ sound }, args) {
    sound.prepare(args.object(1));
  },
  function play({ sound }, args) {
    sound.play(args.object(1));
  },
  // The player moves to the next sound by itself.
  function next() {},
  function dispose({ sound }, args) {
    sound.stop(args.word(1));
  },
  function enable({ sound: { state } }, args) {
    const before = state.enabled;
    if (args.count > 1) state.enabled = args.word(1) !== 0;
    return before;
  },
  function stop({ sound }, args) {
    sound.stop(args.word(1));
  },
  function pause({ sound }, args) {
    return sound.pause(args.word(1) !== 0);
  },
  // A restored game's sounds came back with it.
  function restore() {},
  function volume({ sound: { state } }, args) {
    const before = state.volume;
    if (args.count > 1) state.volume = Math.max(0, Math.min(MAX_VOLUME, args.int(1)));
    return before;
  },
  function update({ sound }, args) {
    sound.update(args.object(1));
  },
  function fade({ sound }, args) {
    sound.fade(args.word(1));
  },
  function voices() {
    return ADLIB_VOICES;
  },
  // Called when a sound has ended, to start the one that waited, which the player has done already.
  function playNext() {},
];

export const soundCalls: Record<string, KernelCall> = {
  DoSound: (game, args) => {
    const action = ACTIONS.at(args.word(0));
    if (!action) throw new GameError(`kernel call DoSound ${args.word(0)} is not implemented`);
    return action(game, args);
  },
};
