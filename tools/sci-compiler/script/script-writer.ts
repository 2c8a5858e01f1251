import { Info } from '../../../engine/sci/vm/object.js';
import { fail } from '../syntax.js';
import { Assembler, type Label, type Value } from './assembler.js';
import { Literals } from './literals.js';
import type { ObjectDeclaration, Program, Unit } from './program.js';
import { RoutineCompiler } from './routine.js';

export const NO_CLASS = 0xffff;

/** What every layout of a script has in common. */
export abstract class ScriptWriter {
  protected readonly out: Assembler;
  protected readonly literals: Literals;
  /** Interpreters link objects in the order that they are stored, so each class comes before those made from it. */
  protected readonly objects: ObjectDeclaration[];

  constructor(
    protected readonly program: Program,
    protected readonly unit: Unit,
  ) {
    this.out = new Assembler(program.target.generation);
    this.literals = new Literals(program, unit);
    this.objects = unit.objects.toSorted((a, b) => program.lineageOf(a).length - program.lineageOf(b).length);
  }

  abstract toResources(): { script: Uint8Array; heap?: Uint8Array };

  /** By number, with a gap for each that is not used. */
  protected exported(): ({ kind: string; label: Label } | undefined)[] {
    const { exports, names } = this.unit;
    return Array.from({ length: Math.max(-1, ...exports.keys()) + 1 }, (_, index) => {
      const target = names.get(exports.get(index)?.text ?? '');
      return target && 'label' in target ? target : undefined;
    });
  }

  protected writeCode(): void {
    const { program, out, literals, unit } = this;
    for (const procedure of unit.procedures) new RoutineCompiler(program, out, literals, procedure).compile();
    for (const object of unit.objects) {
      for (const method of object.methods) new RoutineCompiler(program, out, literals, method, object).compile();
    }
  }

  protected writeSaids(out: Assembler): void {
    for (const { label, bytes } of this.literals.saids.values()) out.mark(label).append(bytes);
  }

  protected writeStrings(out: Assembler): void {
    for (const [text, label] of this.literals.strings) out.mark(label).string(text);
  }

  /** The names of an object's properties, once it is known to agree with its class. */
  protected checkedLayoutOf(object: ObjectDeclaration): string[] {
    const layout = this.program.layoutOf(object);
    for (const [name, node] of object.properties) {
      if (!layout.includes(name)) fail(node, `${object.parentName?.text} has no property ${name}`);
    }
    for (const { name, form } of object.methods) {
      if (layout.includes(name)) fail(form, `${name} is both a property and a method of ${object.name}`);
    }
    return layout;
  }

  protected superclassOf(object: ObjectDeclaration): number {
    return this.program.parentOf(object)?.species ?? NO_CLASS;
  }

  protected firstValueOf(object: ObjectDeclaration, name: string): Value {
    if (name === '-info-') return object.species === undefined ? 0 : Info.class;
    if (name === 'name' && !object.properties.has(name)) return this.literals.string(object.name);
    const source = this.program.lineageOf(object).findLast(({ properties }) => properties.has(name));
    return this.literals.initial(source?.properties.get(name));
  }
}
