import { GameError } from '../system/engine.js';
import type { Game } from './game.js';
import { signed } from './vm/heap.js';

/** The globals that Sierra's class library keeps in the same place in every game. */
const GLOBALS = new Map([
  ['ego', 0],
  ['room', 11],
  ['score', 15],
]);

/** Reads `room`, `score`, `global.11`, `ego.x` or `someObject.someProperty`. */
export function readNamedValue(game: Game, path: string): number {
  const [head, ...properties] = path.split('.');
  const index = head === 'global' ? properties.shift() : GLOBALS.get(head)?.toString();
  let value: number | undefined;
  if (index === undefined) value = game.memory.liveObjects().find(({ name }) => name === head)?.address;
  else if (/^\d{1,4}$/.test(index)) value = game.heap.word(game.machine.globals + Number(index) * 2);
  if (value === undefined) {
    throw new GameError(`"${path}" names nothing; use room, score, global.N, ego.PROPERTY or OBJECT.PROPERTY`);
  }
  for (const property of properties) {
    const object = game.memory.find(value);
    const offset = object?.shape.properties.get(game.selectors.find(property) ?? -1);
    if (offset === undefined) throw new GameError(`in "${path}", ${object?.name ?? value} has no property ${property}`);
    value = game.heap.word(value + offset);
  }
  return signed(value);
}
