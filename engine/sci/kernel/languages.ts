import type { Game } from '../game.js';

/** Sierra numbered languages by their countries' dialling codes. */
const ENGLISH = 1;

/**
 * Of a text such as `Yes#GJa`, the part in the game's `printLang`. With a separator, the part in its `subtitleLang`
 * follows, if it has one. Text in one language comes back as it is.
 */
export function splitLanguages(game: Game, text: string, separator?: string): string {
  const mark = game.dialect.languageMark?.exec(text);
  if (!mark) return text;
  const partIn = (language: number): string =>
    language > ENGLISH ? text.slice(mark.index + mark[0].length) : text.slice(0, mark.index);
  const [main, subtitle] = [game.gameObject.word('printLang'), game.gameObject.word('subtitleLang')];
  if (separator === undefined || subtitle === 0 || subtitle === main) return partIn(main);
  return partIn(main) + separator + partIn(subtitle);
}
