import type { Constants } from '../constants.js';
import { chosen, fail, headOf, isAtom, itemsOf, nameOf, operandsOf, pairsOf, type Node } from '../syntax.js';
import { Label } from './assembler.js';
import {
  newRoutine,
  type Declaration,
  type ObjectDeclaration,
  type Program,
  type Routine,
  type Unit,
} from './program.js';

const MAX_ARRAY_WORDS = 16384;
const MAX_EXPORT = 999;

type Declarer = (program: Program, unit: Unit, form: Node) => void;

/** The top-level forms that belong to a script. */
export const DECLARERS: Record<string, Declarer> = {
  class: declareObject,
  instance: declareObject,
  procedure: (program, unit, form) => {
    const procedure = routineOf(unit, form);
    unit.procedures.push(procedure);
    declare(program, unit.names, form.items[1].items[0], procedure);
  },
  local: declareVariables,
  global: (program, unit, form) => {
    if (unit.number !== 0) fail(form, 'globals belong in script 0');
    declareVariables(program, unit, form);
  },
  public: ({ constants }, unit, form) => {
    for (const [name, number] of pairsOf(form.items.slice(1), 'a name and an export number')) {
      const index = constants.number(number, 0, MAX_EXPORT);
      if (unit.exports.has(index)) fail(number, `script ${unit.number} has two exports numbered ${index}`);
      unit.exports.set(index, name);
    }
  },
  synonyms: (_, unit, form) => void unit.synonyms.push(...form.items.slice(1)),
  selectors: (program, _, form) => form.items.slice(1).forEach((name) => program.addSelector(nameOf(name))),
};

/** Makes a script's exports known to the others. A name that several scripts export stays with the first. */
export function shareExports(program: Program, unit: Unit): void {
  for (const node of unit.exports.values()) {
    const target = unit.names.get(nameOf(node));
    if (target?.kind !== 'object' && target?.kind !== 'routine') {
      fail(node, `script ${unit.number} has no object or procedure named ${node.text}`);
    }
    if (!program.shared.has(node.text)) program.shared.set(node.text, target);
  }
}

/** `name`, or `[name SIZE]`. */
export function variableShape(constants: Constants, node: Node): { name: Node; size: number } {
  if (node.kind !== 'array') return { name: node, size: 1 };
  const [size] = operandsOf(node, '[NAME SIZE]', 1);
  return { name: node.items[0], size: constants.number(size, 1, MAX_ARRAY_WORDS) };
}

export function declare<Thing>({ constants }: Program, names: Map<string, Thing>, node: Node, thing: Thing): void {
  if (names.has(nameOf(node)) || constants.has(node.text)) fail(node, `${node.text} is defined twice`);
  names.set(node.text, thing);
}

/** `(local a b = 5 [list 3] = [1 2 3])` */
function declareVariables(program: Program, unit: Unit, form: Node): void {
  for (let at = 1; at < form.items.length; at++) {
    const { name, size } = variableShape(program.constants, form.items[at]);
    const variable: Declaration = { kind: unit.number === 0 ? 'global' : 'local', index: unit.variables.length };
    declare(program, unit.names, name, variable);
    if (unit.number === 0) declare(program, program.shared, name, variable);
    let values: Node[] = [];
    if (isAtom(form.items[at + 1], '=')) {
      const given = form.items.at((at += 2)) ?? fail(name, `expected a value after ${name.text} =`);
      values = given.kind === 'array' ? given.items : [given];
    }
    if (values.length > size) fail(name, `${name.text} has room for ${size} values, not ${values.length}`);
    if (unit.variables.length + size > MAX_ARRAY_WORDS * 2) fail(name, 'the variables do not fit a script');
    for (let index = 0; index < size; index++) unit.variables.push(values.at(index));
  }
}

function routineOf(unit: Unit, form: Node): Routine {
  const usage = `(${headOf(form)} (NAME PARAMETER...) BODY...)`;
  const [signature] = operandsOf(form, usage, 1, Infinity);
  return newRoutine(nameOf(itemsOf(signature, usage).at(0) ?? signature), form, unit);
}

function declareObject(program: Program, unit: Unit, form: Node): void {
  const isClass = headOf(form) === 'class';
  const usage = `(${headOf(form)} NAME of CLASS ...)`;
  const [name, ...rest] = operandsOf(form, usage, 1, Infinity);
  const parentName = isAtom(rest[0], 'of') ? (rest.splice(0, 2).at(1) ?? fail(form, `expected ${usage}`)) : undefined;
  if (!parentName && !isClass) fail(form, `expected ${usage}`);
  const object: ObjectDeclaration = {
    ...{ kind: 'object', name: nameOf(name), form, unit, label: new Label(), parentName },
    ...{ properties: new Map(), methods: [] },
  };
  declare(program, unit.names, name, object);
  unit.objects.push(object);
  if (isClass) {
    object.species = program.classes.push(object) - 1;
    declare(program, program.shared, name, object);
  }
  const parts = {
    properties: (part: Node): void => {
      for (const [property, value] of pairsOf(part.items.slice(1), 'a property and its value')) {
        if (object.properties.has(nameOf(property))) fail(property, `${property.text} is set twice`);
        object.properties.set(property.text, value);
        program.addSelector(property.text);
      }
    },
    method: (part: Node): void => {
      const method = routineOf(unit, part);
      if (object.methods.some((other) => other.name === method.name)) fail(part, `${method.name} is defined twice`);
      object.methods.push(method);
      program.addSelector(method.name);
    },
  };
  for (const part of rest) chosen(part, headOf(part), parts, 'part of an object')(part);
}
