import type { KernelTable } from './arguments.js';
import { soundCalls } from './sound.js';

export const soundTable: KernelTable = { calls: { ...soundCalls }, tasks: {} };
