import { fail, headOf, isAtom, operandsOf, type Node } from '../syntax.js';
import type { Routine } from './program.js';
import type { RoutineCompiler } from './routine.js';

/** An instruction gives the size of its arguments in one byte. */
const MAX_FRAME_WORDS = 127;

/** Any list that is not a special form: a call of a procedure or the kernel, or a send. */
export function compileCall(code: RoutineCompiler, form: Node): void {
  const [first, ...rest] = form.items;
  if (!first) fail(form, 'an empty list does nothing');
  const name = headOf(form);
  const { kernelNames } = code.program.target;
  const found = code.find(name);
  const sends = rest.length > 0 && isSelector(rest[0]);
  if (found?.kind === 'routine') return callProcedure(code, found, sizeOf(form, pushArguments(code, rest)));
  if (name === 'kernel' && !sends) {
    const [number, ...args] = operandsOf(form, '(kernel NUMBER ARGUMENT...)', 1, Infinity);
    return code.out.op('callk', code.program.constants.number(number, 0), sizeOf(form, pushArguments(code, args)));
  }
  if (kernelNames.includes(name) && !sends) {
    return code.out.op('callk', kernelNames.indexOf(name), sizeOf(form, pushArguments(code, rest)));
  }
  if (name && !found && name !== 'self' && name !== 'super') fail(first, `${name} is not defined`);
  if (rest.length === 0) fail(form, 'expected a message, as in (OBJECT SELECTOR: ARGUMENT...)');
  send(code, form, first, rest);
}

function callProcedure(code: RoutineCompiler, procedure: Routine, size: number): void {
  const { unit, label } = procedure;
  if (unit === code.routine.unit) code.out.op('call', label, size);
  else if (unit.number === 0) code.out.op('callb', code.program.exportOf(procedure), size);
  else code.out.op('calle', unit.number, code.program.exportOf(procedure), size);
}

function send(code: RoutineCompiler, form: Node, written: Node, items: Node[]): void {
  const messages: Node[][] = [];
  for (const item of items) {
    if (isSelector(item) || messages.length === 0) messages.push([]);
    messages[messages.length - 1].push(item);
  }
  const direct = isAtom(written, 'self') || isAtom(written, 'super');
  const passesRest = items.some(isRest);
  if (passesRest && messages.length > 1) fail(form, '&rest needs a send of its own, with one message');
  // The receiver is evaluated last, and a call made there would swallow the &rest arguments.
  const mayCall = written.kind !== 'atom' || code.find(written.text)?.kind === 'object';
  const receiver = passesRest && mayCall ? code.keep(written) : written;
  let words = 0;
  for (const [selector, ...args] of messages) {
    if (isSelector(selector)) code.out.pushNumber(code.program.selector(selector, selector.text.slice(0, -1)));
    else code.push(selector);
    words += 2 + pushArguments(code, args);
  }
  const size = sizeOf(form, words);
  if (!direct) code.evaluate(receiver);
  if (!isAtom(written, 'super')) return code.out.op(direct ? 'self' : 'send', size);
  const species = code.owner && code.program.parentOf(code.owner)?.species;
  code.out.op('super', species ?? fail(form, 'super is only for methods of an object that has a superclass'), size);
}

/** Pushes their count and the arguments, and returns the count, which leaves out those of `&rest`. */
function pushArguments(code: RoutineCompiler, args: Node[]): number {
  const at = args.findIndex(isRest);
  if (at >= 0 && at < args.length - 1) fail(args[at], '&rest must be the last argument');
  const named = at < 0 ? args : args.slice(0, at);
  code.out.pushNumber(named.length);
  for (const arg of named) code.push(arg);
  if (at >= 0) code.out.op('&rest', firstOfRest(code, args[at]));
  return named.length;
}

/** `&rest` passes on what follows the named parameters, and `(&rest p)` everything from `p` on. */
function firstOfRest(code: RoutineCompiler, node: Node): number {
  if (node.kind === 'atom') return code.parameterCount + 1;
  const found = code.find(operandsOf(node, '(&rest PARAMETER)', 1)[0].text);
  return found?.kind === 'param' ? found.index : fail(node, 'expected (&rest PARAMETER)');
}

function sizeOf(form: Node, words: number): number {
  return words <= MAX_FRAME_WORDS ? words * 2 : fail(form, `a call passes at most ${MAX_FRAME_WORDS} words`);
}

function isSelector({ kind, text }: Node): boolean {
  return kind === 'atom' && /^[^`].*[:?]$/.test(text);
}

function isRest(node: Node): boolean {
  return isAtom(node, '&rest') || headOf(node) === '&rest';
}
