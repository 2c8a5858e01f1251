import { Generation } from '../../engine/sci/dialect/generation.js';
import { kernelNamesOf } from '../../engine/sci/kernel/names.js';
import { KERNEL_SELECTORS, LATER_SELECTORS } from '../../engine/sci/resource/selectors.js';
import { chosen, fail, headOf, operandsOf, type Node } from './syntax.js';

/** What the interpreter that a game is made for expects of its files. */
export interface Target {
  generation: Generation;
  kernelNames: string[];
  /** The selectors whose numbers are built in, from 0. */
  selectors: string[];
  /** What every object begins with. */
  firstProperties: string[];
  /** Each script has a heap resource, and art has 256 colours. */
  isSci11: boolean;
}

const VERSIONS = {
  sci0: Generation.Sci0,
  sci01: Generation.Sci01,
  sci1: Generation.Sci1Late,
  'sci1.1': Generation.Sci11,
};

const SCI0_HEADER = ['species', 'superClass', '-info-'];
/** Their selectors count up from `FIRST_HEADER_SELECTOR`. */
export const SCI11_HEADER = '-objID- -size- -propDict- -methDict- -classScript- -script- -super- -info-'.split(' ');
export const FIRST_HEADER_SELECTOR = 0x1000;

/** The generation from which a built-in selector has another name. */
const RENAMED: Record<string, [Generation, string] | undefined> = {
  handle: [Generation.Sci01, 'nodePtr'],
  canBeHere: [Generation.Sci1Late, 'cantBeHere'],
};

/** From a game's `(version NAME)`, if it has one. */
export function targetOf(forms: Node[]): Target {
  const [form, second] = forms.filter((each) => headOf(each) === 'version');
  if (second) fail(second, 'the version is given twice');
  const name = form ? operandsOf(form, '(version NAME)', 1)[0].text : 'sci0';
  const generation = chosen(form, name, VERSIONS, 'a version');
  const isSci11 = generation === Generation.Sci11;
  const first = KERNEL_SELECTORS.slice(isSci11 ? SCI0_HEADER.length : 0).map((selector) => {
    const [from, later] = RENAMED[selector] ?? [generation, selector];
    return generation >= from ? later : selector;
  });
  // Interpreters take a game that names the selectors of scaling for SCI1.1.
  const later = isSci11 ? LATER_SELECTORS : LATER_SELECTORS.slice(0, LATER_SELECTORS.indexOf('scaleSignal'));
  return {
    generation,
    kernelNames: kernelNamesOf(generation),
    selectors: generation === Generation.Sci0 ? first : [...first, ...later],
    firstProperties: [...(isSci11 ? SCI11_HEADER : SCI0_HEADER), 'name'],
    isSci11,
  };
}
