import { Generation } from '../dialect/generation.js';

/** The SCI0 kernel calls, by number. A game's own list of them is often out of date, so it is not read. */
export const KERNEL_NAMES = `
  Load UnLoad ScriptID DisposeScript Clone DisposeClone IsObject RespondsTo DrawPic Show PicNotValid Animate
  SetNowSeen NumLoops NumCels CelWide CelHigh DrawCel AddToPic NewWindow GetPort SetPort DisposeWindow DrawControl
  HiliteControl EditControl TextSize Display GetEvent GlobalToLocal LocalToGlobal MapKeyToDir DrawMenuBar
  MenuSelect AddMenu DrawStatus Parse Said SetSynonyms HaveMouse SetCursor FOpen FPuts FGets FClose SaveGame
  RestoreGame RestartGame GameIsRestarting DoSound NewList DisposeList NewNode FirstNode LastNode EmptyList
  NextNode PrevNode NodeValue AddAfter AddToFront AddToEnd FindKey DeleteKey Random Abs Sqrt GetAngle GetDistance
  Wait GetTime StrEnd StrCat StrCmp StrLen StrCpy Format GetFarText ReadNumber BaseSetter DirLoop CanBeHere
  OnControl InitBresen DoBresen DoAvoider SetJump SetDebug InspectObj ShowSends ShowObjs ShowFree MemoryInfo
  StackUsage Profiler GetMenu SetMenu GetSaveFiles GetCWD CheckFreeSpace ValidPath CoordPri StrAt DeviceInfo
  GetSaveDir CheckSaveGame ShakeScreen FlushResources SinMult CosMult SinDiv CosDiv Graph Joystick`
  .trim()
  .split(/\s+/);

/** FileIO took their place, and the calls after them moved up. */
const SCI0_FILE_CALLS = ['FOpen', 'FPuts', 'FGets', 'FClose'];

const ADDED_NAMES = `
  ShiftScreen Palette MemorySegment Intersections Memory ListOps FileIO DoAudio DoSync AvoidPath Sort ATan Lock
  StrSplit GetMessage IsItSkip MergePoly ResCheck AssertPalette TextColors TextFonts Record PlayBack ShowMovie
  SetVideoMode SetQuitStr DbugStr Kawa`
  .trim()
  .split(/\s+/);

/** The generation from which a number has a new meaning. Later lines win. */
const REPLACEMENTS: [from: Generation, first: string, now: string][] = [
  [Generation.Sci1Late, 'DoAvoider', 'Platform'],
  [Generation.Sci1Late, 'CanBeHere', 'CantBeHere'],
  [Generation.Sci1Late, 'Intersections', 'MoveCursor'],
  [Generation.Sci11, 'Intersections', 'PalVary'],
  [Generation.Sci11, 'GetMessage', 'Message'],
  [Generation.Sci11, 'SetSynonyms', 'Portrait'],
];

/** The usual kernel calls of a generation, by number. `Dialect.kernelNames` has those of a given game. */
export function kernelNamesOf(generation: Generation): string[] {
  if (generation <= Generation.Sci0) return [...KERNEL_NAMES];
  const names = [...KERNEL_NAMES.filter((name) => !SCI0_FILE_CALLS.includes(name)), ...ADDED_NAMES];
  return names.map(
    (name) => REPLACEMENTS.findLast(([from, first]) => first === name && generation >= from)?.[2] ?? name,
  );
}
