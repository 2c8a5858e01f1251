import { gunzipSync, gzipSync } from 'node:zlib';
import { GameError } from '../system/engine.js';

const MAGIC = 'QBSV';
export const SAVE_FORMAT_VERSION = 1;
/** The magic, the version and the length of the JSON. */
const PREFIX_SIZE = 12;
const MAX_UNPACKED_BYTES = 32 * 1024 * 1024;
/** The game stands still while it is stored. The default level takes twice as long, to save a tenth. */
const GZIP_LEVEL = 4;

export interface Thumbnail {
  width: number;
  height: number;
  /** RGB565, little-endian. */
  pixels: Uint8Array;
}

export interface SaveRecord {
  engine: string;
  description: string;
  /** ISO 8601. */
  savedAt: string;
  /** Higher is newer, whatever the wall clock did. */
  sequence: number;
  thumbnail: Thumbnail;
  /** The engine's own: JSON values and byte arrays. */
  state: unknown;
}

/** A prefix, the record as JSON, then its byte arrays; all in gzip, whose CRC-32 and length guard the whole. */
export function encodeSave(record: SaveRecord): Uint8Array {
  const blobs: Uint8Array[] = [];
  let size = 0;
  const json = JSON.stringify(record, function (this: Record<string, unknown>, key, value: unknown) {
    // A Buffer has already turned itself into `value`.
    const original = this[key];
    if (!(original instanceof Uint8Array)) return value;
    blobs.push(original);
    return { $bytes: [size, (size += original.length)] };
  });
  const text = Buffer.from(json);
  const prefix = Buffer.alloc(PREFIX_SIZE, MAGIC);
  prefix.writeUInt32LE(SAVE_FORMAT_VERSION, 4);
  prefix.writeUInt32LE(text.length, 8);
  return gzipSync(Buffer.concat([prefix, text, ...blobs]), { level: GZIP_LEVEL });
}

/** Throws a `GameError` that calls the save by `name`. */
export function decodeSave(bytes: Uint8Array, name: string): SaveRecord {
  try {
    const data = gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES });
    if (data.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new GameError(`${name} is not a Questbox save`);
    const version = data.readUInt32LE(4);
    if (version > SAVE_FORMAT_VERSION) {
      throw new GameError(
        `${name} has format ${version}, from a newer Questbox; this one reads ${SAVE_FORMAT_VERSION}`,
      );
    }
    const blobs = PREFIX_SIZE + data.readUInt32LE(8);
    const record: unknown = withBytes(JSON.parse(data.toString('utf8', PREFIX_SIZE, blobs)), data.subarray(blobs));
    if (!isRecord(record)) throw new Error('its header is incomplete');
    return record;
  } catch (error) {
    if (error instanceof GameError) throw error;
    throw new GameError(`${name} is damaged: ${(error as Error).message}`);
  }
}

/** Puts the byte arrays back in their places. A reviver of `JSON.parse` takes several times as long. */
function withBytes(value: unknown, blobs: Uint8Array): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item: unknown) => withBytes(item, blobs));
  const fields = value as Record<string, unknown> & { $bytes?: [number, number] };
  if (fields.$bytes) return new Uint8Array(blobs.subarray(fields.$bytes[0], fields.$bytes[1]));
  for (const key of Object.keys(fields)) fields[key] = withBytes(fields[key], blobs);
  return fields;
}

function isRecord(value: unknown): value is SaveRecord {
  const record = value as Partial<SaveRecord> | null;
  return (
    typeof record?.engine === 'string' && typeof record.description === 'string' && Number.isFinite(record.sequence)
  );
}
