import { compileSaid } from '../parser/said.js';
import { fail, type Node } from '../syntax.js';
import { Label, type Value } from './assembler.js';
import type { Program, Unit } from './program.js';

/** The strings and Said specs of one script, each kept once. */
export class Literals {
  readonly strings = new Map<string, Label>();
  readonly saids = new Map<string, { label: Label; bytes: Uint8Array }>();

  constructor(
    private readonly program: Program,
    private readonly unit: Unit,
  ) {}

  string(text: string): Label {
    const label = this.strings.get(text) ?? new Label();
    this.strings.set(text, label);
    return label;
  }

  /** The value of a number, constant, #selector, string or Said spec. */
  find(node: Node): Value | undefined {
    const { program } = this;
    if (node.kind === 'string') return this.string(node.text);
    if (node.kind === 'said') {
      const said = this.saids.get(node.text) ?? { label: new Label(), bytes: compileSaid(node, program.words) };
      this.saids.set(node.text, said);
      return said.label;
    }
    return node.text.startsWith('#') ? program.selector(node, node.text.slice(1)) : program.constants.find(node);
  }

  /** What a property or variable starts as. */
  initial(node: Node | undefined): Value {
    if (!node) return 0;
    const object = node.kind === 'atom' ? this.program.find(this.unit, node.text) : undefined;
    if (object?.kind !== 'object') return this.find(node) ?? this.program.constants.number(node);
    if (object.unit !== this.unit) fail(node, `${node.text} is in another script, so assign it in code`);
    return object.label;
  }
}
