import type { System } from '../system/system.js';
import { textOf } from './resource/reader.js';

export const OpenMode = { append: 0, read: 1, create: 2 } as const;
export const Whence = { start: 0, here: 1, end: 2 } as const;
const DosError = { notFound: 2, denied: 5 } as const;

/** Keeps the scripts' files apart from the saves in the same folder. */
const PREFIX = 'file-';
const SCRATCH = 'a scratch file';
/** Scripts have room for no longer names when they search. */
const DOS_NAME = /^[^.]{1,8}(\.[^.]{1,3})?$/;
const MAX_NAME_LENGTH = 64;
const MAX_FILE_BYTES = 1024 * 1024;
const MAX_FILES = 100;
const MAX_OPEN_FILES = 32;
/** DOS keeps the lower handles for its devices. */
const FIRST_HANDLE = 5;

interface OpenFile {
  name: string;
  text: string;
  position: number;
  writable: boolean;
  unsaved: boolean;
}

export type ScriptFilesState = [number, OpenFile][];

/**
 * The files that scripts open. Folders and drives are cut from their names, and all writing goes to the game's save
 * folder. A file that is not there is looked for among those the game came with.
 */
export class ScriptFiles {
  private opened = new Map<number, OpenFile>();

  constructor(private readonly system: System) {}

  /** Returns a handle, or -1. */
  open(path: string, mode: number): number {
    this.flush();
    const name = storedNameOf(path);
    if (!name) return -1;
    const saved = this.system.saves.read(name);
    const existing = saved ?? this.system.files.read(plainNameOf(path), 0, MAX_FILE_BYTES);
    const writable = mode !== OpenMode.read;
    if (writable ? !saved && !this.hasRoom() : !existing) return -1;
    const text = existing && mode !== OpenMode.create ? textOf(existing) : '';
    return this.add({ name, text, position: 0, writable, unsaved: mode === OpenMode.create || !existing });
  }

  /** Opens a file that is never stored. */
  openScratch(text: string): number {
    return this.add({ name: SCRATCH, text, position: 0, writable: true, unsaved: false });
  }

  /** Writes at the present position, and returns how many bytes: all or none. */
  write(handle: number, text: string): number {
    const file = this.opened.get(handle);
    if (!file?.writable || text === '') return 0;
    const end = file.position + text.length;
    if (end > MAX_FILE_BYTES) {
      this.system.warn(`${file.name} is full: a game's file holds at most ${MAX_FILE_BYTES} bytes`);
      return 0;
    }
    file.text = file.text.slice(0, file.position).padEnd(file.position, '\0') + text + file.text.slice(end);
    file.position = end;
    file.unsaved = file.name !== SCRATCH;
    return text.length;
  }

  read(handle: number, most: number): string {
    const file = this.opened.get(handle);
    if (!file) return '';
    const text = file.text.slice(file.position, file.position + Math.max(0, most));
    file.position += text.length;
    return text;
  }

  /** Up to `most` characters of the next line, without its end. Undefined at the end of the file. */
  readLine(handle: number, most: number): string | undefined {
    const chunk = this.read(handle, most);
    const line = chunk.slice(0, chunk.indexOf('\n') + 1 || chunk.length);
    this.seek(handle, line.length - chunk.length, Whence.here);
    return chunk === '' ? undefined : line.replace(/\r?\n$/, '');
  }

  /** Returns the new position, or -1. */
  seek(handle: number, offset: number, whence: number): number {
    const file = this.opened.get(handle);
    if (!file) return -1;
    const position = ([0, file.position, file.text.length].at(whence) ?? -Infinity) + offset;
    return position < 0 || position > MAX_FILE_BYTES ? -1 : (file.position = position);
  }

  close(handle: number): boolean {
    this.flush();
    return this.opened.delete(handle);
  }

  exists(path: string): boolean {
    return this.isStored(path) || this.system.files.list().includes(plainNameOf(path));
  }

