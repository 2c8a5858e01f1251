import type { KernelTable } from './arguments.js';
import { fileCalls } from './files.js';
import { mathCalls } from './math.js';
import { motionCalls, motionTasks } from './motion.js';
import { stringCalls } from './strings.js';

export const serviceTable: KernelTable = {
  calls: { ...fileCalls, ...mathCalls, ...motionCalls, ...stringCalls },
  tasks: { ...motionTasks },
};
