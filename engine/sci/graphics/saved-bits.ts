import type { Rect } from '../../graphics/rect.js';
import type { Maps, Patch } from './maps.js';

/** Handles look like heap addresses, as they were on the original. */
const FIRST_HANDLE = 0x1000;
const LAST_HANDLE = 0x7fff;
/** Scripts forget handles, so the oldest are dropped past either limit. Both far exceed what DOS could hold. */
const MAX_PATCHES = 1024;
const MAX_BYTES = 8 * 1024 * 1024;

export interface SavedBitsState {
  nextHandle: number;
  patches: [number, Patch][];
}

/** Pieces of the maps that are kept to be put back later. An unknown handle is ignored. */
export class SavedBits {
  private patches = new Map<number, Patch>();
  private nextHandle = FIRST_HANDLE;
  private bytes = 0;

  constructor(private readonly maps: Maps) {}

  /** The next handle that is not in use. */
  takeHandle(): number {
    let handle: number;
    do {
      handle = this.nextHandle;
      this.nextHandle = handle === LAST_HANDLE ? FIRST_HANDLE : handle + 1;
    } while (this.patches.has(handle));
    return handle;
  }

  keep(area: Rect, mask: number): number {
    const handle = this.takeHandle();
    const patch = this.maps.copy(area, mask);
    this.patches.set(handle, patch);
    this.bytes += patch.bytes.length;
    while (this.patches.size > MAX_PATCHES || this.bytes > MAX_BYTES) this.discard([...this.patches.keys()][0]);
    return handle;
  }

  /** Puts the piece back and forgets it. Returns the area that it covered. */
  restore(handle: number): Rect | undefined {
    const patch = this.patches.get(handle);
    if (patch) this.maps.paste(patch);
    this.discard(handle);
    return patch?.area;
  }

  /** Puts the piece back, and keeps what it covered under the same handle. */
  exchange(handle: number): void {
    const patch = this.patches.get(handle);
    if (!patch) return;
    this.patches.set(handle, this.maps.copy(patch.area, patch.mask));
    this.maps.paste(patch);
  }

  discard(handle: number): void {
    this.bytes -= this.patches.get(handle)?.bytes.length ?? 0;
    this.patches.delete(handle);
  }

  discardAll(): void {
    this.load({ nextHandle: this.nextHandle, patches: [] });
  }

  save(): SavedBitsState {
    return { nextHandle: this.nextHandle, patches: [...this.patches] };
  }

  load(state: SavedBitsState): void {
    this.nextHandle = state.nextHandle;
    this.patches = new Map(state.patches);
    this.bytes = state.patches.reduce((sum, [, patch]) => sum + patch.bytes.length, 0);
  }
}
