import { inflateSync } from 'node:zlib';

const [WOFF_HEADER, WOFF_ENTRY, SFNT_HEADER, SFNT_ENTRY] = [44, 20, 12, 16];
/** Kerning, ligatures and the like, which we do not use. */
const LAYOUT_TABLES = ['GDEF', 'GPOS', 'GSUB', 'STAT'];

/** A WOFF font as plain TrueType without its layout tables. The font library would spend most of its time on both. */
export function unpackWoff(woff: Buffer): ArrayBuffer {
  const entries = Array.from({ length: woff.readUInt16BE(12) }, (_, index) => WOFF_HEADER + index * WOFF_ENTRY).filter(
    (at) => !LAYOUT_TABLES.includes(woff.toString('latin1', at, at + 4)),
  );
  const directory = Buffer.alloc(SFNT_HEADER + entries.length * SFNT_ENTRY);
  woff.copy(directory, 0, 4, 8);
  directory.writeUInt16BE(entries.length, 4);
  let end = directory.length;
  const tables = entries.map((at, index) => {
    const [offset, storedLength, length] = [4, 8, 12].map((field) => woff.readUInt32BE(at + field));
    const entry = directory.subarray(SFNT_HEADER + index * SFNT_ENTRY);
    woff.copy(entry, 0, at, at + 4);
    entry.writeUInt32BE(end, 8);
    entry.writeUInt32BE(length, 12);
    end += length;
    const stored = woff.subarray(offset, offset + storedLength);
    return storedLength < length ? inflateSync(stored) : stored;
  });
  return new Uint8Array(Buffer.concat([directory, ...tables])).buffer;
}
