import type { Game } from './game.js';
import type { Part } from './part.js';
import { ScriptFiles, type ScriptFilesState } from './script-files.js';

/** What the kernel keeps for scripts apart from graphics and sound. */
export interface Services {
  files: ScriptFiles;
}

export interface ServicesState {
  files: ScriptFilesState;
}

export function createServices({ system }: Game): Services {
  return { files: new ScriptFiles(system) };
}

export const servicesPart: Part<ServicesState, ScriptFilesState> = {
  save: ({ services }) => ({ files: services.files.save() }),
  load: ({ services }, state) => services.files.load(state.files),
  fromVersion1: (files) => ({ files }),
  handOver: (_, { services }) => services.files.load([]),
};
