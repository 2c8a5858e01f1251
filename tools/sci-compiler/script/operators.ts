import { fail, headOf, operandsOf, type Node } from '../syntax.js';
import { Label, OPCODES } from './assembler.js';
import type { Form } from './routine.js';

const ARITHMETIC = {
  ...{ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', mod: 'mod' },
  ...{ '<<': 'shl', '>>': 'shr', '&': 'and', '|': 'or', '^': 'xor' },
};
const COMPARISONS = {
  ...{ '==': 'eq?', '!=': 'ne?', '<': 'lt?', '<=': 'le?', '>': 'gt?', '>=': 'ge?' },
  ...{ 'u<': 'ult?', 'u<=': 'ule?', 'u>': 'ugt?', 'u>=': 'uge?' },
};

function several(form: Node): Node[] {
  return operandsOf(form, `(${headOf(form)} A B ...)`, 2, Infinity);
}

function one(form: Node): Node {
  return operandsOf(form, `(${headOf(form)} A)`, 1)[0];
}

function unary(opcode: string): Form {
  return (code, form) => {
    code.evaluate(one(form));
    code.out.op(opcode);
  };
}

function arithmetic(opcode: string): Form {
  return (code, form) => {
    if (opcode === 'sub' && form.items.length === 2) return unary('neg')(code, form);
    several(form).forEach((operand, at) => {
      if (at === 0) return code.push(operand);
      if (at > 1) code.out.op('push');
      code.evaluate(operand);
      code.out.op(opcode);
    });
  };
}

/** `(< a b c)` holds when each neighbouring pair does. */
function comparison(opcode: string): Form {
  return (code, form) => {
    const end = new Label();
    several(form).forEach((operand, at) => {
      if (at === 0) return code.push(operand);
      if (at > 1) {
        code.out.op('bnt', end);
        code.out.op('pprev');
      }
      code.evaluate(operand);
      code.out.op(opcode);
    });
    code.out.mark(end);
  };
}

function shortCircuit(branch: string): Form {
  return (code, form) => {
    const end = new Label();
    several(form).forEach((operand, at) => {
      if (at > 0) code.out.op(branch, end);
      code.evaluate(operand);
    });
    code.out.mark(end);
  };
}

function update(opcode: string): Form {
  return (code, form) => {
    const [written, value] = operandsOf(form, `(${headOf(form)} VARIABLE VALUE)`, 2);
    const [array, index] = written.items;
    const target = written.items.length === 2 ? { ...written, items: [array, code.keep(index)] } : written;
    code.assign(target, () => {
      code.push(target);
      code.evaluate(value);
      code.out.op(opcode);
    });
  };
}

function family(opcodes: Record<string, string>, make: (opcode: string) => Form, suffix = ''): Record<string, Form> {
  return Object.fromEntries(Object.entries(opcodes).map(([name, opcode]) => [name + suffix, make(opcode)]));
}

export const OPERATOR_FORMS: Record<string, Form> = {
  ...family(ARITHMETIC, arithmetic),
  ...family(ARITHMETIC, update, '='),
  ...family(COMPARISONS, comparison),
  ...family({ not: 'not', '~': 'bnot' }, unary),
  ...family({ and: 'bnt', or: 'bt' }, shortCircuit),
  '=': (code, form) => {
    const [target, value] = operandsOf(form, '(= VARIABLE VALUE)', 2);
    code.assign(target, () => code.evaluate(value));
  },
  '++': (code, form) => code.access(one(form), '+a'),
  '--': (code, form) => code.access(one(form), '-a'),
  '@': (code, form) => code.addressOf(one(form)),
  asm: (code, form) => {
    for (const line of form.items.slice(1)) {
      const name = headOf(line) || line.text;
      const { length } = OPCODES.get(name)?.operands ?? fail(line, `"${name}" is not an instruction`);
      const operands = operandsOf(line, `${length} operands for ${name}`, length);
      code.out.op(name, ...operands.map((operand) => code.program.constants.number(operand)));
    }
  },
};
