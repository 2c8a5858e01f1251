import type { Game } from '../game.js';
import { RESOURCE_TYPES } from '../resource/types.js';
import { Symbols } from '../symbols.js';
import { COMMANDS } from './commands/table.js';

const MAX_COMPLETIONS = 500;

/** The words that could stand in place of the last word of `line`. A command's usage says what each operand is. */
export function complete(game: Game, line: string): string[] {
  const words = line.trimStart().split(/\s+/);
  const begun = words.pop() ?? '';
  const fitting = candidates(game, words, begun).filter((word) => word.startsWith(begun) && /^[!-~]+$/.test(word));
  return [...new Set(fitting)].sort().slice(0, MAX_COMPLETIONS);
}

function candidates(game: Game, words: string[], begun: string): string[] {
  const names = [...COMMANDS.keys()].map((name) => name.split(' '));
  if (words.length === 0) return names.map(([first]) => first);
  if (words[0] === 'man' || words[0] === 'help') return words.length < 3 ? candidates(game, words.slice(1), begun) : [];
  const seconds = words.length === 1 ? names.flatMap(([first, second]) => (first === words[0] && second) || []) : [];
  if (seconds.length > 0) return seconds;
  const operands = COMMANDS.get(words[0])?.usage.replace(/[[\].]/g, '') ?? '';
  const operand = operands.split(' ').at(words.length - 1) ?? '';
  return operand.split('|').flatMap((kind) => {
    if (kind === 'TYPE') return RESOURCE_TYPES;
    if (kind === 'KERNEL_CALL') return game.dialect.kernelNames;
    if (kind === 'METHOD' || kind === 'PLACE') return members(game, begun, '::');
    if (['OBJECT', 'ADDRESS', 'VALUE', 'LIST', 'PATH'].includes(kind)) return members(game, begun, '.');
    return /^[a-z_]+$/.test(kind) ? [kind] : [];
  });
}

/** The names of objects, or once one is whole, its methods after `::` or its properties after `.`. */
function members(game: Game, begun: string, joint: '::' | '.'): string[] {
  const symbols = Symbols.of(game);
  const live = game.memory.liveObjects();
  const [name] = begun.split(joint);
  if (!begun.includes(joint)) {
    if (joint === '::') return [...symbols.names.keys()].map((each) => each + joint);
    return ['acc', 'self', 'ego', 'room', 'score', 'global.', ...live.map((object) => object.name)];
  }
  const objects = symbols.names.get(name) ?? (name === 'ego' ? (symbols.names.get('Ego') ?? []) : []);
  const selectors = objects.flatMap((object) =>
    joint === '.'
      ? symbols.propertiesOf(object)
      : symbols.lineageOf(object).flatMap(({ definition }) => [...definition.methods.keys()]),
  );
  return selectors.map((selector) => name + joint + game.selectors.nameOf(selector));
}
