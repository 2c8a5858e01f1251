import type { SeekableStream } from './stream.js';

/** A place in a file system: a file, a folder, or a name that nothing has yet. */
export interface FileNode {
  /** As it is spelt on the disk. */
  readonly name: string;
  readonly path: string;
  readonly kind: 'file' | 'folder' | 'missing';
  isReadable(): boolean;
  isWritable(): boolean;
  /** The top folder is its own parent. */
  parent(): FileNode;
  /** A folder's files and folders, by their names in lower case. Throws a `GameError` when it cannot be read. */
  children(): ReadonlyMap<string, FileNode>;
  /** Throws a `GameError` for anything but a readable file. */
  open(): SeekableStream;
}

export interface ListOptions {
  kind?: 'file' | 'folder';
  /** Names must match one of these. */
  globs?: readonly string[];
  /** Whether to list names that start with a dot. */
  hidden?: boolean;
}

/** Follows a path with either kind of slash, blind to letter case. It cannot lead upwards. */
export function findNode(folder: FileNode, path: string): FileNode | undefined {
  let node: FileNode | undefined = folder;
  for (const name of path.toLowerCase().split(/[/\\]/)) {
    node = node?.kind === 'folder' ? node.children().get(name) : undefined;
  }
  return node;
}

export function listNodes(folder: FileNode, { kind, globs, hidden = false }: ListOptions = {}): FileNode[] {
  const patterns = globs?.map(patternOf);
  return [...folder.children().values()].filter(
    (node) =>
      (hidden || !node.name.startsWith('.')) &&
      (kind === undefined || node.kind === kind) &&
      (patterns === undefined || patterns.some((pattern) => pattern.test(node.name))),
  );
}

/** `*` is any text, `?` any character and `#` a digit. */
function patternOf(glob: string): RegExp {
  const wildcards: Record<string, string> = { '*': '.*', '?': '.', '#': '\\d' };
  return new RegExp(`^${glob.replace(/[^\w ]/g, (sign) => wildcards[sign] ?? `\\${sign}`)}$`, 'is');
}
