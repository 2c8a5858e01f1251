import { GameError } from '../../../system/engine.js';
import { BadOperand, type Command, type Commands } from '../command.js';
import { breakpointCommands, machineCommands, steppingCommands } from './execution.js';
import { gameCommands, logCommands } from './game.js';
import { drawingCommands, sceneCommands } from './graphics.js';
import { listCommand } from './listing.js';
import { heapCommands, objectCommands } from './objects.js';
import { parserCommands } from './parser.js';
import { resourceCommands } from './resources.js';
import { soundCommands } from './sound.js';
import { variableCommands } from './variables.js';

const helpCommands: Commands = {
  list: listCommand(() => COMMANDS.keys()),
  help: {
    usage: '[COMMAND...]',
    summary: 'List the commands, or explain one',
    run: (_, args) => (args.hasMore ? manual(args.rest('the command').join(' ')) : overview()),
  },
  man: {
    usage: 'COMMAND...',
    summary: 'Explain a command',
    run: (_, args) => manual(args.rest('the command').join(' ')),
  },
};

/** By topic, in the order that `help` lists them. */
const TOPICS: Record<string, Commands> = {
  Stepping: steppingCommands,
  Breakpoints: breakpointCommands,
  'The machine': machineCommands,
  Variables: variableCommands,
  Objects: objectCommands,
  'The heap': heapCommands,
  Resources: resourceCommands,
  'The parser': parserCommands,
  'The scene': sceneCommands,
  Drawing: drawingCommands,
  Sound: soundCommands,
  Logs: logCommands,
  'The game': gameCommands,
  Help: helpCommands,
};

export const COMMANDS: ReadonlyMap<string, Command> = new Map(Object.values(TOPICS).flatMap(Object.entries));

/** Commands of FreeSCI's debugger that have no meaning here, and why. */
export const MEANINGLESS: ReadonlyMap<string, string> = new Map([
  ...['log_heap', 'stats', 'log_unfreed', 'verify', 'debug', 'mark', 'chmark', 'print'].map(
    (name) => [`dm_${name}`, "dmalloc checks a C program's memory; for the game's, see meminfo"] as const,
  ),
  ['gfx_free_widgets', 'the screen is kept as maps, not as widgets that could be freed'],
  ['gfx_widget', 'there are no widgets or slots for them; see gfx_print_visual'],
  ['gnf', "the parser follows the game's rules as they are; see list_sentence_fragments"],
]);

export function refusalOf(name: string): GameError {
  const reason = MEANINGLESS.get(name);
  const seconds = [...COMMANDS.keys()].flatMap((each) => (each.startsWith(`${name} `) ? each.split(' ')[1] : []));
  if (seconds.length > 0) return new GameError(`usage: ${name} ${seconds.join('|')} ...`);
  return new GameError(reason ? `${name} has no meaning here: ${reason}` : `there is no command "${name}"; try help`);
}

function synopsis(name: string, { usage }: Command): string {
  return `${name} ${usage}`.trimEnd();
}

function overview(): string[] {
  return Object.entries(TOPICS).flatMap(([topic, commands]) => [
    `${topic}:`,
    ...Object.entries(commands).map(([name, command]) => `  ${synopsis(name, command).padEnd(34)} ${command.summary}`),
  ]);
}

/** A first word such as `snd` explains all the commands that begin with it. */
function manual(wanted: string): string[] {
  if (MEANINGLESS.has(wanted)) return [refusalOf(wanted).message];
  const found = [...COMMANDS].filter(([name]) => name === wanted || name.startsWith(`${wanted} `));
  if (found.length === 0) throw new BadOperand(`there is no command "${wanted}"`);
  return found.flatMap(([name, command]) => [
    synopsis(name, command),
    `  ${command.summary}.`,
    ...(command.details ? [`  ${command.details}`] : []),
  ]);
}