  /** The DOS names, in capitals, that fit a pattern with `*` and `?`. */
  matching(pattern: string): string[] {
    const names = [...this.storedNames().map((name) => name.slice(PREFIX.length)), ...this.system.files.list()];
    const wanted = dosFieldsOf(plainNameOf(pattern));
    const fits = (name: string): boolean =>
      DOS_NAME.test(name) && [...dosFieldsOf(name)].every((letter, at) => wanted[at] === '?' || wanted[at] === letter);
    return [...new Set(names.filter(fits).map((name) => name.toUpperCase()))].sort();
  }

  /** The files that the game came with cannot be removed. */
  remove(path: string): boolean {
    const name = storedNameOf(path);
    if (!name || !this.isStored(path)) return false;
    return this.attempt(name, () => {
      this.system.saves.remove(name);
      this.redirect(name, SCRATCH);
    });
  }

  /** Returns 0, or the number of a DOS error. */
  rename(fromPath: string, toPath: string): number {
    if (!this.exists(fromPath)) return DosError.notFound;
    const [from, to] = [storedNameOf(fromPath), storedNameOf(toPath)];
    const bytes = from && this.system.saves.read(from);
    if (!bytes || !to || this.exists(toPath)) return DosError.denied;
    const moved = this.attempt(to, () => {
      this.system.saves.write(to, bytes);
      this.system.saves.remove(from);
      this.redirect(from, to);
    });
    return moved ? 0 : DosError.denied;
  }

  /** Stores what was written. */
  flush(): void {
    for (const file of this.opened.values()) {
      if (!file.unsaved) continue;
      file.unsaved = false;
      this.attempt(file.name, () => {
        const stored = this.system.saves.read(file.name);
        if (!stored || textOf(stored) !== file.text) {
          this.system.saves.write(file.name, Buffer.from(file.text, 'latin1'));
        }
      });
    }
  }

  /** A full or failing disk loses one change to a file, but does not stop the game. */
  attempt(name: string, change: () => void): boolean {
    try {
      change();
      return true;
    } catch (error) {
      this.system.warn(`cannot write ${name}: ${(error as Error).message}`);
      return false;
    }
  }

  save(): ScriptFilesState {
    return [...this.opened];
  }

  load(state: ScriptFilesState): void {
    this.opened = new Map(state);
  }

  private add(file: OpenFile): number {
    if (this.opened.size >= MAX_OPEN_FILES) return -1;
    let handle = FIRST_HANDLE;
    while (this.opened.has(handle)) handle++;
    this.opened.set(handle, file);
    return handle;
  }

  private storedNames(): string[] {
    this.flush();
    return this.system.saves.list().filter((name) => name.startsWith(PREFIX));
  }

  private isStored(path: string): boolean {
    return this.storedNames().includes(storedNameOf(path) ?? '');
  }

  private hasRoom(): boolean {
    if (this.storedNames().length < MAX_FILES) return true;
    this.system.warn(`the game cannot make another file: it may keep ${MAX_FILES}`);
    return false;
  }

  /** Keeps a file that is still open from coming back under its old name. */
  private redirect(from: string, to: string): void {
    for (const file of this.opened.values()) if (file.name === from) file.name = to;
  }
}

/** Without drive and folders, in lower case. */
export function plainNameOf(path: string): string {
  return path.replace(/^.*[/\\:]/s, '').toLowerCase();
}

function storedNameOf(path: string): string | undefined {
  const plain = plainNameOf(path);
  if (/^\.*$/.test(plain) || plain.length > MAX_NAME_LENGTH) return undefined;
  return PREFIX + plain.replace(/[^a-z0-9._-]/g, '_');
}

/** A name and its extension as DOS compared them: padded to 8 and 3, and with `*` spelt out as `?`. */
function dosFieldsOf(name: string): string {
  const [stem, extension = ''] = name.split('.');
  const field = (text: string, size: number): string => text.replace('*', '?'.repeat(size)).padEnd(size).slice(0, size);
  return field(stem, 8) + field(extension, 3);
}
