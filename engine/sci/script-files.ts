import type { System } from '../system/system.js';
import { textOf } from './resource/reader.js';

export const OpenMode = { append: 0, read: 1, create: 2 } as const;

/** Keeps the scripts' files apart from the saves in the same folder. */
const PREFIX = 'file-';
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
    const { saves, files } = this.system;
    const plain = path.replace(/^.*[/\\:]/s, '').toLowerCase();
    const name = PREFIX + plain.replace(/[^a-z0-9._-]/g, '_');
    if (/^\.*$/.test(plain) || plain.length > MAX_NAME_LENGTH || this.opened.size >= MAX_OPEN_FILES) return -1;
    const saved = saves.read(name);
    const existing = saved ?? files.read(plain, 0, MAX_FILE_BYTES);
    const writable = mode !== OpenMode.read;
    if (writable ? !saved && saves.list().filter((each) => each.startsWith(PREFIX)).length >= MAX_FILES : !existing) {
      return -1;
    }
    const text = existing && mode !== OpenMode.create ? textOf(existing) : '';
    let handle = FIRST_HANDLE;
    while (this.opened.has(handle)) handle++;
    this.opened.set(handle, { name, text, position: 0, writable, unsaved: mode === OpenMode.create || !existing });
    return handle;
  }

  append(handle: number, text: string): void {
    const file = this.opened.get(handle);
    if (!file?.writable) return;
    if (file.text.length + text.length > MAX_FILE_BYTES) {
      return this.system.warn(`${file.name} is full: a game's file holds at most ${MAX_FILE_BYTES} bytes`);
    }
    file.text += text;
    file.unsaved = true;
  }

  /** Up to `most` characters of the next line, without its end. Empty at the end of the file. */
  readLine(handle: number, most: number): string {
    const file = this.opened.get(handle);
    if (!file) return '';
    const chunk = file.text.slice(file.position, file.position + Math.max(0, most));
    const line = chunk.slice(0, chunk.indexOf('\n') + 1 || chunk.length);
    file.position += line.length;
    return line.replace(/\r?\n$/, '');
  }

  close(handle: number): void {
    this.flush();
    this.opened.delete(handle);
  }

  /** Stores what was written. A full disk loses the file's changes, but does not stop the game. */
  flush(): void {
    for (const file of this.opened.values()) {
      if (!file.unsaved) continue;
      file.unsaved = false;
      try {
        const stored = this.system.saves.read(file.name);
        if (!stored || textOf(stored) !== file.text)
          this.system.saves.write(file.name, Buffer.from(file.text, 'latin1'));
      } catch (error) {
        this.system.warn(`cannot write ${file.name}: ${(error as Error).message}`);
      }
    }
  }

  save(): ScriptFilesState {
    return [...this.opened];
  }

  load(state: ScriptFilesState): void {
    this.opened = new Map(state);
  }
}
