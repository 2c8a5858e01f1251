import { GameError } from '../../system/engine.js';
import type { Resources } from '../resource/resources.js';
import type { Selectors } from '../resource/selectors.js';
import { Heap, MEMORY_SIZE, STACK_END, type HeapState } from './heap.js';
import { Info, SciObject, Shape } from './object.js';
import { readClassTable, scriptReader } from './read-script.js';
import {
  NO_CLASS,
  OBJECT_MAGIC,
  type LoadedClass,
  type ObjectDefinition,
  type ObjectLayout,
  type Script,
} from './script.js';

const MAX_INHERITANCE_DEPTH = 64;

export class NotAnObject extends GameError {}

interface Placement {
  /** Kept after the script is disposed of, because its code may still be running. */
  base: number;
  loaded: boolean;
}

export interface MemoryState {
  heap: HeapState;
  scripts: [number, Placement][];
  classScripts: [number, number][];
  /** The address of each object, and the script and offset of its definition. */
  objects: [number, number, number][];
}

/** The scripts, classes and objects on the heap. */
export class Memory {
  /** By address. A freed object stays here until its memory is reused, so that late messages to it still work. */
  private readonly objects = new Array<SciObject | undefined>(MEMORY_SIZE).fill(undefined);
  readonly heap = new Heap((start, end) => this.objects.fill(undefined, start, end));
  /** Parses a script without placing it on the heap. */
  readonly script: (number: number) => Script;
  private readonly layout: ObjectLayout;
  private placements = new Map<number, Placement>();
  private classScripts: Map<number, number>;
  private readonly classAddresses = new Map<number, number>();
  private readonly shapes = new Map<ObjectDefinition, Shape>();

  constructor(
    private readonly resources: Resources,
    private readonly selectors: Selectors,
    private readonly scriptsStart = STACK_END,
  ) {
    this.script = scriptReader(resources);
    this.layout = this.script(0).layout;
    this.classScripts = new Map(readClassTable(resources).entries());
  }

  /** The object at an address, even one just freed. */
  find(address: number): SciObject | undefined {
    return this.objects[address];
  }

  object(address: number): SciObject {
    const object = this.objects[address];
    if (!object) throw new NotAnObject(`${address} is not an object`);
    return object;
  }

  isObject(address: number): boolean {
    return this.objects[address] !== undefined && this.heap.word(address + this.layout.magic) === OBJECT_MAGIC;
  }

  /** Every object that has not been freed. */
  liveObjects(): SciObject[] {
    return this.objects.filter((object): object is SciObject => object !== undefined && this.isObject(object.address));
  }

  /** The clones that have not been freed. */
  clones(): SciObject[] {
    const found: SciObject[] = [];
    for (const block of this.heap.blocks.keys()) {
      const object = this.objects[block - this.layout.magic];
      if (object && this.isObject(object.address) && this.heap.word(object.address + this.layout.info) & Info.clone)
        found.push(object);
    }
    return found;
  }

  /** Where each script that is on the heap now lies, by its number. */
  loadedScripts(): [number: number, base: number][] {
    return [...this.placements].filter(([, { loaded }]) => loaded).map(([number, { base }]) => [number, base]);
  }

  /** Like `baseOf`, but it loads nothing. */
  baseIfLoaded(number: number): number | undefined {
    const placement = this.placements.get(number);
    return placement?.loaded ? placement.base : undefined;
  }

  /** Where the script's image is, or last was. */
  baseOf(script: Script): number {
    return (this.placements.get(script.number) ?? this.place(script)).base;
  }

  /** Puts a script on the heap unless it is there. */
  require(number: number): Script {
    const script = this.script(number);
    if (!this.placements.get(number)?.loaded) this.place(script);
    return script;
  }

  dispose(number: number): void {
    const placement = this.placements.get(number);
    if (!placement?.loaded) return;
    placement.loaded = false;
    const script = this.script(number);
    for (const definition of script.objects) {
      const address = this.addressOf(script, definition.offset);
      this.heap.setWord(address + this.layout.magic, 0);
      if (this.classAddresses.get(definition.species) === address) this.classAddresses.delete(definition.species);
    }
    this.heap.release(placement.base);
  }

  addressOf(script: Script, offset: number): number {
    return (this.baseOf(script) + script.imageOffset(offset)) & 0xffff;
  }

  /** Loads the class's script when needed. */
  classAddress(species: number): number {
    return this.classAddresses.get(species) ?? this.loadClass(species).address;
  }

