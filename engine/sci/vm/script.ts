/** Where an object's fixed parts are, in bytes from its address. */
export interface ObjectLayout {
  /** The word that marks an object, which is also where its memory begins. */
  magic: number;
  superclass: number;
  info: number;
  name: number;
}

/** The parts of a script from before SCI1.1. */
export enum BlockType {
  End = 0,
  Object = 1,
  Code = 2,
  Synonyms = 3,
  Said = 4,
  Strings = 5,
  Class = 6,
  Exports = 7,
  Relocations = 8,
  Preload = 9,
  Locals = 10,
}

export const OBJECT_MAGIC = 0x1234;
/** The superclass of the root class. */
export const NO_CLASS = 0xffff;
export const MAX_SCRIPT_BYTES = 0xffff;

export interface ObjectDefinition {
  /** Of its first property: in the script resource, or in the heap resource if there is one. */
  offset: number;
  isClass: boolean;
  /** Class numbers. */
  species: number;
  superclass: number;
  propertyCount: number;
  /** Only a class lists them; an instance has those of its class. */
  propertySelectors: number[];
  /** Code offsets by selector. */
  methods: Map<number, number>;
}

/** A script, taken apart. Its code runs from `bytes`, and only its data goes on the heap. */
export interface Script {
  readonly number: number;
  readonly bytes: Uint8Array;
  /** What is copied to the heap. */
  readonly image: Uint8Array;
  readonly layout: ObjectLayout;
  readonly objects: ObjectDefinition[];
  /** Offsets of procedures and objects. */
  readonly exports: number[];
  /** Offsets of words of data that hold an offset, which becomes an address on loading. */
  readonly relocations: number[];
  /** Pairs of a word group and the group that replaces it. */
  readonly synonyms: [number, number][];
  /** Where in the image the local variables start. */
  readonly localsOffset: number;
  readonly localCount: number;
  /** Where an offset of data ends up in the image. */
  imageOffset(offset: number): number;
  /** The words, by byte offset, that loading fills in for an object beside its superclass. */
  linksOf(object: ObjectDefinition, address: number, parent: LoadedClass | undefined): [number, number][];
}

export interface LoadedClass {
  address: number;
  script: Script;
  definition: ObjectDefinition;
}
