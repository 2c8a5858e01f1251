import type { System } from '../../system/system.js';
import { Generation, versionName } from './generation.js';

/** The first release of each, as Sierra numbered them. */
const FIRST_RELEASES: [release: string, generation: Generation][] = [
  ['0.000.000', Generation.Sci0Early],
  ['0.000.395', Generation.Sci0],
  ['1.000.000', Generation.Sci1Ega],
  ['1.000.073', Generation.Sci1Early],
  ['1.000.200', Generation.Sci1Middle],
  ['1.000.510', Generation.Sci1Late],
  ['1.001.000', Generation.Sci11],
];

/** Scripts and kernel tables are laid out alike within each of these, and differently between them. */
function familyOf(generation: Generation): number {
  return generation <= Generation.Sci0 ? 0 : generation < Generation.Sci11 ? 1 : 2;
}

/** The release that the operator names, such as `0.000.685` or `S.old.010`, if the game's files could be for it. */
export function chooseRelease(
  found: Generation,
  system?: Pick<System, 'options' | 'warn'>,
): { generation: Generation; release?: string } {
  const release = system?.options.version;
  if (!release) return { generation: found };
  const generation = /^s\.old/i.test(release)
    ? Generation.Sci01
    : FIRST_RELEASES.findLast(([first]) => release >= first)?.[1];
  if (generation !== undefined && familyOf(generation) === familyOf(found)) return { generation, release };
  system.warn(`version ${release} is ignored, since this game's files are for ${versionName(found)}`);
  return { generation: found };
}
