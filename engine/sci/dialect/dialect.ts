import { kernelNamesOf } from '../kernel/names.js';
import type { Resources } from '../resource/resources.js';
import type { Selectors } from '../resource/selectors.js';
import { hasEarlyHeader } from '../vm/script.js';
import type { Clues } from './clues.js';
import { Generation } from './generation.js';
import { findGraphicsDialect, type GraphicsDialect } from './graphics.js';
import { findServiceDialect, type ServiceDialect } from './services.js';
import { findSoundDialect, type SoundDialect } from './sound.js';

/** How this game's interpreter differed from the others. Every such difference is named in this folder. */
export interface Dialect extends GraphicsDialect, SoundDialect, ServiceDialect {
  generation: Generation;
  /** By number. */
  kernelNames: readonly string[];
  /** Scripts begin with their number of locals, selectors are doubled, and kernel calls ignore `&rest`. */
  earlyScripts: boolean;
}

export function findDialect(resources: Resources, selectors: Selectors): Dialect {
  const early = hasEarlyHeader(resources.open('script', 0).bytes);
  const generation = early ? Generation.Sci0Early : Generation.Sci0;
  const clues: Clues = {
    generation,
    resources,
    selectors,
    hasSelector: (name) => selectors.isListed(name),
    callsIn: () => [],
  };
  return {
    generation,
    kernelNames: kernelNamesOf(generation),
    earlyScripts: early,
    ...findGraphicsDialect(clues),
    ...findSoundDialect(clues),
    ...findServiceDialect(clues),
  };
}
