import { SearchPath } from '../../engine/files/search-path.js';
import { DiskNode } from '../library/disk-node.js';

/** The files of a folder on disk, as they were named when it was opened. Throws when it cannot be read. */
export class GameFolder extends SearchPath {
  constructor(folder: string) {
    super(new DiskNode(folder));
    this.root.children();
  }
}
