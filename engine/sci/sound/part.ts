import type { Game } from '../game.js';
import type { Part } from '../part.js';
import { SongPlayer, type SongPlayerState } from './song-player.js';

export function createSound({ system, resources, dialect, memory }: Game): SongPlayer {
  return new SongPlayer(system, resources, dialect, memory);
}

export const soundPart: Part<SongPlayerState, SongPlayerState> = {
  save: ({ sound }) => sound.state,
  load: ({ sound }, state) => void (sound.state = state),
  fromVersion1: (old) => old,
  // Volume and muting belong to the player, not to the save.
  handOver({ sound: { state } }, next) {
    Object.assign(next.sound.state, { volume: state.volume, enabled: state.enabled });
  },
};
