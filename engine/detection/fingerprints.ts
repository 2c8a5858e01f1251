import { openMember, type Archive } from '../archives/archive.js';
import { openInstallShield } from '../archives/installshield.js';
import { openInstallShield3 } from '../archives/installshield3.js';
import { openMacBinary } from '../archives/macbinary.js';
import type { SearchPath } from '../files/search-path.js';
import type { SeekableStream } from '../files/stream.js';
import { GameError } from '../system/engine.js';
import { md5 } from './md5.js';
import type { Fingerprint, GameFlag } from './table.js';

/** Compares one folder's files with fingerprints. Measures each file once, however many entries name it. */
export class Fingerprints {
  private readonly measured = new Map<string, { stream?: SeekableStream; md5?: string }>();
  private readonly archives = new Map<string, Archive | undefined>();

  constructor(
    private readonly files: SearchPath,
    private readonly md5Bytes: number,
  ) {}

  matches({ name, size, md5: wanted = '' }: Fingerprint, flags: readonly GameFlag[]): boolean {
    const hexAt = wanted.lastIndexOf(':') + 1;
    const hex = wanted.slice(hexAt).toLowerCase();
    let prefixes = wanted.slice(0, hexAt);
    if (flags.includes('tailMd5')) prefixes += 't';
    if (flags.includes('macResFork') && !prefixes.includes('d')) prefixes += 'r';
    const key = `${prefixes}/${name.toLowerCase()}`;
    const file = this.measured.get(key) ?? {};
    try {
      if (!this.measured.has(key)) {
        this.measured.set(key, file);
        file.stream = this.open(name, prefixes);
      }
      if (!file.stream || (size !== undefined && size !== file.stream.size)) return false;
      return hex === '' || hex === (file.md5 ??= this.checksum(file.stream, prefixes.includes('t')));
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      // A damaged file is not the one that was measured. The engine names the damage when the game starts.
      file.stream = undefined;
      return false;
    }
  }

  private open(name: string, prefixes: string): SeekableStream | undefined {
    const file = prefixes.includes('A') ? this.openInArchive(name) : this.files.open(name);
    if (file && prefixes.includes('r')) return openMacBinary(file)?.resource;
    // A Macintosh file that was copied without its wrapping is its own data fork.
    return file && prefixes.includes('d') ? (openMacBinary(file)?.data ?? file) : file;
  }

  private openInArchive(name: string): SeekableStream | undefined {
    const [, type, archiveName, member] = /^(is3?):([^:]+):(.+)$/.exec(name) ?? [];
    if (!type) throw new Error(`the fingerprint ${name} names no member of an archive`);
    const key = `${type}:${archiveName.toLowerCase()}`;
    if (!this.archives.has(key)) {
      const file = this.files.open(archiveName);
      const open = (volume: string): SeekableStream | undefined => this.files.open(volume);
      this.archives.set(key, undefined);
      if (file)
        this.archives.set(key, type === 'is3' ? openInstallShield3(file) : openInstallShield(archiveName, open));
    }
    const archive = this.archives.get(key);
    return archive && openMember(archive, member);
  }

  private checksum(stream: SeekableStream, fromTail: boolean): string {
    const length = Math.min(this.md5Bytes || Infinity, stream.size);
    return md5(stream.readAt(fromTail ? stream.size - length : 0, length));
  }
}
