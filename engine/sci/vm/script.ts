import type { Reader } from '../resource/reader.js';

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

const BLOCK_HEADER_SIZE = 4;
const MAX_SCRIPT_BYTES = 0xffff;
/** An object's address is that of its first property; these four words come before it. */
export const OBJECT_HEADER_SIZE = 8;
export const OBJECT_MAGIC = 0x1234;
/** Species, superclass and info, which every object has. */
const LEAST_PROPERTIES = 3;

export interface ObjectDefinition {
  /** Where its first property is in the script. */
  offset: number;
  isClass: boolean;
  /** Class numbers. The root class has a superclass of 0xffff. */
  species: number;
  superclass: number;
  propertyCount: number;
  /** Only a class lists them; an instance has those of its class. */
  propertySelectors: number[];
  /** Code offsets by selector. */
  methods: Map<number, number>;
}

interface Block {
  type: BlockType;
  start: number;
  end: number;
}

/** The first SCI0 games put a count of locals before the blocks, so that only from there do the sizes add up. */
export function hasEarlyHeader(bytes: Uint8Array): boolean {
  const chainsFrom = (start: number): boolean => {
    const word = (at: number): number => bytes[at] | (bytes[at + 1] << 8);
    let at = start;
    while (at + BLOCK_HEADER_SIZE <= bytes.length && word(at) in BlockType && word(at) !== 0 && word(at + 2) >= 4) {
      at += word(at + 2);
    }
    return at > start && at + 2 === bytes.length;
  };
  return !chainsFrom(0) && chainsFrom(2);
}

/**
 * A script resource, taken apart. Its code runs from `bytes` and only the rest goes on the heap, which leaves games
 * far more room than they had on the original.
 */
export class Script {
  readonly bytes: Uint8Array;
  /** What is copied to the heap. */
  readonly image: Uint8Array;
  readonly objects: ObjectDefinition[] = [];
  /** Offsets of procedures and objects. */
  exports: number[] = [];
  /** Offsets of words that hold an offset, which becomes an address on loading. */
  readonly relocations: number[] = [];
  /** Pairs of a word group and the group that replaces it. */
  readonly synonyms: [number, number][] = [];
  /** Where in the image the local variables start. */
  readonly localsOffset: number;
  private readonly codeBlocks: Block[];

  constructor(
    readonly number: number,
    data: Reader,
    private readonly early: boolean,
  ) {
    this.bytes = data.bytes;
    if (this.bytes.length > MAX_SCRIPT_BYTES) throw data.damaged('it is larger than 64 KiB');
    const appendedLocals = early ? data.word() : 0;
    const blocks = readBlocks(data);
    this.codeBlocks = blocks.filter((block) => block.type === BlockType.Code);
    const dataSize = (this.imageOffset(this.bytes.length) + 1) & ~1;
    this.image = new Uint8Array(dataSize + appendedLocals * 2);
    let from = 0;
    for (const { start, end } of [...this.codeBlocks, { start: this.bytes.length, end: 0 }]) {
      this.image.set(this.bytes.subarray(from, start), this.imageOffset(from));
      from = end;
    }
    const locals = blocks.findLast((block) => block.type === BlockType.Locals);
    this.localsOffset = locals ? this.imageOffset(locals.start) : dataSize;
    for (const block of blocks) this.readBlock(block, data.at(block.start));
  }

  /** Where an offset in the resource ends up in the image. */
  imageOffset(offset: number): number {
    let skipped = 0;
    for (const { start, end } of this.codeBlocks) {
      if (start >= offset) break;
      skipped += Math.min(end, offset) - start;
    }
    return offset - skipped;
  }

  private readBlock({ type, start, end }: Block, data: Reader): void {
    const words = (end - start) >> 1;
    if (type === BlockType.Object || type === BlockType.Class) {
      this.objects.push(this.readObject(data, type === BlockType.Class));
    } else if (type === BlockType.Exports && words > 0) {
      this.exports = data.words(Math.min(data.word(), words - 1));
    } else if (type === BlockType.Relocations && words > 0) {
      const count = data.word();
      // Some compilers write the count as two words.
      const offsets = data.words(words - 1).filter((offset) => offset !== 0);
      this.relocations.push(...offsets.slice(0, count));
    } else if (type === BlockType.Synonyms) {
      for (let pair = 0; pair < words >> 1; pair++) this.synonyms.push([data.word(), data.word()]);
    }
  }

  private readObject(data: Reader, isClass: boolean): ObjectDefinition {
    const [magic, , methodsOffset, propertyCount] = data.words(OBJECT_HEADER_SIZE / 2);
    if (magic !== OBJECT_MAGIC || propertyCount < LEAST_PROPERTIES) throw data.damaged('an object has a bad header');
    const offset = data.position;
    const [species, superclass] = data.words(propertyCount);
    const selector = (word: number): number => (this.early ? word >> 1 : word);
    const propertySelectors = isClass ? data.words(propertyCount).map(selector) : [];
    const table = data.at(offset + methodsOffset - 2);
    const selectors = table.words(table.word());
    table.word();
    const methods = new Map<number, number>();
    for (const word of selectors) {
      const code = table.word();
      if (!methods.has(selector(word))) methods.set(selector(word), code);
    }
    return { offset, isClass, species, superclass, propertyCount, propertySelectors, methods };
  }
}

function readBlocks(data: Reader): Block[] {
  const blocks: Block[] = [];
  while (data.remaining >= BLOCK_HEADER_SIZE) {
    const type: BlockType = data.word();
    if (type === BlockType.End) break;
    const size = data.word();
    if (!(type in BlockType) || size < BLOCK_HEADER_SIZE) throw data.damaged(`a block has type ${type}, size ${size}`);
    const start = data.position;
    data.take(size - BLOCK_HEADER_SIZE);
    blocks.push({ type, start, end: data.position });
  }
  return blocks;
}
