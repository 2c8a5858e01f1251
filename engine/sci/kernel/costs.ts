// What kernel calls count as, in instructions. Without this, a script that loops over a slow one would hold the engine
// for minutes before a tick had passed. A cycle of the public test games is charged up to about a quarter of a tick.

const USUAL = 20;
/** For a call that is passed over, since that takes an exception. */
export const SKIPPED_CALL_COST = 500;

const DEARER: [cost: number, names: string][] = [
  [
    200,
    `AddMenu AddToPic DisposeWindow Display DrawCel DrawControl DrawMenuBar DrawStatus EditControl FClose FGets FileIO
    FOpen Format FPuts Graph HiliteControl NewWindow OnControl Palette PalVary RemapColors SetCursor Show StrCat
    TextSize`,
  ],
  [2000, 'AvoidPath MergePoly Parse SetSynonyms ShowMovie'],
  [20_000, 'CheckSaveGame DrawPic GetSaveFiles RestoreGame SaveGame ShakeScreen'],
];

const COSTS = new Map(DEARER.flatMap(([cost, names]) => names.split(/\s+/).map((name) => [name, cost] as const)));

export function costOf(kernelName: string): number {
  return COSTS.get(kernelName) ?? USUAL;
}
