import { GameError } from '../../system/engine.js';
import { stringAt } from '../resource/reader.js';
import type { Resources } from '../resource/resources.js';
import type { Selectors } from '../resource/selectors.js';
import { decodeRoutine, type Decoded } from '../vm/decode.js';
import { readClassTable, scriptReader } from '../vm/read-script.js';
import type { ObjectDefinition, Script } from '../vm/script.js';

export interface NumberedCall {
  number: number;
  args: (number | undefined)[];
}

const POPS_ONE = /^(add|sub|mul|div|mod|sh[lr]|xor|and|or|\w+\?|toss|sTop|ss[gltp]i?|sa[gltp]i)$/;
const PUSHES_ONE = /^(dup|pprev|pushSelf|lofss|[id]?pTos|[l+-]s[gltp]i?)$/;

/** Reads a game's code without running it. A missing or damaged script has no code. */
export class CodeSurvey {
  readonly script: (number: number) => Script;

  constructor(
    private readonly resources: Resources,
    private readonly selectors: Selectors,
  ) {
    this.script = scriptReader(resources);
  }

  /** `owner` is the name of a class, or the number of a script for all its objects and exported procedures. */
  routinesIn(owner: string | number, method?: string): Decoded[][] {
    const wanted = method === undefined ? undefined : this.selectors.numberOf(method);
    const ofObjects = this.objectsOf(owner).flatMap(([script, { methods }]) =>
      [...methods].flatMap(([selector, offset]) =>
        (wanted ?? selector) === selector ? [decodeRoutine({ script, offset })] : [],
      ),
    );
    return typeof owner === 'number' && method === undefined ? [...ofObjects, ...this.proceduresIn(owner)] : ofObjects;
  }

  callsIn(owner: string | number, method?: string): NumberedCall[] {
    return this.routinesIn(owner, method).flatMap(kernelCallsOf);
  }

  hasClass(name: string): boolean {
    return this.objectsOf(name).length > 0;
  }

  private objectsOf(owner: string | number): [Script, ObjectDefinition][] {
    if (typeof owner === 'number') return this.objectsIn(owner);
    // Sierra's own classes are in the highest scripts.
    for (const number of new Set(readClassTable(this.resources).sort((a, b) => b - a))) {
      const found = this.objectsIn(number).find(
        ([script, object]) => object.isClass && nameOf(script, object) === owner,
      );
      if (found) return [found];
    }
    return [];
  }

  private objectsIn(number: number): [Script, ObjectDefinition][] {
    const script = this.scriptIfWhole(number);
    return script?.objects.map((object) => [script, object]) ?? [];
  }

  private proceduresIn(number: number): Decoded[][] {
    const script = this.scriptIfWhole(number);
    if (!script) return [];
    const isCode = (at: number): boolean =>
      at > 0 && at < script.bytes.length && !script.objects.some(({ offset }) => offset === at);
    return script.exports.filter(isCode).map((offset) => decodeRoutine({ script, offset }));
  }

  private scriptIfWhole(number: number): Script | undefined {
    try {
      return this.script(number);
    } catch (error) {
      if (error instanceof GameError) return undefined;
      throw error;
    }
  }
}

/** The name that an object has before it is loaded. */
export function nameOf(script: Script, { offset, propertyCount }: ObjectDefinition): string {
  const { image, layout } = script;
  if (propertyCount <= layout.name / 2) return '';
  const at = script.imageOffset(offset) + layout.name;
  const text = image[at] | (image[at + 1] << 8);
  return text === 0 ? '' : stringAt(image, script.imageOffset(text));
}

/** Follows the stack straight through the code, which is enough for constant arguments. */
function kernelCallsOf(routine: Decoded[]): NumberedCall[] {
  const calls: NumberedCall[] = [];
  const stack: (number | undefined)[] = [];
  const pop = (count: number): (number | undefined)[] => stack.splice(Math.max(0, stack.length - count));
  let acc: number | undefined;
  for (const { name, operands } of routine) {
    const words = (operands.at(-1) ?? 0) >> 1;
    if (name === 'callk') calls.push({ number: operands[0], args: pop(words + 1).slice(1) });
    else if (name.startsWith('call')) pop(words + 1);
    else if (name === 'send' || name === 'self' || name === 'super') pop(words);
    else if (name === 'push') stack.push(acc);
    else if (/^push[i012]$/.test(name)) stack.push(operands.at(0) ?? Number(name.at(-1)));
    else if (PUSHES_ONE.test(name)) stack.push(undefined);
    else if (POPS_ONE.test(name)) pop(1);
    acc = name === 'ldi' ? operands[0] : undefined;
  }
  return calls;
}
