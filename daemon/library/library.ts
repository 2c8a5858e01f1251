import { EventEmitter } from 'node:events';
import { basename, isAbsolute } from 'node:path';
import { KioskError, messageOf, quoted } from '../errors.js';
import type { Log } from '../log.js';
import { nearest } from '../nearest.js';
import { isTarget, MAX_TARGET_LENGTH } from '../settings/schema.js';
import type { Settings } from '../settings/settings.js';
import { BUILT_IN_GAMES } from './built-in.js';
import { readLibrary, writeLibrary, type Game, type StoredLibrary } from './library-file.js';
import { findGames } from './scan.js';

const MAX_GAMES = 10_000;
const SUFFIX_ROOM = 8;

/** The games that can be played: those added, those that the settings file gives a `path`, and the built-in ones. */
export class Library extends EventEmitter<{ changed: [] }> {
  private stored: StoredLibrary = { games: [], removed: [] };
  private games = new Map<string, Game>();

  constructor(
    private readonly path: string,
    private readonly settings: Settings,
    private readonly log: Log,
  ) {
    super();
    try {
      this.stored = readLibrary(path);
    } catch (error) {
      log.error(messageOf(error));
    }
    this.merge();
    settings.on('changed', () => this.merge());
  }

  /** By target, with the built-in games last. */
  list(): Game[] {
    return [...this.games.values()];
  }

  has(target: string): boolean {
    return this.games.has(target);
  }

  /** Throws for an unknown target, naming the nearest. */
  get(target: string): Game {
    const game = this.games.get(target.toLowerCase());
    if (game) return game;
    const hint = `the nearest is ${nearest(target, [...this.games.keys()])}, and \`questbox list\` shows all`;
    throw new KioskError('UnknownGame', `there is no game ${quoted(target)}; ${hint}`);
  }

  /** Adds the games of a folder tree, and returns their targets. A folder that is already here keeps its target. */
  async add(root: string): Promise<string[]> {
    if (!isAbsolute(root)) throw new KioskError('InvalidValue', `the path must be absolute, not ${quoted(root)}`);
    const found = await findGames(root, (reason) => this.log.warn(`skipped ${reason}`));
    const { games, removed } = readLibrary(this.path);
    const byTarget = new Map(games.map((game) => [game.target, game]));
    const known = [...removed, ...games, ...this.list()];
    const targetAt = new Map(known.map(({ path, target }) => [path, target]));
    const taken = new Set(known.map(({ target }) => target));
    const targets = found.map(({ path, description, engine, version }) => {
      const target = targetAt.get(path) ?? freeTarget(basename(path), taken);
      taken.add(target);
      byTarget.set(target, { target, description, engine, version, path });
      return target;
    });
    if (byTarget.size > MAX_GAMES) throw new KioskError('LimitExceeded', `a library holds at most ${MAX_GAMES} games`);
    this.store({ games: [...byTarget.values()], removed: removed.filter(({ target }) => !byTarget.has(target)) });
    return targets;
  }

  /** Forgets a game. Its files, saves and settings stay; its target stays reserved when `hasSaves`. */
  remove({ target, path }: Game, hasSaves: boolean): void {
    if (path === '') throw new KioskError('InvalidValue', `${target} is built in and cannot be removed`);
    const { games, removed } = readLibrary(this.path);
    if (this.settings.values(target).path !== '') this.settings.set(target, 'path', '');
    this.store({
      games: games.filter((game) => game.target !== target),
      removed: [...removed.filter((game) => game.target !== target), ...(hasSaves ? [{ target, path }] : [])],
    });
  }

  private store(library: StoredLibrary): void {
    writeLibrary(this.path, library);
    this.stored = library;
    this.merge();
  }

  private merge(): void {
    const games = new Map([...this.stored.games, ...BUILT_IN_GAMES].map((game) => [game.target, game]));
    for (const [target, { description, path }] of this.settings.gameSections()) {
      const game = games.get(target) ?? { target, description: target, engine: 'sci', version: '', path: '' };
      const builtIn = BUILT_IN_GAMES.includes(game);
      const folder = builtIn ? '' : path || game.path;
      if (folder || builtIn) {
        games.set(target, { ...game, path: folder, description: description || game.description });
      }
    }
    const order = (a: Game, b: Game): number => Number(!a.path) - Number(!b.path) || (a.target < b.target ? -1 : 1);
    const before = JSON.stringify(this.list());
    this.games = new Map([...games.values()].sort(order).map((game) => [game.target, game]));
    if (JSON.stringify(this.list()) !== before) this.emit('changed');
  }
}

/** A target made from a folder's name, numbered when that one is taken. */
export function freeTarget(folderName: string, taken: ReadonlySet<string>): string {
  const plain = folderName.normalize('NFKD').replace(/[\p{M}'’]/gu, '');
  const words = plain.toLowerCase().replace(/[^a-z0-9._]+/g, '-');
  const stem = words.slice(0, MAX_TARGET_LENGTH - SUFFIX_ROOM).replace(/^[-._]+|[-._]+$/g, '') || 'game';
  let target = stem;
  for (let number = 2; taken.has(target) || !isTarget(target); number++) target = `${stem}-${number}`;
  return target;
}
