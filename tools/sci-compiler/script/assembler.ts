import { Generation } from '../../../engine/sci/dialect/generation.js';
import { INSTRUCTIONS, type Instruction } from '../../../engine/sci/vm/instructions.js';
import { Writer } from '../writer.js';

/** A place in a script, which may be used before it is known. */
export class Label {
  offset = 0;
}

/** The value of a property or variable: a number, or the address of something in the same script. */
export type Value = number | Label;

export const OPCODES = new Map<string, Instruction & { opcode: number }>(
  INSTRUCTIONS.flatMap((instruction, at) =>
    instruction ? [[instruction.name, { ...instruction, opcode: at * 2 }]] : [],
  ),
);
const BYTE_OPERANDS = 1;
/** Any number that needs an instruction's long form. */
const WIDE_OPERAND = 0x100;

/** Writes the bytes of one script, and fills in its labels at the end. */
export class Assembler extends Writer {
  /** The offsets of words that the interpreter turns into addresses. */
  readonly relocations: number[] = [];
  private readonly uses: { at: number; label: Label; from: number }[] = [];

  constructor(private readonly generation: Generation) {
    super();
  }

  mark(label: Label): this {
    label.offset = this.length;
    return this;
  }

  /** Loads or pushes the address of data. From SCI1 on it is relocated, and not counted from the next instruction. */
  address(name: 'lofsa' | 'lofss', label: Label): void {
    if (this.generation < Generation.Sci1Middle) return this.op(name, label);
    this.op(name, WIDE_OPERAND);
    this.truncate(this.length - 2);
    this.value(label);
  }

  /** An instruction, in its short form when every operand allows. Labels are counted from the next instruction. */
  op(name: string, ...operands: Value[]): void {
    const instruction = OPCODES.get(name);
    if (!instruction) throw new Error(`${name} is not an instruction`);
    const isSized = (at: number): boolean => instruction.operands[at] !== 'byte';
    const sized = operands.filter((_, at) => isSized(at));
    const short = sized.length > 0 && sized.every((value) => typeof value === 'number' && value >= -128 && value < 128);
    const end = this.length + 1 + operands.length + (short ? 0 : sized.length);
    this.byte(instruction.opcode | (short ? BYTE_OPERANDS : 0));
    operands.forEach((operand, at) => {
      if (operand instanceof Label) this.offsetOf(operand, end);
      else if (short || !isSized(at)) this.byte(operand);
      else this.word(operand);
    });
  }

  pushNumber(value: number): void {
    if (value >= 0 && value <= 2) this.op(`push${value}`);
    else this.op('pushi', value);
  }

  offsetOf(label: Label, from = 0): void {
    this.uses.push({ at: this.length, label, from });
    this.word(0);
  }

  value(value: Value): void {
    if (typeof value === 'number') return void this.word(value);
    this.relocations.push(this.length);
    this.offsetOf(value);
  }

  override toBytes(): Uint8Array {
    for (const { at, label, from } of this.uses) this.setWord(at, label.offset - from);
    return super.toBytes();
  }
}
