import type { KernelTable } from './arguments.js';
import { fileCalls } from './files.js';
import { listMessageCalls, listMessageTasks } from './list-messages.js';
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
    ...listMessageCalls,
    ...mathCalls,
    ...memoryCalls,
    ...messageCalls,
    ...motionCalls,
    ...pathCalls,
    ...sortCalls,
    ...stringCalls,
  },
  tasks: { ...listMessageTasks, ...motionTasks, ...sortTasks },
};
