import { basename, dirname } from 'node:path';
import { isTarget, MAX_TARGET_LENGTH } from '../settings/schema.js';

const SUFFIX_ROOM = 8;
/** Folders that installers, discs and packages make, whose names say nothing of the game. */
const PLAIN_FOLDER =
  /^(app|data\d*|setup|install|files|games?|noarch|bin|dos|ega|vga|sci|en|de|es|fr|it|sierra|program.*files|(dis[ck]|cd)[ _-]?\d*|)$/i;

export function saysNothing(folderName: string): boolean {
  return PLAIN_FOLDER.test(folderName);
}

/** `quest.tar.gz` gives `quest`, and GOG's `setup_quest_1.0_(123).exe` too. */
export function withoutArchiveSuffix(fileName: string): string {
  const name = fileName.replace(/(\.tar)?\.(zip|7z|tar|t?gz|t?bz2|t?xz|cab|hdr|exe|sh)$/i, '');
  return /^setup_(.+?)(_\d+\.\d.*)?$/i.exec(name)?.[1] ?? name;
}

/** What an archive's games are named after. For `Quest/data1.cab` that is the folder. */
export function archiveName(path: string): string {
  const name = withoutArchiveSuffix(basename(path));
  return saysNothing(name) ? basename(dirname(path)) : name;
}

/** `lost_key` gives "Lost Key". A name with capitals or spaces is as its owner wanted it. */
export function titleFrom(folderName: string): string {
  if (/[\p{Lu} ]/u.test(folderName)) return folderName.replaceAll('_', ' ');
  return folderName.replace(/[-_]+/g, ' ').replace(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase());
}

export function targetStem(name: string): string {
  const plain = name.normalize('NFKD').replace(/[\p{M}'’]/gu, '');
  const words = plain.toLowerCase().replace(/[^a-z0-9._]+/g, '-');
  return words.slice(0, MAX_TARGET_LENGTH - SUFFIX_ROOM).replace(/^[-._]+|[-._]+$/g, '') || 'game';
}

/** A target made from a name, numbered when that one is taken. `counts` spares a long run of namesakes the search. */
export function freeTarget(name: string, taken: ReadonlySet<string>, counts = new Map<string, number>()): string {
  const stem = targetStem(name);
  for (let number = counts.get(stem) ?? 1; ; number++) {
    const target = number === 1 ? stem : `${stem}-${number}`;
    counts.set(stem, number);
    if (!taken.has(target) && isTarget(target)) return target;
  }
}
