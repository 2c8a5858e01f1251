import type { Resources } from '../resource/resources.js';
import { Grammar, GRAMMAR_VOCAB, type Phrase } from './grammar.js';
import { hasLaterVocabulary, splitWords, Vocabulary, WORDS_VOCAB, type Word } from './vocabulary.js';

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
  private vocabulary: Vocabulary | undefined;
  private grammar: Grammar | undefined;

  constructor(private readonly resources: Resources) {}

  /** None in a game without a parser. */
  get words(): ReadonlyMap<string, Word> {
    if (!this.resources.has('vocab', WORDS_VOCAB) && !hasLaterVocabulary(this.resources)) return new Map();
    return (this.vocabulary ??= new Vocabulary(this.resources)).words;
  }

  parse(line: string): ParseResult {
    this.vocabulary ??= new Vocabulary(this.resources);
    this.grammar ??= new Grammar(
      this.resources.open('vocab', GRAMMAR_VOCAB + (hasLaterVocabulary(this.resources) ? 1 : 0)),
    );
    this.state.sentence = null;
    const words: Word[] = [];
    for (const text of splitWords(line)) {
      const word = this.vocabulary.find(text) ?? this.vocabulary.find(text.replaceAll('-', ''));
      if (!word) return { failure: 'word', word: text };
      const synonym = this.state.synonyms.find(([group]) => group === word.group);
      words.push(synonym ? { ...word, group: synonym[1] } : word);
    }
    if (words.length === 0) return { failure: 'empty' };
    this.state.sentence = (words.length <= MAX_WORDS && this.grammar.parse(words)) || null;
    return this.state.sentence ? {} : { failure: 'syntax' };
  }
}
