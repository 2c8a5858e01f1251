// The entry point of a short-lived thread: systeminformation runs commands and blocks, and takes memory to load.
import { parentPort } from 'node:worker_threads';
import { cpu } from 'systeminformation/cpu';
import { mem } from 'systeminformation/mem';
import { system } from 'systeminformation/system';
import type { HardwareProfile } from './hardware-rule.js';

const [processor, memory, machine] = await Promise.all([cpu(), mem(), system()]);
const profile: HardwareProfile = {
  model: [machine.model, processor.brand].filter((name) => name.length > 1).join(', '),
  memoryMib: Math.round(memory.total / 2 ** 20),
  cores: processor.cores,
  // `speed` may be the idle speed of the moment.
  maxGhz: processor.speedMax || 0,
};
parentPort?.postMessage(profile);
