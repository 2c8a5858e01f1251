import { EventEmitter } from 'node:events';
import type { Surface } from '../engine/graphics/surface.js';
import type { Display } from './display/display.js';
import { chooseVideoMode } from './display/hardware-rule.js';
import type { Hardware } from './display/hardware.js';
import type { Speaker } from './display/speaker.js';
import type { VisitorInput } from './display/window.js';
import { KioskError, messageOf, oneLine, quoted } from './errors.js';
import type { Finding } from './health/finding.js';
import type { Game } from './library/library-file.js';
import type { Library } from './library/library.js';
import type { Log } from './log.js';
import { RestartPolicy } from './restart-policy.js';
import { wishesOf } from './runners/engine-options.js';
import { notSupported, type Ending, type Runner, type RunnerListener, type VideoMode } from './runners/runner.js';
import type { Plan, Runners } from './runners/runners.js';
import { ScriptedInput } from './scripted-input.js';
import { checkChange } from './settings/check-change.js';
import { KIOSK_SECTION, locate, type Values } from './settings/schema.js';
import type { Settings } from './settings/settings.js';
import { Launcher } from './shell/launcher.js';

export type State = 'launcher' | 'starting' | 'playing' | 'paused';

export interface KioskStatus {
  state: State;
  /** Empty in the launcher. */
  target: string;
  mode: VideoMode;
  volume: number;
  framesPresented: number;
}

export interface KioskParts {
  diagnose(): Promise<Finding[]>;
  display: Display;
  hardware: Pick<Hardware, 'verdict' | 'on'>;
  library: Library;
  log: Log;
  runners: Runners;
  settings: Settings;
  speaker: Speaker;
}

interface KioskEvents {
  /** Something in `status` may be different. */
  changed: [];
  gameStarted: [target: string];
  gameStopped: [target: string, reason: string];
  libraryChanged: [];
}

/** One run of a game. */
interface Session {
  game: Game;
  state: Exclude<State, 'launcher'>;
  runner: Runner;
  startedAt: number;
  /** The Play calls that wait for the first frame. */
  waiting: { resolve: () => void; reject: (error: KioskError) => void }[];
}

/** The state machine. Everything that an operator or a visitor can do goes through it. */
export class Kiosk extends EventEmitter<KioskEvents> {
  private session: Session | undefined;
  /** The game that will start once the last one has stopped. */
  private upNext: Game | undefined;
  private values: Values;
  private readonly launcher: Launcher;
  private readonly scriptedInput = new ScriptedInput((event) => this.input(event));
  private readonly restartPolicy = new RestartPolicy();
  private restartTimer: NodeJS.Timeout | undefined;
  /** Changes of game take turns, so that overlapping calls act in the order in which they came. */
  private lastTurn: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(private readonly parts: KioskParts) {
    super();
    const { display, hardware, library, settings } = parts;
    this.values = settings.values();
    this.launcher = new Launcher(display, (target) => void this.playUnattended(target));
    display.on('input', (event) => this.input(display.toPicture(event)));
    display.on('resized', () => this.refresh());
    hardware.on('changed', () => this.refresh());
    settings.on('changed', () => this.settingsChanged());
    library.on('changed', () => this.libraryChanged());
  }

  get status(): KioskStatus {
    return {
      state: this.session?.state ?? (this.upNext ? 'starting' : 'launcher'),
      target: (this.session?.game ?? this.upNext)?.target ?? '',
      mode: chooseVideoMode(this.parts.hardware.verdict, this.values),
      volume: this.values.volume,
      framesPresented: this.parts.display.framesPresented,
    };
  }

  get operators(): readonly string[] {
    return this.values.operators;
  }

  /** Resolves once the first frame is up, of the game that `game` names or else of the launcher. */
  async start(): Promise<void> {
    if (this.values.game === '') this.refresh();
    else await this.playUnattended(this.values.game);
  }

  /** Stops the game for good. */
  async close(): Promise<void> {
    this.closed = true;
    this.launcher.hide();
    await this.endSession('shutdown');
  }

  /** Resolves once the game's first frame is up. A game that is refused leaves the running one alone. */
  async play(target: string): Promise<void> {
    const { firstFrame } = await this.inTurn(async () => {
      const game = this.parts.library.get(target);
      const plan = await this.parts.runners.check(game, this.parts.settings.values(game.target).runner);
      const joining = this.session?.state === 'starting' && isSameGame(this.session.game, game);
      const session = joining && this.session ? this.session : await this.switchTo(plan);
      return { firstFrame: new Promise<void>((resolve, reject) => session.waiting.push({ resolve, reject })) };
    });
    await firstFrame;
  }

  /** Goes to the launcher and stays there, even when `game` is set. */
  stop(): Promise<void> {
    return this.inTurn(() => this.returnToLauncher('stopped'));
  }

