import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { BusKind } from './control/addresses.js';
import { claimBus } from './control/claim-bus.js';
import { Service } from './control/service.js';
import { Display } from './display/display.js';
import { Hardware } from './display/hardware.js';
import { openWindow } from './display/open-window.js';
import { openSdlAudio } from './display/sdl-audio.js';
import { Speaker } from './display/speaker.js';
import { messageOf } from './errors.js';
import { homeFolder, settingsPath } from './home.js';
import { Kiosk } from './kiosk.js';
import { Library } from './library/library.js';
import { createLog, type Log } from './log.js';
import { Runners } from './runners/runners.js';
import { Settings } from './settings/settings.js';
import { packageVersion } from './version.js';

export interface DaemonOptions {
  bus: BusKind;
  config?: string;
  windowed: boolean;
}

/** Runs the kiosk until a signal or a closed window ends it. Throws when it cannot start or cannot go on. */
export async function runDaemon(options: DaemonOptions): Promise<void> {
  const log = createLog();
  const home = homeFolder();
  let finish: (failure?: Error) => void = () => undefined;
  const finished = new Promise<Error | undefined>((resolve) => (finish = resolve));
  const fail = (reason: string): void => finish(new Error(`${reason}; start Questbox again once it is back`));
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => finish());
  try {
    mkdirSync(home, { recursive: true });
  } catch (error) {
    throw new Error(`cannot make ${home}: ${messageOf(error)}; set QUESTBOX_HOME to a folder that can be written`);
  }

  // The name is claimed first, so that a second daemon fails before it opens a window over the first.
  const claim = await claimBus(options.bus, home, log);
  try {
    const service = claim && new Service(claim.connection, options.bus === 'system', log);
    claim?.connection.on('closed', () => fail(`the ${claim.kind} bus has gone away`));
    const settings = openSettings(settingsPath(options.config), log);
    const library = new Library(join(home, 'library.json'), settings, log);
    const hardware = new Hardware(join(home, 'cache', 'hardware.json'), log);
    const window = await openWindow(options.windowed, log);
    const display = new Display(window).on('closed', () => finish()).on('lost', fail);
    const speaker = new Speaker(() => openSdlAudio(window.driver !== 'offscreen'), log);
    const runners = new Runners(join(home, 'saves'));
    const kiosk = new Kiosk({ display, hardware, library, log, runners, settings, speaker });
    logVideoMode(kiosk, log);
    const started = kiosk.start().then(() => {
      const ms = Math.round(performance.now());
      log.info({ version: packageVersion(), display: window.driver, bus: claim?.kind, home, ms }, 'ready');
      return hardware.probe();
    });
    started.catch(finish);
    service?.serve(kiosk);

    const failure = await finished;
    display.close();
    await kiosk.close();
    speaker.close();
    log[failure ? 'error' : 'info'](failure ? failure.message : 'stopped');
    if (failure) throw failure;
  } finally {
    await claim?.release();
  }
}

function openSettings(path: string, log: Log): Settings {
  const settings = new Settings(path);
  let reported = new Set<string>();
  const report = (): void => {
    for (const { level, message } of settings.problems) if (!reported.has(message)) log[level](message);
    reported = new Set(settings.problems.map(({ message }) => message));
  };
  report();
  return settings.on('changed', report);
}

function logVideoMode(kiosk: Kiosk, log: Log): void {
  let last = '';
  kiosk.on('changed', () => {
    const { format, maxFps } = kiosk.status.mode;
    const line = `video mode: ${format.name}, at most ${maxFps} frames a second`;
    if (line !== last) log.info(line);
    last = line;
  });
}
