import type { KernelCall } from './arguments.js';

/** Scripts are told of one fixed disk. Whatever folder they then name, they get the game's save folder. */
const DRIVE = 'C:';
const FOLDER = 'C:\\';
/** Save dialogs let the player type another folder over this string. */
const FOLDER_BUFFER_SIZE = 66;
const Device = { ofPath: 0, current: 1, same: 2 } as const;

export const fileCalls: Record<string, KernelCall> = {
  FOpen: ({ files }, args) => files.open(args.string(0), args.word(1)),
  FPuts: ({ files }, args) => files.append(args.word(0), args.string(1)),
  FGets: ({ files, heap }, args) => {
    const line = files.readLine(args.word(2), args.int(1) - 1);
    heap.setString(args.word(0), line);
    return line === '' ? 0 : args.word(0);
  },
  FClose: ({ files }, args) => files.close(args.word(0)),

  GetCWD: ({ heap }, args) => {
    heap.setString(args.word(0), FOLDER);
    return args.word(0);
  },
  GetSaveDir: ({ heap, state }) => (state.saveFolder ||= heap.allocate(FOLDER_BUFFER_SIZE)),
  ValidPath: () => true,
  // A full disk is found by the save itself, which then fails and leaves the old one whole.
  CheckFreeSpace: () => true,
  DeviceInfo: ({ heap }, args) => {
    const query = args.word(0);
    if (query === Device.same) return args.string(1).toLowerCase() === args.string(2).toLowerCase();
    // The other queries ask whether the disk is a floppy, and close it.
    if (query !== Device.ofPath && query !== Device.current) return false;
    const target = args.word(query === Device.ofPath ? 2 : 1);
    heap.setString(target, DRIVE);
    return target + DRIVE.length;
  },
};
