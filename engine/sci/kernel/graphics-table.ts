import { animationCalls, animationTasks } from './animation.js';
import type { KernelTable } from './arguments.js';
import { cursorCalls } from './cursors.js';
import { drawingCalls } from './drawing.js';
import { paletteCalls } from './palettes.js';
import { windowCalls } from './windows.js';

export const graphicsTable: KernelTable = {
  calls: { ...animationCalls, ...cursorCalls, ...drawingCalls, ...paletteCalls, ...windowCalls },
  tasks: { ...animationTasks },
};
