import type { Clues } from './clues.js';
import { Generation } from './generation.js';

export interface SoundDialect {
  /** Songs have one header byte for each channel, not two. */
  earlySongs: boolean;
}

export function findSoundDialect({ generation }: Clues): SoundDialect {
  return { earlySongs: generation === Generation.Sci0Early };
}
