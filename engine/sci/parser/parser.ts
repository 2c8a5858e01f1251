import type { Resources } from '../resource/resources.js';
import { Grammar, type Phrase } from './grammar.js';
import { meaningsOf, splitWords, vocabsOf, Vocabulary, type Meaning, type Word } from './vocabulary.js';

const MAX_WORDS = 64;

export interface ParserState {
  /** The last sentence understood, and the address of its event. */
  sentence: Phrase[] | null;
  event: number;
  /** Pairs of a word group and the group that the present room takes it for. */
  synonyms: [number, number][];
}

export type ParseResult = { failure?: 'empty' | 'syntax' } | { failure: 'word'; word: string };

/** Turns what the player typed into a sentence for `Said` to test. */
export class Parser {
  state: ParserState = { sentence: null, event: 0, synonyms: [] };
  private readonly vocabularies = new Map<number, Vocabulary>();
  private readonly grammars = new Map<number, Grammar>();

  constructor(private readonly resources: Resources) {}

  /** None in a game without a parser. */
  wordsOf(language: number): ReadonlyMap<string, Word> {
    const vocabs = vocabsOf(this.resources, language);
    return this.resources.has('vocab', vocabs.words) ? this.vocabularyOf(vocabs).words : new Map();
  }

  parse(line: string, language?: number): ParseResult {
    const vocabs = vocabsOf(this.resources, language);
    const vocabulary = this.vocabularyOf(vocabs);
    const grammar = this.grammars.get(vocabs.grammar) ?? new Grammar(this.resources.open('vocab', vocabs.grammar));
    this.grammars.set(vocabs.grammar, grammar);
    this.state.sentence = null;
    const words: Meaning[][] = [];
    for (const text of splitWords(line)) {
      const word = vocabulary.find(text) ?? vocabulary.find(text.replaceAll('-', ''));
      if (!word) return { failure: 'word', word: text };
      words.push(meaningsOf(word).map(({ classes, group }) => ({ classes, group: this.synonymOf(group) })));
    }
    if (words.length === 0) return { failure: 'empty' };
    this.state.sentence = (words.length <= MAX_WORDS && grammar.parse(words)) || null;
    return this.state.sentence ? {} : { failure: 'syntax' };
  }

  private synonymOf(group: number): number {
    return this.state.synonyms.find(([replaced]) => replaced === group)?.[1] ?? group;
  }

  private vocabularyOf(vocabs: ReturnType<typeof vocabsOf>): Vocabulary {
    const vocabulary = this.vocabularies.get(vocabs.words) ?? new Vocabulary(this.resources, vocabs);
    this.vocabularies.set(vocabs.words, vocabulary);
    return vocabulary;
  }
}
