// A mark says where a pixel came from. Marks lie beside the visual map and go wherever its pixels go, but nothing that
// a script can see depends on them. From the top bit: kind (2 bits), tint (8), scene (6), offset in the scene (16).

/** In the order in which they lie over each other, but for `plain`, which must be 0. */
export const Kind = { plain: 0, picture: 1, view: 2, text: 3 } as const;
export const TINT_COUNT = 256;
export const SCENE_COUNT = 64;

export function markOf(kind: number, tint = 0, scene = 0, offset = 0): number {
  return ((kind << 30) | (tint << 22) | (scene << 16) | offset) >>> 0;
}

export const kindOf = (mark: number): number => mark >>> 30;
export const tintOf = (mark: number): number => (mark >>> 22) & 0xff;
export const sceneOf = (mark: number): number => (mark >>> 16) & 0x3f;
export const offsetOf = (mark: number): number => mark & 0xffff;