  setPaused(paused: boolean): void {
    const session = this.sessionTo(paused ? 'pause' : 'resume');
    session.runner.setPaused(paused);
    session.state = paused ? 'paused' : 'playing';
    this.scriptedInput.hold(paused);
    this.emit('changed');
  }

  /** Stores the whole state of the running game, and resolves once it is on the disk. */
  async save(name: string): Promise<void> {
    const { game, runner } = this.sessionTo('save');
    this.parts.runners.snapshotsOf(game).write(name, await runner.snapshot());
  }

  /** A paused game stays paused. */
  async restore(name: string): Promise<void> {
    const { game, runner } = this.sessionTo('restore');
    await runner.restore(this.parts.runners.snapshotsOf(game).read(name), `the snapshot ${quoted(name)}`);
    this.scriptedInput.clear();
  }

  /** A value of the running game by its name, such as `room` or `ego.x`. */
  read(path: string): Promise<number | string> {
    return this.sessionTo('read from').runner.read(path);
  }

  listGames(): Game[] {
    return this.parts.library.list();
  }

  removeGame(target: string): Promise<void> {
    return this.inTurn(async () => {
      const { library, runners, settings } = this.parts;
      const game = library.get(target);
      if (game.path !== '' && this.values.game === game.target) settings.set(KIOSK_SECTION, 'game', '');
      const running = this.session?.game.target === game.target;
      library.remove(game, running || runners.hasSaves(game));
      if (running) await this.returnToLauncher('removed');
    });
  }

  /** `name` is `KEY`, or `TARGET.KEY` for one game. */
  getSetting(name: string): string {
    const { section, key } = locate(name);
    const game = section === KIOSK_SECTION ? undefined : this.parts.library.get(section);
    return game && (key === 'description' || key === 'path')
      ? game[key]
      : String(this.parts.settings.values(section)[key]);
  }

  async setSetting(name: string, text: string): Promise<void> {
    this.parts.settings.change([await checkChange(name, text, this.parts)]);
  }

  reloadSettings(): void {
    this.parts.settings.reload();
  }

  diagnose(): Promise<Finding[]> {
    return this.parts.diagnose();
  }

  /** The game at its own size without the cursor, or the launcher. */
  async screenshot(): Promise<Surface> {
    this.refuseIfHosted('take a screenshot of');
    if (this.session && this.session.state !== 'starting') return this.session.runner.capture();
    const { picture } = this.parts.display;
    if (!picture) throw new KioskError('InvalidState', 'nothing is on the screen yet; try again');
    return picture.clone();
  }

  sendInput(step: string): void {
    this.refuseIfHosted('send input to');
    const { state } = this.status;
    if (state === 'paused' || state === 'starting') {
      throw new KioskError('InvalidState', `the game is ${state}, and takes input only while it plays`);
    }
    this.scriptedInput.send(step);
  }

  private refuseIfHosted(verb: string): void {
    if (this.session?.runner.hosted) throw notSupported(verb);
  }

  /** The game that plays on one of our own engines. */
  private sessionTo(verb: string): Session {
    this.refuseIfHosted(verb);
    if (this.session && this.session.state !== 'starting') return this.session;
    throw new KioskError('InvalidState', `no game is playing, so there is none to ${verb}`);
  }

