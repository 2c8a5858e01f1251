import { GameError, type Engine } from '../system/engine.js';
import type { System } from '../system/system.js';

export class SciEngine implements Engine {
  constructor(private readonly system: System) {}

  step(): boolean {
    throw new GameError(`${this.system.target}: the SCI interpreter is not built yet`);
  }
}
