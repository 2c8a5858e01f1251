import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { NATIVE_PARTS, nativePart } from '../display/native-parts.js';
import { attempt } from '../errors.js';

/** Fits Node's memory management to a daemon that starts thread after thread for months. Call it before the first. */
export function tuneMemory(): void {
  // V8 would collect every heap three times, 8 s after it was made, to win back little.
  setFlagsFromString('--no-memory-reducer-for-small-heaps');
  // Without a compiler the daemon only takes more memory.
  attempt((): unknown => createRequire(import.meta.url)(nativePart(NATIVE_PARTS.allocator)));
}
