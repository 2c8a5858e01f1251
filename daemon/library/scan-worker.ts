// The native scan. It has a thread of its own, so that neither a slow disk nor a huge folder holds up the screen.
import { realpathSync } from 'node:fs';
import { setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { detectGame, type DetectedGame } from '../../engine/engines.js';
import { SearchPath } from '../../engine/files/search-path.js';
import { messageOf } from '../errors.js';
import { DiskNode } from './disk-node.js';

export interface ScanOrder {
  root: string;
  maxDepth: number;
  maxFolders: number;
}

export interface ScanResult {
  games: (DetectedGame & { path: string })[];
  /** Every folder met, nearest first and then by name. More than `maxFolders` when the scan gave up. */
  folders: string[];
  faults: string[];
  /** The largest subtrees from which no link loop can be reached. */
  finiteTrees: string[];
}

/** Version control, deleted files, and what macOS adds to a zip. */
const PASSED_OVER = /^(\.|__MACOSX$|\$RECYCLE\.BIN$)/i;
const NICENESS = 10;

async function scan({ root, maxDepth, maxFolders }: ScanOrder): Promise<ScanResult> {
  const depths = new Map([[root, 0]]);
  const below = new Map<string, string[]>();
  const result: ScanResult = { games: [], folders: [], faults: [], finiteTrees: [] };
  for (const [path, depth] of depths) {
    try {
      const node = new DiskNode(path);
      const inner = node.entries().filter(({ kind, name }) => kind === 'folder' && !PASSED_OVER.test(name));
      const paths = inner.map((folder) => (folder.isLink ? realpathSync(folder.path) : folder.path));
      below.set(path, paths);
      for (const folder of paths) if (depth < maxDepth && !depths.has(folder)) depths.set(folder, depth + 1);
      const game = await detectGame(new SearchPath(node));
      if (game) result.games.push({ ...game, path });
    } catch (error) {
      result.faults.push(`${path}: ${messageOf(error)}`);
    }
    if (depths.size > maxFolders) return { ...result, games: [], folders: [...depths.keys()] };
  }
  const endless = endlessFolders(below);
  if (endless.has(root)) result.faults.push(`a loop of links below ${[...endless].at(-1)}`);
  const tops = endless.has(root) ? [...endless].flatMap((folder) => below.get(folder) ?? []) : [root];
  result.finiteTrees = [...new Set(tops)].filter((folder) => !endless.has(folder));
  return { ...result, folders: [...depths.keys()] };
}

/** Strikes off each folder whose subfolders are all struck off. What is left leads into a loop. */
function endlessFolders(below: Map<string, string[]>): Set<string> {
  const left = new Set(below.keys());
  for (let before = Infinity; left.size < before;) {
    before = left.size;
    for (const folder of [...left].reverse()) {
      if (!below.get(folder)?.some((inner) => left.has(inner))) left.delete(folder);
    }
  }
  return left;
}

try {
  // On Linux this lowers only the calling thread.
  setPriority(NICENESS);
} catch {
  // It is lower already.
}
parentPort?.postMessage(await scan(workerData as ScanOrder));
