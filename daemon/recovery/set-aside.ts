import { rmSync } from 'node:fs';
import { writeFileAtomically } from '../atomic-file.js';
import { attempt, messageOf } from '../errors.js';
import type { KioskParts } from '../kiosk.js';
import type { Game } from '../library/library-file.js';
import type { Library } from '../library/library.js';
import type { Session } from '../session.js';
import { sleep, type Coroutine } from '../shell/scheduler.js';
import { packageVersion } from '../version.js';
import { bootId, encode, readStored, recoveryFile, writeUnsynced } from './files.js';

export const MOST_CRASHES = 3;
/** Longer than the way from a snapshot back to the moment of a crash. */
const TRIAL_MS = 60_000;

type Entry = Pick<Game, 'target' | 'path'>;

/** The games that are set aside. Another release of Questbox, or other files for the game, are a new chance. */
export function readSetAside(home: string, library: Library): Entry[] {
  const { release, games } = readStored(recoveryFile(home, 'set-aside'))?.fields ?? {};
  if (!Array.isArray(games) || release !== packageVersion()) return [];
  const isListed = (game: Game): boolean =>
    (games as (Partial<Entry> | null)[]).some((entry) => entry?.target === game.target && entry.path === game.path);
  return library.list().flatMap((game) => (isListed(game) ? [{ target: game.target, path: game.path }] : []));
}

/** Counts the crashes that come soon after a game's start, and keeps a game with too many from visitors. */
export class CrashCounter {
  /** Names the game while it is on trial. One that is found at the start was left by a crash. */
  private readonly trialFile: string;
  private setAside: Entry[];
  private suspect: { target: string; crashes: number } | undefined;

  constructor(private readonly parts: Pick<KioskParts, 'home' | 'library' | 'log' | 'scheduler' | 'settings'>) {
    const { home, library, log, settings } = parts;
    this.trialFile = recoveryFile(home, 'trial');
    this.setAside = readSetAside(home, library);
    this.judgeLastRun();
    if (this.setAside.length > 0) settings.putAside(this.setAside.map(({ target }) => target));
    for (const { target } of this.setAside) {
      const remedy = `\`questbox play ${target}\` brings it back`;
      log.error({ target }, `set aside, since the daemon crashed ${MOST_CRASHES} times running in it; ${remedy}`);
    }
    library.on('changed', () =>
      this.keepAside(({ target, path }) => library.has(target) && library.get(target).path === path),
    );
  }

  follow(session: Session): void {
    const { target } = session.game;
    const crashes = this.suspect?.target === target ? this.suspect.crashes : 0;
    this.suspect = undefined;
    attempt(() => writeUnsynced(this.trialFile, encode({ target, crashes, boot: bootId() })));
    const trial = this.parts.scheduler.start(this.awaitAcquittal());
    session.once('ended', () => trial.kill());
  }

  /** The operator wants this game, whatever it has done. */
  pardon(target: string): void {
    this.suspect = undefined;
    this.keepAside((entry) => entry.target !== target.toLowerCase());
  }

  private judgeLastRun(): void {
    const { library, log } = this.parts;
    const { target, crashes, boot } = readStored(this.trialFile)?.fields ?? {};
    // A power cut is nobody's fault. Nor can a trial be trusted that could not have been ended.
    if (typeof target !== 'string' || !this.endTrial() || boot !== bootId() || !library.has(target)) return;
    const count = (Number(crashes) || 0) + 1;
    log.warn({ target, crashes: count }, 'the daemon crashed soon after this game started');
    if (count < MOST_CRASHES) this.suspect = { target, crashes: count };
    else this.store([...this.setAside, { target, path: library.get(target).path }]);
  }

  private *awaitAcquittal(): Coroutine {
    try {
      yield* sleep(TRIAL_MS);
    } finally {
      this.endTrial();
    }
  }

  private endTrial(): boolean {
    return attempt(() => (rmSync(this.trialFile, { force: true }), true)) ?? false;
  }

  private keepAside(stays: (entry: Entry) => boolean): void {
    if (this.setAside.every(stays)) return;
    for (const entry of this.setAside) {
      if (!stays(entry)) this.parts.log.info({ target: entry.target }, 'no longer set aside');
    }
    this.store(this.setAside.filter(stays));
    this.parts.settings.putAside(this.setAside.map(({ target }) => target));
  }

  private store(games: Entry[]): void {
    this.setAside = games;
    try {
      writeFileAtomically(recoveryFile(this.parts.home, 'set-aside'), encode({ release: packageVersion(), games }));
    } catch (error) {
      this.parts.log.warn(`cannot store which games are set aside: ${messageOf(error)}`);
    }
  }
}
