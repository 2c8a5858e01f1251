import { createRequire } from 'node:module';
import type { KnownWord } from '../../../engine/system/engine.js';

/** What a newcomer most needs, in this order. */
const EVERYDAY_WORDS = ['look', 'take', 'talk', 'open', 'use', 'give', 'get', 'at', 'to', 'in', 'on', 'with'];
/** Beside the list's, and as the start of a word. */
const RUDE_STEMS = /^(fuck|shit|piss|crap|cunt|bitch|asshole|bastard|damn|fart|slut|whore|breast|hump|screw$)/;

/** Suggests a game's own words. Games know rude ones so as to answer them, and those are never offered to a child. */
export class Completion {
  private readonly words: readonly KnownWord[];

  constructor(known: readonly KnownWord[]) {
    const rude = new Set(createRequire(import.meta.url)('naughty-words/en.json') as string[]);
    const isFit = (text: string): boolean =>
      /^\p{L}[\p{L}-]+$/u.test(text) && !rude.has(text) && !rude.has(text.replace(/s$/, '')) && !RUDE_STEMS.test(text);
    this.words = known.filter(({ text }) => isFit(text));
  }

  /** Words that could end `line`. A sentence starts with a verb, and seldom has another. */
  suggest(line: string, most: number): string[] {
    const typed = lastWordOf(line);
    const wantsVerb = line.trimStart().length === typed.length;
    const rank = ({ text, isVerb }: KnownWord): number => {
      const everyday = EVERYDAY_WORDS.indexOf(text);
      return (isVerb === wantsVerb ? 0 : 1000) + (everyday < 0 ? 100 + text.length : everyday);
    };
    // With no letter to go by, a list of nouns would only give the story away.
    const fits = ({ text, isVerb }: KnownWord): boolean =>
      typed === '' ? isVerb === wantsVerb && EVERYDAY_WORDS.includes(text) : text.startsWith(typed);
    return this.words
      .filter(fits)
      .sort((a, b) => rank(a) - rank(b) || a.text.localeCompare(b.text))
      .slice(0, most)
      .map(({ text }) => text);
  }
}

export function lastWordOf(line: string): string {
  return line.slice(line.lastIndexOf(' ') + 1).toLowerCase();
}
