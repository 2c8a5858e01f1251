import { OBJECT_MAGIC } from '../../../engine/sci/vm/script.js';
import { fail } from '../syntax.js';
import { Assembler } from './assembler.js';
import type { ObjectDeclaration } from './program.js';
import { NO_CLASS, ScriptWriter } from './script-writer.js';

/** Lays one script out for SCI1.1: code and dictionaries in one resource, and all that has an address in another. */
export class HeapPairWriter extends ScriptWriter {
  private readonly heap = new Assembler(this.program.target.generation);

  toResources(): { script: Uint8Array; heap: Uint8Array } {
    const { out, heap, unit, literals } = this;
    for (const list of unit.synonyms) fail(list, 'SCI1.1 has no synonyms');
    const exported = this.exported();
    out.word(0, 0, 0, exported.length);
    for (const target of exported) {
      if (target?.kind === 'routine') out.offsetOf(target.label);
      else out.value(target?.label ?? 0);
    }
    heap.word(0, unit.variables.length);
    for (const node of unit.variables) heap.value(literals.initial(node));
    for (const object of this.objects) this.object(object);
    heap.word(0);
    this.writeCode();
    this.writeSaids(heap);
    this.writeStrings(heap);
    // Each begins with the offset of its list of the words that hold an offset into the heap resource.
    for (const each of [out, heap]) {
      each.align().setWord(0, each.length);
      each.word(each.relocations.length, ...each.relocations);
    }
    return { script: out.toBytes(), heap: heap.toBytes() };
  }

  private object(object: ObjectDeclaration): void {
    const { out, heap, program } = this;
    const layout = this.checkedLayoutOf(object);
    const properties = out.length;
    if (object.species !== undefined) out.word(...layout.map((name) => program.selector(object.form, name)));
    const methods = out.length;
    out.word(object.methods.length);
    for (const { form, name, label } of object.methods) out.word(program.selector(form, name)).offsetOf(label);

    heap.mark(object.label).word(OBJECT_MAGIC, layout.length, properties, methods, 0);
    heap.word(object.species ?? NO_CLASS, this.superclassOf(object));
    for (const name of layout.slice(layout.indexOf('-info-'))) heap.value(this.firstValueOf(object, name));
  }
}
