import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { KioskError } from '../../errors.js';

const MAX_FOLDERS = 50_000;

export interface Split {
  /** Folders from which links lead in a circle. Each must be searched alone. */
  looping: string[];
  /** The rest, as trees that are safe to search to their ends. */
  trees: string[];
}

/** ScummVM follows a loop of links for ever, so this parts a tree around its loops. `root` has no link in it. */
export async function splitAtLoops(root: string, signal?: AbortSignal): Promise<Split> {
  /** A folder counts as looping while it is being visited: to meet it again then is to have gone round. */
  const loops = new Map<string, boolean>();
  const trees = new Set<string>();
  const visit = async (folder: string): Promise<boolean> => {
    const known = loops.get(folder);
    if (known !== undefined) return known;
    signal?.throwIfAborted();
    if (loops.set(folder, true).size > MAX_FOLDERS) {
      throw new KioskError('LimitExceeded', `${root} holds more than ${MAX_FOLDERS} folders; name one further down`);
    }
    const children = await foldersIn(folder);
    const safe: string[] = [];
    for (const child of children) if (!(await visit(child))) safe.push(child);
    const looping = safe.length < children.length;
    if (looping) for (const tree of safe) trees.add(tree);
    loops.set(folder, looping);
    return looping;
  };
  if (!(await visit(root))) trees.add(root);
  return { looping: [...loops.keys()].filter((folder) => loops.get(folder)), trees: [...trees] };
}

export async function foldersIn(parent: string): Promise<string[]> {
  const folders: string[] = [];
  for (const entry of await readdir(parent, { withFileTypes: true }).catch(() => [])) {
    const path = join(parent, entry.name);
    if (entry.isDirectory()) folders.push(path);
    else if (entry.isSymbolicLink() && (await stat(path).catch(() => undefined))?.isDirectory()) {
      folders.push(await realpath(path));
    }
  }
  return folders;
}
