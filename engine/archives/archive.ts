import type { SeekableStream } from '../files/stream.js';

export const MAX_MEMBERS = 100_000;

/** How to open each member, by its path in lower case with forward slashes. */
export type Archive = Map<string, () => SeekableStream>;

export function memberPath(...parts: string[]): string {
  return parts.filter(Boolean).join('/').replaceAll('\\', '/').toLowerCase();
}

/** By its whole path, or else by its last parts. */
export function openMember(archive: Archive, name: string): SeekableStream | undefined {
  const wanted = memberPath(name);
  return (archive.get(wanted) ?? [...archive].find(([path]) => path.endsWith(`/${wanted}`))?.[1])?.();
}
