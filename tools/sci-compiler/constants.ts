import { described, fail, headOf, nameOf, operandsOf, type Node } from './syntax.js';

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};
const [LEAST_WORD, MOST_WORD] = [-0x8000, 0xffff];

/** Numbers, and the names that `define` and `enum` give them throughout a game. */
export class Constants {
  private readonly values = new Map([
    ['TRUE', 1],
    ['FALSE', 0],
  ]);

  /** `(define NAME VALUE)` */
  define(form: Node): void {
    const [name, value] = operandsOf(form, '(define NAME VALUE)', 2);
    this.add(name, this.number(value));
  }

  /** `(enum A B 10 C)`: names count up from 0, or from the last number. */
  enumerate(form: Node): void {
    let next = 0;
    for (const item of form.items.slice(1)) {
      const number = literalOf(item);
      if (number === undefined) this.add(item, next++);
      else next = number;
    }
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  /** The value of a number or of a constant's name. */
  find(node: Node): number | undefined {
    const value = literalOf(node) ?? (node.kind === 'atom' ? this.values.get(node.text) : undefined);
    if (value !== undefined && (value < LEAST_WORD || value > MOST_WORD)) fail(node, `${value} does not fit 16 bits`);
    return value;
  }

  /** The value of a constant expression. */
  number(node: Node, least = LEAST_WORD, most = MOST_WORD): number {
    const value = this.find(node) ?? this.calculate(node);
    return value >= least && value <= most ? value : fail(node, `expected ${least} to ${most}, not ${value}`);
  }

  private calculate(node: Node): number {
    const operator = headOf(node);
    if (!Object.hasOwn(OPERATORS, operator)) fail(node, `expected a number or a constant, not ${described(node)}`);
    const values = operandsOf(node, `(${operator} A B ...)`, 1, Infinity).map((item) => this.number(item));
    return operator === '-' && values.length === 1 ? -values[0] : values.reduce(OPERATORS[operator]);
  }

  private add(node: Node, value: number): void {
    if (this.values.has(nameOf(node))) fail(node, `${node.text} is defined twice`);
    this.values.set(node.text, value);
  }
}

function literalOf({ kind, text }: Node): number | undefined {
  if (kind !== 'atom') return undefined;
  if (/^-?\d+$/.test(text)) return Number(text);
  if (/^\$[0-9a-f]+$/i.test(text)) return parseInt(text.slice(1), 16);
  if (/^%[01]+$/.test(text)) return parseInt(text.slice(1), 2);
  return /^`[ -~]$/.test(text) ? text.charCodeAt(1) : undefined;
}
