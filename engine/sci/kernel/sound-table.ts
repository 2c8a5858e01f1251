import type { KernelTable } from './arguments.js';
import { audioCalls } from './audio.js';
import { soundCalls } from './sound.js';

export const soundTable: KernelTable = { calls: { ...soundCalls, ...audioCalls }, tasks: {} };
