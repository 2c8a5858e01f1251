/** From 0 up to 1, scattered yet the same each time: the game's own dice must not be touched. */
export function noise(seed: number): number {
  const mixed = Math.imul(seed, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}
