/** The releases of Sierra's interpreter, oldest first, so that they can be compared. */
export enum Generation {
  /** King's Quest IV and Larry 2, as first sold. */
  Sci0Early,
  Sci0,
  /** A new sound system and FileIO: the King's Quest I remake, and translations of SCI0 games. */
  Sci01,
  /** SCI1's compression, but still 16 colours and a parser: Quest for Glory II. */
  Sci1Ega,
  /** The first in 256 colours: King's Quest V on disks. From here on a game may be a VGA or an EGA edition. */
  Sci1Early,
  /** The map gives more bits to offsets: the Larry 1 remake. */
  Sci1Middle,
  /** The map has a directory: Larry 5, Police Quest 3, King's Quest V on CD. */
  Sci1Late,
  /** Scripts have a heap resource each: King's Quest VI and later. */
  Sci11,
}

/** As detection reports it. */
export function versionName(generation: Generation): string {
  if (generation <= Generation.Sci0) return 'SCI0';
  if (generation === Generation.Sci01) return 'SCI01';
  return generation === Generation.Sci11 ? 'SCI1.1' : 'SCI1';
}
