import { VARIABLE_KINDS } from '../../../engine/sci/vm/instructions.js';
import { described, fail, headOf, isAtom, operandsOf, type Node } from '../syntax.js';
import { Label, type Assembler } from './assembler.js';
import { compileCall } from './calls.js';
import { CONTROL_FORMS } from './control.js';
import { declare, variableShape } from './declarations.js';
import type { Literals } from './literals.js';
import { OPERATOR_FORMS } from './operators.js';
import type { Declaration, ObjectDeclaration, Program, Routine, Variable } from './program.js';

export type Form = (code: RoutineCompiler, form: Node) => void;

/** Something that can be read and written. `index` is there for an element of an array. */
type Slot = (Variable & { subscript?: Node }) | { kind: 'property'; index: number };

const FORMS = new Map(Object.entries({ ...CONTROL_FORMS, ...OPERATOR_FORMS }));
const PROPERTY_OPCODES = { la: 'pToa', ls: 'pTos', sa: 'aTop', '+a': 'ipToa', '-a': 'dpToa' };
const LEA_INDEXED = 0x10;

/** Compiles one procedure or method. Every expression leaves its value in the accumulator. */
export class RoutineCompiler {
  /** The loops around the present code, innermost last, and how many switches were open at the start of each. */
  readonly loops: { next: Label; end: Label; switches: number }[] = [];
  /** Each keeps its value on the stack. */
  switches = 0;
  parameterCount = 0;
  private temporaryCount = 0;
  private readonly variables = new Map<string, Variable>([['argc', { kind: 'param', index: 0 }]]);
  private readonly properties: string[];

  constructor(
    readonly program: Program,
    readonly out: Assembler,
    private readonly literals: Literals,
    readonly routine: Routine,
    readonly owner?: ObjectDeclaration,
  ) {
    this.properties = owner ? program.layoutOf(owner) : [];
  }

  compile(): void {
    const { out, program } = this;
    const [, signature, ...body] = this.routine.form.items;
    let temporaries = false;
    for (const item of signature.items.slice(1)) {
      if (isAtom(item, '&tmp')) {
        temporaries = true;
      } else if (temporaries) {
        const { name, size } = variableShape(program.constants, item);
        declare(program, this.variables, name, { kind: 'temp', index: this.temporaryCount });
        this.temporaryCount += size;
      } else {
        declare(program, this.variables, item, { kind: 'param', index: ++this.parameterCount });
      }
    }
    out.mark(this.routine.label);
    // The body may add temporaries, so their number is filled in as a label's offset is.
    const count = new Label();
    out.op('link', count);
    const bodyStart = out.length;
    this.sequence(body);
    out.op('ret');
    count.offset = bodyStart + this.temporaryCount;
  }

  sequence(nodes: Node[]): void {
    for (const node of nodes) this.evaluate(node);
  }

  evaluate(node: Node): void {
    if (node.kind === 'list') (FORMS.get(headOf(node)) ?? compileCall)(this, node);
    else this.load(node, false);
  }

  push(node: Node): void {
    if (node.kind !== 'list' && this.load(node, true)) return;
    if (node.kind === 'list') this.evaluate(node);
    this.out.op('push');
  }

  /** Evaluates something once, and returns the name of a new temporary that holds it. */
  keep(node: Node): Node {
    const name: Node = { ...node, kind: 'atom', text: ` ${this.temporaryCount}`, items: [] };
    this.variables.set(name.text, { kind: 'temp', index: this.temporaryCount++ });
    this.assign(name, () => this.evaluate(node));
    return name;
  }

  assign(target: Node, evaluate: () => void): void {
    evaluate();
    // An element's index takes the accumulator, so the value waits on the stack.
    if (target.kind === 'array') this.out.op('push');
    this.access(target, 'sa');
  }

  /** Loads, stores, increments or decrements a variable, element or property. */
  access(node: Node, action: keyof typeof PROPERTY_OPCODES): void {
    const slot = this.slotOf(node);
    if (slot.kind === 'property') return this.out.op(PROPERTY_OPCODES[action], slot.index * 2);
    if (slot.subscript) this.evaluate(slot.subscript);
    this.out.op(`${action}${slot.kind[0]}${slot.subscript ? 'i' : ''}`, slot.index);
  }

  addressOf(node: Node): void {
    const slot = this.slotOf(node);
    if (slot.kind === 'property') fail(node, 'a property has no address');
    if (slot.subscript) this.evaluate(slot.subscript);
    this.out.op('lea', (VARIABLE_KINDS.indexOf(slot.kind) << 1) | (slot.subscript ? LEA_INDEXED : 0), slot.index);
  }

  /** What a name means here: the nearest of parameter or temporary, property, and the script's or game's names. */
  find(name: string): Declaration | Slot | undefined {
    const index = this.properties.indexOf(name);
    if (index >= 0 && !this.variables.has(name)) return { kind: 'property', index };
    return this.variables.get(name) ?? this.program.find(this.routine.unit, name);
  }

  /** Returns true if the value went on the stack, and false if it is in the accumulator. */
  private load(node: Node, preferStack: boolean): boolean {
    const { out } = this;
    const literal = this.literals.find(node);
    const found = node.kind === 'atom' ? this.find(node.text) : undefined;
    if (typeof literal === 'number') {
      if (preferStack) out.pushNumber(literal);
      else out.op('ldi', literal);
    } else if (literal) {
      out.address(preferStack ? 'lofss' : 'lofsa', literal);
    } else if (isAtom(node, 'self')) {
      out.op(preferStack ? 'pushSelf' : 'selfID');
    } else if (node.text.startsWith('@')) {
      if (node.text === '@') fail(node, 'write @NAME, or (@ [NAME INDEX]) for an element');
      this.addressOf({ ...node, text: node.text.slice(1) });
      return false;
    } else if (found?.kind === 'object') {
      this.loadObject(found);
      return false;
    } else {
      this.access(node, preferStack ? 'ls' : 'la');
    }
    return preferStack;
  }

  private loadObject(object: ObjectDeclaration): void {
    const { out } = this;
    if (object.species !== undefined) return out.op('class', object.species);
    if (object.unit === this.routine.unit) return out.address('lofsa', object.label);
    for (const value of [2, object.unit.number, this.program.exportOf(object)]) out.pushNumber(value);
    out.op('callk', this.program.target.kernelNames.indexOf('ScriptID'), 4);
  }

  private slotOf(node: Node): Slot {
    if (node.kind === 'array') {
      const [subscript] = operandsOf(node, '[ARRAY INDEX]', 1);
      const array = this.slotOf(node.items[0]);
      if (array.kind === 'property' || array.subscript) fail(node, 'only a variable can be indexed');
      return { ...array, subscript };
    }
    const found = node.kind === 'atom' ? this.find(node.text) : undefined;
    if (found && found.kind !== 'object' && found.kind !== 'routine') return found;
    const known = found || node.kind !== 'atom' || this.program.constants.find(node) !== undefined;
    return fail(node, known ? `${described(node)} is not a variable` : `${node.text} is not defined`);
  }
}
