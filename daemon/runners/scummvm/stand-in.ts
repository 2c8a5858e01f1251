import { mkdir, readdir, stat, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

export const FAN_GAME_ID = 'sci-fanmade';

const VIEW = 0;
const SCRIPT = 2;
const EXPORTS_BLOCK = 7;
const VGA_VIEW = 0x8000;
const HEADER_BYTES = 8;

/**
 * ScummVM names an SCI game that it has no fingerprint of after the game object in script 0, and starts it only when
 * that name is an id on its list. So its detector is shown a tiny game whose object has the id for fan games. The
 * real game goes on the extra path, and the engine plays that, as it prefers resource.map to the stand-in's resmap.000.
 */
export async function writeStandIn(folder: string, gamePath: string): Promise<void> {
  await mkdir(folder);
  const { map, volume } = pack([
    { type: VIEW, body: words(VGA_VIEW, 0, 0, 0, 0) },
    { type: SCRIPT, body: gameScript() },
  ]);
  await writeFile(join(folder, 'resmap.000'), map);
  await writeFile(join(folder, 'ressci.000'), volume);
  // Folders of patches and sounds are looked for on the game path only.
  for (const name of await readdir(gamePath)) {
    const path = join(gamePath, name);
    if ((await stat(path).catch(() => undefined))?.isDirectory()) await symlink(path, join(folder, name));
  }
}

/** One export, which leads to an object's first four properties, of which the last leads to its name. */
function gameScript(): Buffer {
  const [objectAt, nameAt] = [10, 18];
  const exportsBlock = [EXPORTS_BLOCK, 8, 1, objectAt];
  const endOfBlocks = 0;
  return Buffer.concat([words(...exportsBlock, endOfBlocks, 0, 0, 0, nameAt), Buffer.from(`${FAN_GAME_ID}\0`)]);
}

/** Number 0 of each type, uncompressed, in SCI0's format. */
function pack(resources: { type: number; body: Buffer }[]): { map: Buffer; volume: Buffer } {
  const entries: Buffer[] = [];
  const stored: Buffer[] = [];
  let offset = 0;
  for (const { type, body } of resources) {
    const id = type << 11;
    entries.push(words(id, offset, 0));
    stored.push(words(id, body.length + 4, body.length, 0), body);
    offset += HEADER_BYTES + body.length;
  }
  return { map: Buffer.concat([...entries, Buffer.alloc(6, 0xff)]), volume: Buffer.concat(stored) };
}

function words(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [value & 0xff, value >> 8]));
}
