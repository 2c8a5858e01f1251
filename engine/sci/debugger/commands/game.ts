import { GameError } from '../../../system/engine.js';
import { Generation, versionName } from '../../dialect/generation.js';
import { EventType } from '../../input/event-queue.js';
import { keyCodeOf } from '../../input/keys.js';
import { Arguments } from '../../kernel/arguments.js';
import { saveCalls } from '../../kernel/saves.js';
import { AREAS, GRAPHICS_AREAS, MAX_LOG_LINES, type Area } from '../call-log.js';
import { BadOperand, parseNumber, type Command, type Commands, type Operands } from '../command.js';
import { hex, nameOf } from '../format.js';

/** As the daemon names its snapshots, so that either can restore the other's. */
const SNAPSHOT_PREFIX = 'snapshot-';
const MAX_NAME_BYTES = 100;
const MAX_WAITING_KEYS = 64;

export const gameCommands: Commands = {
  simkey: {
    usage: 'KEY',
    summary: 'Press a key, given by its BIOS code or as a, enter, up or f5',
    details: 'A code is that of a character, or a scan code times 256. The digit 1 is therefore 49.',
    run({ events }, args) {
      const text = args.peek();
      const named = parseNumber(text) === undefined && keyCodeOf({ type: 'keyDown', key: text, modifiers: 0 });
      const message = named || args.number('the key', 1, 0xffff);
      const state = events.save();
      const key = { type: EventType.key, message, modifiers: 0, ...state.pointer };
      events.load({ ...state, events: [...state.events, key].slice(-MAX_WAITING_KEYS) });
      return `key ${hex(message)} is waiting`;
    },
  },
  save_game: {
    usage: 'NAME...',
    summary: "Keep the whole state as a snapshot, in the game's save folder",
    run({ system }, args, { engine }) {
      const name = snapshotName(args);
      system.saves.write(SNAPSHOT_PREFIX + name, engine.snapshot());
      return `saved ${name}`;
    },
  },
  restore_game: {
    usage: 'NAME...',
    summary: 'Go back to a snapshot; a halted game stays halted',
    run({ system }, args, { engine }) {
      const name = snapshotName(args);
      const snapshot = system.saves.read(SNAPSHOT_PREFIX + name);
      if (!snapshot) throw new GameError(`this game has no snapshot "${name}"`);
      engine.restore(snapshot, `the snapshot "${name}"`);
      return `restored ${name}`;
    },
  },
  restart: {
    usage: '[IGNORED]',
    summary: 'Restart the game, as its own menu would',
    run(game, _, { engine }) {
      saveCalls.RestartGame(game, new Arguments(game));
      if (game.successor) engine.switchTo(game.successor);
      return 'restarted';
    },
  },
  quit: {
    usage: '',
    summary: 'End the game, as if the player had quit',
    run({ machine }, _, session) {
      machine.load({ ...machine.save(), frames: [] });
      session.failure = undefined;
      session.stepper.resume();
      return 'the game ends';
    },
  },
  die: {
    usage: '',
    summary: 'End the game, as a script error would',
    run(_game, _args, session) {
      session.failure = new GameError('the debugger was told to die');
      session.stepper.resume();
      return 'the game stops';
    },
  },
  version: {
    usage: '',
    summary: 'Name the game and the interpreter that it runs on',
    run: ({ gameObject, dialect, system }) => [
      `game: ${nameOf(gameObject)} (${system.target})`,
      `interpreter: Questbox, as ${versionName(dialect.generation)} with ${dialect.colours} colours`,
    ],
  },
  sci_version: {
    usage: '',
    summary: "Show which of Sierra's interpreters is imitated, and each of its traits",
    run: ({ dialect: { generation, kernelNames, ...traits } }) => [
      `${versionName(generation)} (${Generation[generation]}), ${kernelNames.length} kernel calls`,
      ...Object.entries(traits).map(([name, value]) => `  ${name}: ${JSON.stringify(value) ?? 'none'}`),
    ],
  },
};

export const logCommands: Commands = {
  debuglog: logSwitch('Log calls by area, or list the areas that are logged', AREAS),
  gfx_debuglog: logSwitch('The same for what reaches the screen', GRAPHICS_AREAS),
  log: {
    usage: '',
    summary: 'Show what has been logged since it was last shown',
    details: `Each line begins with its tick. The last ${MAX_LOG_LINES} are kept.`,
    run(_game, _args, { stepper }) {
      const lines = stepper.log.take();
      return lines.length > 0 ? lines : 'nothing has been logged';
    },
  },
};

function logSwitch(summary: string, areas: Record<string, Area>): Command {
  const titles = (wanted: (area: Area) => boolean): string[] =>
    Object.entries(areas).flatMap(([letter, area]) => (wanted(area) ? `${letter}: ${area.title}` : []));
  return {
    usage: '[+LETTERS|-LETTERS...]',
    summary,
    details: `Read the lines with log. ${titles(() => true).join('; ')}; *: all.`,
    run(_, args, { stepper: { log } }) {
      const changes = (args.hasMore ? args.rest('the letters') : []).flatMap((word) => {
        const letters = word.slice(1).replaceAll('*', Object.keys(areas).join(''));
        if (!/^[+-]./.test(word) || ![...letters].every((letter) => Object.hasOwn(areas, letter))) {
          throw new BadOperand(`"${word}" is not + or - and some of ${Object.keys(areas).join('')}*`);
        }
        return [...letters].map((letter) => ({ area: areas[letter], on: word.startsWith('+') }));
      });
      for (const { area, on } of changes) log.areas[on ? 'add' : 'delete'](area);
      const active = titles((area) => log.areas.has(area));
      return active.length > 0 ? active : 'nothing is logged';
    },
  };
}

function snapshotName(args: Operands): string {
  const name = args.rest('the name').join(' ');
  if (/^[^/\\\p{Cc}]+$/u.test(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES) return name;
  throw new BadOperand(`a name has up to ${MAX_NAME_BYTES} bytes, and no slashes or control characters`);
}
