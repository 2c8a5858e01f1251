import { ARGB8888, CLUT8, PixelFormat, RGB565 } from '../graphics/pixel-format.js';

export const SIGNATURE = ' Sprite File ';

/** The versions of AGS's sprite file, named for what each brought. 7 to 10 are laid out like 6. */
export const Version = { oldest: 4, rle: 5, compressionByte: 6, manySlots: 11, storageFormats: 12 } as const;

export const RGB888 = new PixelFormat(3, [8, 8, 8, 0], [16, 8, 0, 0]);

/** By the bytes of a pixel. */
export const PIXEL_FORMATS: readonly (PixelFormat | undefined)[] = [undefined, CLUT8, RGB565, RGB888, ARGB8888];

/** The storage formats of indexed sprites, and the bytes of a palette entry in each. */
export const PALETTE_ENTRY_BYTES: ReadonlyMap<number, number> = new Map([
  [32, 3],
  [33, 4],
  [34, 2],
]);

/** Widths and heights are signed words. */
export const MAX_SIDE = 0x7fff;
