import { Generation } from '../../../engine/sci/dialect/generation.js';
import { BlockType, OBJECT_MAGIC } from '../../../engine/sci/vm/script.js';
import { itemsOf } from '../syntax.js';
import type { ObjectDeclaration } from './program.js';
import { ScriptWriter } from './script-writer.js';

/** Lays one script out as the blocks of its resource, as was done before SCI1.1. */
export class BlockWriter extends ScriptWriter {
  toResources(): { script: Uint8Array } {
    const { out, unit, literals } = this;
    if (unit.exports.size > 0) this.block(BlockType.Exports, () => this.exports());
    this.block(BlockType.Synonyms, () => this.synonyms());
    this.block(BlockType.Code, () => this.writeCode());
    for (const object of this.objects) {
      this.block(object.species === undefined ? BlockType.Object : BlockType.Class, () => this.object(object));
    }
    this.block(BlockType.Locals, () => unit.variables.forEach((node) => out.value(literals.initial(node))));
    this.block(BlockType.Said, () => this.writeSaids(out));
    this.block(BlockType.Strings, () => this.writeStrings(out));
    this.block(BlockType.Relocations, () => {
      out.word(out.relocations.length);
      if (this.isWide) out.word(0);
      out.word(...out.relocations);
    });
    return { script: out.word(BlockType.End).toBytes() };
  }

  /** SCI1 has room for a segment after each export, and after the count of relocations. */
  private get isWide(): boolean {
    return this.program.target.generation >= Generation.Sci1Middle;
  }

  /** An empty block is left out. */
  private block(type: BlockType, write: () => unknown): void {
    const { out } = this;
    const start = out.length;
    const contentStart = out.word(type, 0).length;
    write();
    if (out.length === contentStart) return out.truncate(start);
    out.align().setWord(start + 2, out.length - start);
  }

  private exports(): void {
    const { out } = this;
    const exported = this.exported();
    out.word(exported.length);
    for (const target of exported) {
      if (target) out.offsetOf(target.label);
      else out.word(0);
      if (this.isWide) out.word(0);
    }
  }

  private synonyms(): void {
    for (const list of this.unit.synonyms) {
      const words = itemsOf(list, '(WORD SYNONYM...)');
      const [meaning, ...others] = words.map((word) => this.program.words.groupOf(word, word.text));
      for (const other of others) this.out.word(other, meaning);
    }
  }

  private object(object: ObjectDeclaration): void {
    const { out, program } = this;
    const layout = this.checkedLayoutOf(object);
    const selectors = object.species === undefined ? [] : layout.map((name) => program.selector(object.form, name));
    const superclass = this.superclassOf(object);
    out.word(OBJECT_MAGIC, 0, (layout.length + selectors.length + 1) * 2, layout.length);
    out.mark(object.label).word(object.species ?? superclass, superclass);
    for (const name of layout.slice(2)) out.value(this.firstValueOf(object, name));
    out.word(...selectors, object.methods.length);
    out.word(...object.methods.map(({ form, name }) => program.selector(form, name)), 0);
    for (const { label } of object.methods) out.offsetOf(label);
  }
}