  private inTurn<T>(change: () => Promise<T>): Promise<T> {
    const turn = this.lastTurn.then(change);
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private async switchTo(plan: Plan): Promise<Session> {
    const { game } = plan;
    this.upNext = game;
    await this.endSession('switched');
    this.upNext = undefined;
    if (this.closed) throw new KioskError('Interrupted', 'the kiosk is shutting down');
    const { display, hardware, log, runners, settings, speaker } = this.parts;
    const listener: RunnerListener = {
      frame: (picture) => display.present(picture, this.values.scaling),
      sound: (samples) => speaker.play(samples),
      started: () => this.gameStarted(session),
      ended: (ending) => this.gameEnded(session, ending),
      warning: (message) => log.warn({ target: game.target }, message),
    };
    if (plan.warning) listener.warning(plan.warning);
    // Without a sound server, only one program can have the device.
    if ('hosted' in plan) speaker.close();
    const values = settings.values(game.target);
    const mode = chooseVideoMode(hardware.verdict, values);
    const runner = runners.start(
      plan,
      {
        mode,
        driver: display.driver,
        scaling: values.scaling,
        volume: values.volume,
        wishes: wishesOf(settings, game.target),
      },
      listener,
    );
    const session: Session = { game, state: 'starting', runner, startedAt: performance.now(), waiting: [] };
    this.session = session;
    this.refresh();
    return session;
  }

  private async returnToLauncher(reason: string): Promise<void> {
    const stopped = this.endSession(reason);
    this.refresh();
    await stopped;
  }

  /** Leaves the screen as it is, for the caller to fill. */
  private async endSession(reason: string, failure?: KioskError): Promise<void> {
    const { session } = this;
    clearTimeout(this.restartTimer);
    this.session = this.restartTimer = undefined;
    this.scriptedInput.clear();
    if (!session) return;
    const { target } = session.game;
    const stopped = session.runner.stop();
    this.parts.speaker.hush();
    const interrupted = new KioskError('Interrupted', `${target} did not get to its first frame: ${reason}`);
    for (const { reject } of session.waiting) reject(failure ?? interrupted);
    if (session.state !== 'starting' || failure) this.emit('gameStopped', target, reason);
    if (!failure) this.parts.log.info({ target, reason }, 'game stopped');
    await stopped;
  }

  private gameStarted(session: Session): void {
    const { target } = session.game;
    session.state = 'playing';
    this.parts.log.info({ target, ms: Math.round(performance.now() - session.startedAt) }, 'game started');
    this.refresh();
    this.emit('gameStarted', target);
    for (const { resolve } of session.waiting.splice(0)) resolve();
  }

  private gameEnded({ game, state, startedAt }: Session, ending: Ending): void {
    const { target } = game;
    const failed = ending.kind !== 'ended' || state === 'starting';
    const fault = ending.kind === 'ended' ? { kind: 'error', message: 'it ended at once', stack: undefined } : ending;
    const reason = failed ? `${fault.kind}: ${oneLine(fault.message)}` : 'ended';
    if (failed) this.parts.log.error({ target, reason, stack: fault.stack }, 'game stopped');
    void this.endSession(
      reason,
      failed ? new KioskError('GameFailed', `${target} failed: ${fault.message}`) : undefined,
    );
    if (failed) this.launcher.announce(`Sorry, ${game.description} has stopped working`);
    this.refresh();
    if (target !== this.values.game) this.restartPolicy.reset();
    this.scheduleRestart(failed ? 'failed' : 'ended', performance.now() - startedAt);
  }

  /** Plays for a caller that cannot be told of a failure: a visitor, or the kiosk itself. */
  private async playUnattended(target: string): Promise<void> {
    try {
      await this.play(target);
    } catch (error) {
      if (error instanceof KioskError && ['GameFailed', 'Interrupted'].includes(error.code)) return;
      this.parts.log.error({ target }, `cannot play: ${messageOf(error)}`);
      if (this.session) return;
      this.launcher.announce('Sorry, that game cannot be played here');
      this.refresh();
      this.scheduleRestart('failed', 0);
    }
  }

  private scheduleRestart(outcome: 'ended' | 'failed', ranForMs: number): void {
    const target = this.values.game;
    if (target === '' || this.closed) return;
    const ms = this.restartPolicy.delayAfter(outcome, ranForMs);
    this.parts.log.info({ target }, `showing the list for ${ms / 1000} s, then starting the game again`);
    clearTimeout(this.restartTimer);
    this.restartTimer = setTimeout(() => void this.playUnattended(target), ms);
  }

  private settingsChanged(): void {
    const before = this.values.game;
    this.refresh();
    if (this.values.game !== before) this.playBootGame();
  }

  private libraryChanged(): void {
    this.refresh();
    this.emit('libraryChanged');
    // An install that replaces a game deletes the files that it is playing from.
    const playing = this.session?.game;
    const { library } = this.parts;
    if (playing?.copied && library.has(playing.target) && library.get(playing.target).path !== playing.path) {
      void this.playUnattended(playing.target);
    }
    if (this.restartTimer && library.has(this.values.game)) this.playBootGame();
  }

  private playBootGame(): void {
    const { game } = this.values;
    clearTimeout(this.restartTimer);
    this.restartTimer = undefined;
    this.restartPolicy.reset();
    if (game !== '' && game !== this.session?.game.target) void this.playUnattended(game);
  }

  private input(event: VisitorInput): void {
    const { session } = this;
    if (!session) return this.launcher.input(event);
    // A release always gets through, or the game would take the key for held.
    const isRelease = event.type === 'keyUp' || event.type === 'buttonUp';
    if (event.type === 'wheel' || session.state === 'starting') return;
    if (session.state === 'playing' || isRelease) session.runner.input(event);
  }

  /** Brings the screen and the running game into line with the state and the settings. */
  private refresh(): void {
    if (this.closed || this.upNext) return;
    const { display, settings, speaker } = this.parts;
    const { session } = this;
    this.values = settings.values(session?.game.target);
    const { mode } = this.status;
    display.showPointer(!session);
    speaker.setVolume(this.values.volume);
    if (session) {
      this.launcher.hide();
      session.runner.setVideoMode(mode);
      if (session.runner.hosted) display.blank();
      else if (session.state !== 'starting') display.rescale(this.values.scaling);
    } else {
      this.launcher.show(this.listGames(), mode);
    }
    this.emit('changed');
  }
}

function isSameGame(a: Game, b: Game): boolean {
  return a.target === b.target && a.path === b.path;
}
