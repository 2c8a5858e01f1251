import { openMaybeGzip } from '../archives/deflate.js';
import type { GameFiles } from '../system/system.js';
import { findNode, listNodes, type FileNode } from './file-node.js';
import type { SeekableStream } from './stream.js';

const GZIP_SUFFIX = '.gz';

/**
 * Folders in which a name is looked up in turn, blind to letter case. A missing `NAME` is read from `NAME.gz`.
 * The first folder is the root.
 */
export class SearchPath implements GameFiles {
  private readonly folders = new Set<FileNode>();
  private readonly unpacked = new Map<FileNode, SeekableStream>();

  constructor(readonly root: FileNode) {
    this.folders.add(root);
  }

  /** Adds a folder last. A `depth` of 2 also adds the folders in it, and so on; `globs` chooses among them. */
  add(folder: FileNode, depth = 1, globs?: readonly string[]): this {
    let level = [folder];
    for (let left = depth; left > 0; left--) {
      for (const node of level) this.folders.add(node);
      if (left > 1) level = level.flatMap((node) => listNodes(node, { kind: 'folder', globs }));
    }
    return this;
  }

  find(name: string): FileNode | undefined {
    for (const folder of this.folders) {
      const node = findNode(folder, name) ?? findNode(folder, name + GZIP_SUFFIX);
      if (node?.kind === 'file') return node;
    }
    return undefined;
  }

  open(name: string): SeekableStream | undefined {
    const node = this.find(name);
    if (!node) return undefined;
    if (!node.name.toLowerCase().endsWith(GZIP_SUFFIX) || name.toLowerCase().endsWith(GZIP_SUFFIX)) return node.open();
    const stream = this.unpacked.get(node) ?? openMaybeGzip(node.open());
    this.unpacked.set(node, stream);
    return stream.slice(0, stream.size);
  }

  list(): string[] {
    const files = [...this.folders].flatMap((folder) => listNodes(folder, { kind: 'file', hidden: true }));
    return [...new Set(files.map(({ name }) => name.toLowerCase().replace(/\.gz$/, '')))];
  }

  read(name: string, offset = 0, length = Infinity): Uint8Array | undefined {
    return this.open(name)?.readAt(offset, length);
  }
}
