import { Info } from '../../../engine/sci/vm/object.js';
import { BlockType, OBJECT_MAGIC } from '../../../engine/sci/vm/script.js';
import { fail, itemsOf } from '../syntax.js';
import { Assembler, type Value } from './assembler.js';
import { Literals } from './literals.js';
import type { ObjectDeclaration, Program, Unit } from './program.js';
import { RoutineCompiler } from './routine.js';

const NO_CLASS = 0xffff;

/** Lays one script out as the blocks of its resource. */
export class ScriptWriter {
  private readonly out = new Assembler();
  private readonly literals: Literals;

  constructor(
    private readonly program: Program,
    private readonly unit: Unit,
  ) {
    this.literals = new Literals(program, unit);
  }

  toBytes(): Uint8Array {
    const { out, unit, literals } = this;
    if (unit.exports.size > 0) this.block(BlockType.Exports, () => this.exports());
    this.block(BlockType.Synonyms, () => this.synonyms());
    this.block(BlockType.Code, () => this.code());
    // Interpreters link objects in the order that they are stored, so each class comes before those made from it.
    const depth = (object: ObjectDeclaration): number => this.program.lineageOf(object).length;
    for (const object of unit.objects.toSorted((a, b) => depth(a) - depth(b))) {
      this.block(object.species === undefined ? BlockType.Object : BlockType.Class, () => this.object(object));
    }
    this.block(BlockType.Locals, () => unit.variables.forEach((node) => out.value(literals.initial(node))));
    this.block(BlockType.Said, () => {
      for (const { label, bytes } of literals.saids.values()) {
        out.mark(label);
        out.append(bytes);
      }
    });
    this.block(BlockType.Strings, () => {
      for (const [text, label] of literals.strings) {
        out.mark(label);
        out.string(text);
      }
    });
    this.block(BlockType.Relocations, () => out.word(out.relocations.length, ...out.relocations));
    return out.word(BlockType.End).toBytes();
  }

  /** An empty block is left out. */
  private block(type: BlockType, write: () => unknown): void {
    const { out } = this;
    const start = out.length;
    const contentStart = out.word(type, 0).length;
    write();
    if (out.length === contentStart) return out.truncate(start);
    if (out.length % 2 !== 0) out.byte(0);
    out.setWord(start + 2, out.length - start);
  }

  private exports(): void {
    const { out, unit } = this;
    const count = Math.max(...unit.exports.keys()) + 1;
    out.word(count);
    for (let index = 0; index < count; index++) {
      const target = unit.names.get(unit.exports.get(index)?.text ?? '');
      if (target && 'label' in target) out.offsetOf(target.label);
      else out.word(0);
    }
  }

  private synonyms(): void {
    for (const list of this.unit.synonyms) {
      const words = itemsOf(list, '(WORD SYNONYM...)');
      const [meaning, ...others] = words.map((word) => this.program.words.groupOf(word, word.text));
      for (const other of others) this.out.word(other, meaning);
    }
  }

  private code(): void {
    const { program, out, literals, unit } = this;
    for (const procedure of unit.procedures) new RoutineCompiler(program, out, literals, procedure).compile();
    for (const object of unit.objects) {
      for (const method of object.methods) new RoutineCompiler(program, out, literals, method, object).compile();
    }
  }

  private object(object: ObjectDeclaration): void {
    const { out, program } = this;
    const layout = program.layoutOf(object);
    for (const [name, node] of object.properties) {
      if (!layout.includes(name)) fail(node, `${object.parentName?.text} has no property ${name}`);
    }
    for (const { name, form } of object.methods) {
      if (layout.includes(name)) fail(form, `${name} is both a property and a method of ${object.name}`);
    }
    const selectors = object.species === undefined ? [] : layout.map((name) => program.selector(object.form, name));
    out.word(OBJECT_MAGIC, 0, (layout.length + selectors.length + 1) * 2, layout.length);
    out.mark(object.label);
    for (const name of layout) out.value(this.property(object, name));
    out.word(...selectors, object.methods.length);
    out.word(...object.methods.map(({ form, name }) => program.selector(form, name)), 0);
    for (const { label } of object.methods) out.offsetOf(label);
  }

  private property(object: ObjectDeclaration, name: string): Value {
    const superclass = this.program.parentOf(object)?.species ?? NO_CLASS;
    if (name === 'species') return object.species ?? superclass;
    if (name === 'superClass') return superclass;
    if (name === '-info-') return object.species === undefined ? 0 : Info.class;
    if (name === 'name' && !object.properties.has(name)) return this.literals.string(object.name);
    const source = this.program.lineageOf(object).findLast(({ properties }) => properties.has(name));
    return this.literals.initial(source?.properties.get(name));
  }
}
