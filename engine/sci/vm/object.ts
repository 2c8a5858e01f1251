import type { Rect } from '../../graphics/rect.js';
import type { KernelSelector, Selectors } from '../resource/selectors.js';
import { signed, type Heap } from './heap.js';
import type { ObjectDefinition, Script } from './script.js';

export const Info = { clone: 0x0001, keep: 0x0002, class: 0x8000 } as const;

const NO_PROPERTY = -1;

export interface Method {
  script: Script;
  offset: number;
}

/** What an object and all its clones have in common: where their properties are, and what their methods are. */
export class Shape {
  /** Byte offsets by selector. */
  readonly properties = new Map<number, number>();
  /** Those that the kernel has asked for, which it does dozens of times for each actor in each cycle. */
  readonly offsetsByName = new Map<KernelSelector, number>();
  /** Inherited ones too. */
  readonly methods: Map<number, Method>;
  private readonly propertySelectors: number[];

  constructor(
    readonly script: Script,
    readonly definition: ObjectDefinition,
    readonly parent: Shape | undefined,
  ) {
    this.propertySelectors = definition.isClass ? definition.propertySelectors : (parent?.propertySelectors ?? []);
    this.propertySelectors.slice(0, definition.propertyCount).forEach((selector, index) => {
      if (!this.properties.has(selector)) this.properties.set(selector, index * 2);
    });
    this.methods = new Map(parent?.methods);
    for (const [selector, offset] of definition.methods) this.methods.set(selector, { script, offset });
  }
}

/** The prefix of four properties that form a rectangle: now seen, last seen, or base. */
export type RectName = keyof typeof RECT_SELECTORS;

const RECT_SELECTORS = {
  ns: ['nsLeft', 'nsTop', 'nsRight', 'nsBottom'],
  ls: ['lsLeft', 'lsTop', 'lsRight', 'lsBottom'],
  br: ['brLeft', 'brTop', 'brRight', 'brBottom'],
} as const;

/** The kernel's view of an object. A property that the object lacks reads as 0 and ignores writes. */
export class SciObject {
  constructor(
    readonly address: number,
    readonly shape: Shape,
    private readonly heap: Heap,
    private readonly selectors: Selectors,
  ) {}

  get name(): string {
    const { name } = this.shape.script.layout;
    const text = this.shape.definition.propertyCount > name / 2 ? this.heap.word(this.address + name) : 0;
    return this.heap.string(text) || `object ${this.address}`;
  }

  has(name: KernelSelector): boolean {
    return this.offsetOf(name) !== NO_PROPERTY;
  }

  word(name: KernelSelector): number {
    const offset = this.offsetOf(name);
    return offset === NO_PROPERTY ? 0 : this.heap.word(this.address + offset);
  }

  int(name: KernelSelector): number {
    return signed(this.word(name));
  }

  set(name: KernelSelector, value: number): void {
    const offset = this.offsetOf(name);
    if (offset !== NO_PROPERTY) this.heap.setWord(this.address + offset, value);
  }

  rect(name: RectName): Rect {
    const [left, top, right, bottom] = RECT_SELECTORS[name];
    return { left: this.int(left), top: this.int(top), right: this.int(right), bottom: this.int(bottom) };
  }

  setRect(name: RectName, area: Rect): void {
    const [left, top, right, bottom] = RECT_SELECTORS[name];
    this.set(left, area.left);
    this.set(top, area.top);
    this.set(right, area.right);
    this.set(bottom, area.bottom);
  }

  /** The memory that holds all its properties. */
  get propertyBytes(): Uint8Array {
    return this.heap.bytes.subarray(this.address, this.address + this.shape.definition.propertyCount * 2);
  }

  respondsTo(selector: number): boolean {
    return this.shape.properties.has(selector) || this.shape.methods.has(selector);
  }

  private offsetOf(name: KernelSelector): number {
    const { properties, offsetsByName } = this.shape;
    let offset = offsetsByName.get(name);
    if (offset === undefined)
      offsetsByName.set(name, (offset = properties.get(this.selectors.numberOf(name)) ?? NO_PROPERTY));
    return offset;
  }
}
