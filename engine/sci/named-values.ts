import { GameError } from '../system/engine.js';
import type { Game } from './game.js';
import { decodeRoutine } from './vm/decode.js';
import { signed } from './vm/heap.js';
import type { Method, Shape } from './vm/object.js';

/**
 * Games number their globals as they like, so each is found in the code of the game object's root class: it is the
 * first that `method` stores to, after the given instruction if one is named. Failing that it is where Sierra kept it.
 */
const GLOBALS = new Map([
  ['room', { method: 'newRoom', after: 'lap', usual: 11 }],
  ['score', { method: 'changeScore', after: undefined, usual: 15 }],
]);
const EGO_GLOBAL = 0;

/** Reads `room`, `score`, `global.11`, `ego.x` or `someObject.someProperty`. */
export function readNamedValue(game: Game, path: string): number {
  const [head, ...properties] = path.split('.');
  let value = head === 'global' ? readGlobal(game, properties.shift()) : readName(game, head, properties.at(0));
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

/** The number of the global that holds `room` or `score`. */
export function globalNamed(game: Game, name: string): number | undefined {
  const wanted = GLOBALS.get(name);
  if (!wanted) return undefined;
  let original: Method | undefined;
  for (let shape: Shape | undefined = game.gameObject.shape; shape; shape = shape.parent) {
    original = shape.methods.get(game.selectors.find(wanted.method) ?? -1) ?? original;
  }
  return (original && firstGlobalStored(original, wanted.after)) ?? wanted.usual;
}

function readGlobal({ heap, machine }: Game, index: number | string | undefined): number | undefined {
  return /^\d{1,4}$/.test(String(index)) ? heap.word(machine.globals + Number(index) * 2) : undefined;
}

/** Of several objects with one name, the first that has `property`. */
function readName(game: Game, name: string, property = 'name'): number | undefined {
  if (GLOBALS.has(name)) return readGlobal(game, globalNamed(game, name));
  const ego = name === 'ego' ? game.memory.find(readGlobal(game, EGO_GLOBAL) ?? 0) : undefined;
  const named = ego?.has('view') ? [ego] : game.memory.liveObjects().filter((object) => object.name === name);
  return (named.find(({ shape }) => shape.properties.has(game.selectors.find(property) ?? -1)) ?? named.at(0))?.address;
}

function firstGlobalStored(method: Method, after: string | undefined): number | undefined {
  const routine = decodeRoutine(method);
  return routine.find(({ name }, at) => name === 'sag' && (!after || routine[at - 1]?.name === after))?.operands[0];
}
