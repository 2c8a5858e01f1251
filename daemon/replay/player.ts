import { ABGR8888 } from '../../engine/graphics/pixel-format.js';
import type { Surface } from '../../engine/graphics/surface.js';
import type { Engine } from '../../engine/system/engine.js';
import type { System } from '../../engine/system/system.js';
import type { HeadlessSystem } from '../runners/headless-system.js';
import { ScriptError, type Step } from './script.js';

/** Drives an engine on a headless machine, one replay step at a time. */
export class ReplayPlayer {
  /** Where the script is in time. The game's clock may be a little ahead, since a step is never cut short. */
  private time = 0;
  private running = true;
  private readonly snapshots = new Map<string, { state: Uint8Array; lead: number }>();

  constructor(
    readonly engine: Engine,
    readonly system: Pick<HeadlessSystem, 'screen' | 'pushEvent'> & Pick<System, 'clock'>,
    private readonly onShot?: (file: string, picture: Surface) => void,
  ) {}

  /** False once the game has ended by itself. */
  get isRunning(): boolean {
    return this.running;
  }

  perform(step: Step): void {
    switch (step.verb) {
      case 'wait':
        return this.wait(step.ms);
      case 'input':
        for (const { event, thenWaitMs } of step.events) {
          this.system.pushEvent(event);
          this.wait(thenWaitMs);
        }
        return;
      case 'shot':
        return this.onShot?.(step.file, this.system.screen.capture(ABGR8888));
      case 'snapshot':
        return this.snapshot(step.name);
      case 'restore':
        return this.restore(step.name);
      case 'expect':
        return this.expect(step.path, step.value);
    }
  }

  private wait(ms: number): void {
    this.time += ms;
    while (this.running && this.system.clock.now() < this.time) this.running = this.engine.step();
  }

  private snapshot(name: string): void {
    if (!this.engine.snapshot) throw new ScriptError('this game has no snapshots');
    this.snapshots.set(name, { state: this.engine.snapshot(), lead: this.system.clock.now() - this.time });
  }

  private restore(name: string): void {
    const snapshot = this.snapshots.get(name);
    if (!snapshot) throw new ScriptError(`no earlier step made a snapshot named "${name}"`);
    this.engine.restore?.(snapshot.state);
    this.time = this.system.clock.now() - snapshot.lead;
    this.running = true;
  }

  private expect(path: string, expected: string): void {
    if (!this.engine.read) throw new ScriptError('this game has no named values');
    const actual = String(this.engine.read(path));
    if (actual !== expected) throw new ScriptError(`expected ${path} to be ${expected}, but it is ${actual}`);
  }
}
