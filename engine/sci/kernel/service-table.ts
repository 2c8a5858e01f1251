import type { KernelTable } from './arguments.js';
import { fileCalls } from './files.js';
import { mathCalls } from './math.js';
import { memoryCalls } from './memory.js';
import { messageCalls } from './messages.js';
import { motionCalls, motionTasks } from './motion.js';
import { pathCalls } from './paths.js';
import { sortCalls, sortTasks } from './sort.js';
import { stringCalls } from './strings.js';

export const serviceTable: KernelTable = {
  calls: {
    ...fileCalls,
    ...mathCalls,
    ...memoryCalls,
    ...messageCalls,
    ...motionCalls,
    ...pathCalls,
    ...sortCalls,
    ...stringCalls,
  },
  tasks: { ...motionTasks, ...sortTasks },
};
