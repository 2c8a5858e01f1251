import { animationCalls, animationTasks } from './animation.js';
import type { KernelTable } from './arguments.js';
import { drawingCalls } from './drawing.js';
import { windowCalls } from './windows.js';

export const graphicsTable: KernelTable = {
  calls: { ...animationCalls, ...drawingCalls, ...windowCalls },
  tasks: { ...animationTasks },
};