  clone(original: SciObject): number {
    const properties = original.propertyBytes.slice();
    const { heap, layout } = this;
    const address = heap.allocate(properties.length - layout.magic) - layout.magic;
    // A header before the properties ends with their count.
    if (layout.magic < 0) heap.setWord(address - 2, properties.length / 2);
    heap.bytes.set(properties, address);
    heap.setWord(address + layout.magic, OBJECT_MAGIC);
    const info = heap.word(address + layout.info);
    if (info & Info.class) heap.setWord(address + layout.superclass, original.address);
    heap.setWord(address + layout.info, (info & ~Info.class) | Info.clone);
    this.register(address, original.shape);
    return address;
  }

  /** Does nothing to an object that is not a clone. */
  disposeClone(address: number): void {
    if (!this.isObject(address)) return;
    if ((this.heap.word(address + this.layout.info) & (Info.clone | Info.keep)) !== Info.clone) return;
    this.heap.setWord(address + this.layout.magic, 0);
    this.heap.release(address + this.layout.magic);
  }

  save(): MemoryState {
    return {
      heap: this.heap.save(),
      scripts: [...this.placements],
      classScripts: [...this.classScripts],
      objects: this.objects
        .filter((object) => object !== undefined)
        .map(({ address, shape }) => [address, shape.script.number, shape.definition.offset]),
    };
  }

  load(state: MemoryState): void {
    this.heap.load(state.heap);
    this.placements = new Map(state.scripts);
    this.classScripts = new Map(state.classScripts);
    for (const [number, { loaded }] of this.placements) if (loaded) this.registerClasses(this.script(number));
    for (const [address, number, offset] of state.objects) {
      const script = this.script(number);
      const definition = script.objects.find((object) => object.offset === offset);
      if (!definition) throw new GameError(`script ${number} has no object at ${offset}`);
      this.register(address, this.shapeOf(script, definition));
    }
  }

  private place(script: Script): Placement {
    const { heap } = this;
    const placement = { base: heap.allocate(script.image.length, this.scriptsStart), loaded: true };
    this.placements.set(script.number, placement);
    heap.bytes.set(script.image, placement.base);
    for (const offset of script.relocations) {
      const address = this.addressOf(script, offset);
      heap.setWord(address, this.addressOf(script, heap.word(address)));
    }
    // Before the objects, since two scripts may each need a class of the other.
    this.registerClasses(script);
    for (const definition of script.objects) {
      const address = this.addressOf(script, definition.offset);
      // A few released scripts hold a leftover object of a class that is gone, and never use it.
      if (definition.superclass !== NO_CLASS && !this.findClass(definition.superclass) && script.number !== 0) continue;
      const parent = definition.superclass === NO_CLASS ? undefined : this.loadClass(definition.superclass);
      heap.setWord(address + this.layout.superclass, parent?.address ?? 0);
      for (const [offset, value] of script.linksOf(definition, address, parent)) heap.setWord(address + offset, value);
      this.register(address, this.shapeOf(script, definition));
    }
    return placement;
  }

  private registerClasses(script: Script): void {
    for (const { isClass, species, offset } of script.objects) {
      if (!isClass) continue;
      this.classScripts.set(species, script.number);
      this.classAddresses.set(species, this.addressOf(script, offset));
    }
  }

  private register(address: number, shape: Shape): void {
    this.objects[address] = new SciObject(address, shape, this.heap, this.selectors);
  }

  private shapeOf(script: Script, definition: ObjectDefinition, depth = 0): Shape {
    let shape = this.shapes.get(definition);
    if (shape) return shape;
    if (depth > MAX_INHERITANCE_DEPTH) throw new GameError(`a class in script ${script.number} inherits from itself`);
    let parent: Shape | undefined;
    if (definition.superclass !== NO_CLASS) {
      const superclass = this.classOf(definition.superclass);
      parent = this.shapeOf(superclass.script, superclass.definition, depth + 1);
    }
    this.shapes.set(definition, (shape = new Shape(script, definition, parent)));
    return shape;
  }

  private loadClass(species: number): LoadedClass {
    const { script, definition } = this.classOf(species);
    this.require(script.number);
    return { script, definition, address: this.addressOf(script, definition.offset) };
  }

  private classOf(species: number): Omit<LoadedClass, 'address'> {
    const found = this.findClass(species);
    if (found) return found;
    const number = this.classScripts.get(species);
    if (number === undefined) throw new GameError(`class ${species} is not in the class table`);
    throw new GameError(`class ${species} is not in script ${this.script(number).number}`);
  }

  private findClass(species: number): Omit<LoadedClass, 'address'> | undefined {
    const number = this.classScripts.get(species);
    if (number === undefined || !this.resources.has('script', number)) return undefined;
    const script = this.script(number);
    const definition = script.objects.find((object) => object.isClass && object.species === species);
    return definition && { script, definition };
  }
}
