import { Mixer } from '../../../engine/audio/mixer.js';
import type { EngineOptions } from '../../../engine/system/options.js';
import { Screen } from '../../../engine/system/screen.js';
import type { InputEvent } from '../../../engine/system/events.js';
import type { Clock, GameFiles, SaveFiles, System } from '../../../engine/system/system.js';
import { FramePacer } from '../../display/frame-pacer.js';
import { engineOptionsOf } from '../engine-options.js';
import { GameFolder } from '../game-folder.js';
import { SaveFolder } from '../save-folder.js';
import type { CallDesk } from './call-desk.js';
import type { Link } from './link.js';
import type { GameToRun, WorkerMessage } from './protocol.js';
import { SoundBatcher } from './sound-batcher.js';

const MAX_QUEUED_EVENTS = 1024;
const MAX_WARNINGS = 100;
const NO_FILES: GameFiles = { list: () => [], read: () => undefined };

/**
 * The System of a game in a worker. The worker has no event loop, so all its housekeeping (input, the cursor,
 * held-back frames, calls, the pause) is done whenever the engine sleeps, polls or ends a step.
 */
export class WorkerSystem implements System {
  readonly target: string;
  readonly screen: Screen;
  readonly files: GameFiles;
  readonly saves: SaveFiles;
  readonly options: EngineOptions;
  readonly mixer = new Mixer(new SoundBatcher((samples) => this.post({ type: 'sound', samples })));
  readonly seed: number = Math.floor(Math.random() * 2 ** 32);
  readonly clock: Clock = {
    now: () => performance.now() - this.timeZero,
    sleep: (ms) => this.sleep(ms, false),
    sleepUntilInput: (ms) => this.sleep(ms, true),
    date: () => new Date(),
  };

  /** Moves on by the length of each pause. */
  private timeZero = performance.now();
  private readonly events: InputEvent[] = [];
  private readonly pacer = new FramePacer();
  private readonly warnings = new Set<string>();
  private ringsSeen = -1;
  private hasUpdated = false;
  private frameIsStale = false;
  private mode;

  constructor(
    game: GameToRun,
    private readonly link: Link,
    private readonly desk: CallDesk,
    private readonly post: (message: WorkerMessage) => void,
  ) {
    this.target = game.target;
    this.files = game.path === '' ? NO_FILES : new GameFolder(game.path);
    this.saves = new SaveFolder(game.saveFolder);
    this.options = engineOptionsOf(game.wishes);
    this.mode = link.videoMode;
    this.screen = new Screen({
      get hardwareFormat() {
        return link.videoMode.format;
      },
      updated: (changed) => {
        this.hasUpdated = true;
        this.frameIsStale ||= changed;
        this.offerFrame();
      },
    });
  }

  pollEvent(): InputEvent | undefined {
    this.takeNews();
    return this.events.shift();
  }

  warn(message: string): void {
    if (this.warnings.size >= MAX_WARNINGS || this.warnings.has(message)) return;
    this.warnings.add(message);
    const last = this.warnings.size === MAX_WARNINGS ? ' (further warnings are dropped)' : '';
    this.post({ type: 'warning', message: message + last });
  }

  /** Runs the calls that waited for the step to end, and blocks while the game is paused. */
  betweenSteps(): void {
    this.link.beat();
    this.takeNews();
    this.desk.answerDeferred();
    this.offerFrame();
    while (this.link.paused) {
      this.sitOutPause();
      this.desk.answerDeferred();
    }
  }

  protected sleep(ms: number, untilInput: boolean): void {
    const deadline = this.clock.now() + (ms > 0 ? ms : 0);
    this.link.beat();
    for (;;) {
      this.takeNews();
      if (this.link.paused) this.sitOutPause();
      const frameDelay = this.offerFrame();
      const left = deadline - this.clock.now();
      if (left <= 0 || (untilInput && this.events.length > 0)) return;
      this.link.wait(this.ringsSeen, Math.min(left, frameDelay));
    }
  }

  /** Blocks, with the clock stopped, until the pause ends or a call needs the engine between steps. */
  private sitOutPause(): void {
    const start = performance.now();
    for (this.takeNews(); this.link.paused && !this.desk.needsStepToEnd; this.takeNews()) {
      this.link.wait(this.ringsSeen, this.offerFrame());
    }
    this.timeZero += performance.now() - start;
  }

  private takeNews(): void {
    const { rings } = this.link;
    if (rings === this.ringsSeen) return;
    this.ringsSeen = rings;
    const mode = this.link.videoMode;
    this.frameIsStale ||= mode.format !== this.mode.format;
    this.mode = mode;
    for (let event = this.link.input.shift(); event; event = this.link.input.shift()) this.queue(event);
    this.desk.receive();
  }

  protected queue(event: InputEvent): void {
    if ('x' in event) {
      if (this.screen.movePointer(event.x, event.y)) this.frameIsStale = true;
      Object.assign(event, this.screen.pointer);
    }
    if (event.type === 'pointerMove' && this.events.at(-1)?.type === 'pointerMove') this.events.pop();
    if (this.events.length < MAX_QUEUED_EVENTS) this.events.push(event);
  }

  /** Sends the picture if it changed and the cap allows. Returns how soon to try again. */
  private offerFrame(): number {
    if (!this.frameIsStale || !this.hasUpdated) return Infinity;
    const now = performance.now();
    const delay = this.pacer.delay(now, this.mode.maxFps);
    if (delay > 0) return delay;
    // The bell rings when the display has taken the frame before.
    if (!this.link.frames.claim()) return Infinity;
    const { frame, redrawn } = this.screen.compose();
    this.frameIsStale = false;
    if (this.link.frames.put(frame, redrawn)) {
      this.pacer.passed(now, this.mode.maxFps);
      this.post({ type: 'frame' });
    }
    return Infinity;
  }
}
