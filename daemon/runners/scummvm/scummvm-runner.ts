import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf } from '../../errors.js';
import { notSupported, type Ending, type Runner, type RunnerListener, type VideoMode } from '../runner.js';
import { Attempt } from './attempt.js';
import { configurationOf, environmentOf, sectionOf, THEME_FOLDER } from './configuration.js';
import type { Equipment, Presentation } from './configuration.js';
import type { HostedTarget } from './identify.js';
import { writeLockedTheme } from './locked-theme.js';
import { configFileIn } from './process.js';
import { writeStandIn } from './stand-in.js';

/** Below the 25 s that D-Bus clients wait for a reply. */
const START_LIMIT_MS = 20_000;
const STAND_IN_FOLDER = 'stand-in';
const FALLBACKS = { opengl: 'trying again without OpenGL', sound: 'playing without sound' };

export interface HostedRun {
  target: HostedTarget;
  presentation: Presentation;
  videoMode?: VideoMode;
  /** For ScummVM's configuration and caches. */
  folder: string;
  saveFolder: string;
}

/** Runs a game in the installed ScummVM, whose window opens above ours and takes the visitor's input itself. */
export class ScummvmRunner implements Runner {
  readonly hosted = true;
  readonly ownWindow = true;
  private readonly finished: Promise<void>;
  private attempt: Attempt | undefined;
  private stopped = false;

  constructor(
    private readonly run: HostedRun,
    private readonly listener: RunnerListener,
  ) {
    this.finished = this.play()
      .catch((error: unknown): Ending => ({ kind: 'error', message: `cannot set ScummVM up: ${messageOf(error)}` }))
      // Not within this promise, which the listener may wait for by calling `stop`.
      .then((ending) => void setImmediate(() => this.stopped || listener.ended(ending)));
  }

  input(): void {}

  setVideoMode(): void {}

  setPaused(paused: boolean): void {
    throw notSupported(paused ? 'pause' : 'resume');
  }

  capture(): Promise<never> {
    return Promise.reject(notSupported('take a screenshot of'));
  }

  read(): Promise<never> {
    return Promise.reject(notSupported('read from'));
  }

  words(): Promise<never[]> {
    return Promise.resolve([]);
  }

  snapshot(): Promise<never> {
    return Promise.reject(notSupported('save'));
  }

  restore(): Promise<never> {
    return Promise.reject(notSupported('restore'));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.attempt?.stop();
    await this.finished;
  }

  private async play(): Promise<Ending> {
    const { target, presentation, folder } = this.run;
    const deadline = performance.now() + START_LIMIT_MS;
    const args = await this.prepare();
    const hasDisplay = presentation.driver !== 'offscreen';
    const equipment: Equipment = { opengl: hasDisplay, sound: hasDisplay || Boolean(process.env.SDL_AUDIODRIVER) };
    for (;;) {
      await writeFile(configFileIn(folder), configurationOf(target, presentation, equipment));
      if (this.stopped) return { kind: 'ended' };
      this.attempt = new Attempt({
        invocation: { program: target.program, args, env: environmentOf(presentation, equipment), folder },
        onWayland: presentation.driver === 'wayland',
        deadline,
        shown: () => this.listener.started(),
        warning: (message) => this.warn(message),
      });
      const { ending, suspect } = await this.attempt.outcome;
      if (!suspect || !equipment[suspect] || ending.kind === 'ended') return ending;
      equipment[suspect] = false;
      this.warn(`${FALLBACKS[suspect]}: ${ending.message}`);
    }
  }

  /** Makes ScummVM's folders anew, so that nothing a visitor changed lasts, and returns its arguments. */
  private async prepare(): Promise<string[]> {
    const { target, folder, saveFolder } = this.run;
    const [theme, standIn] = [join(folder, THEME_FOLDER), join(folder, STAND_IN_FOLDER)];
    for (const each of [folder, saveFolder]) await mkdir(each, { recursive: true });
    for (const each of [theme, standIn]) await rm(each, { recursive: true, force: true });
    await writeLockedTheme(target.program, theme).catch((error: unknown) => {
      this.warn(`ScummVM's dialogs are not locked: ${messageOf(error)}`);
    });
    if (target.needsStandIn) await writeStandIn(standIn, target.path);
    const paths = target.needsStandIn ? [`--path=${standIn}`, `--extrapath=${target.path}`] : [`--path=${target.path}`];
    return [...paths, `--savepath=${saveFolder}`, sectionOf(target)];
  }

  private warn(message: string): void {
    if (!this.stopped) this.listener.warning(message);
  }
}
