import type { Game } from '../game.js';

/** Sierra numbered languages by their countries' dialling codes. */
const LANGUAGES: Record<string, number> = { F: 33, S: 34, I: 39, G: 49, J: 81, P: 351 };
const SECOND_LANGUAGE = /[#%]([FSIGJP])/;

/**
 * Of a text such as `Yes#GJa`, the part in the game's `printLang`. With a separator, the part in its `subtitleLang`
 * follows, if it has one. Text in one language comes back as it is.
 */
export function splitLanguages(game: Game, text: string, separator?: string): string {
  const mark = game.dialect.twoLanguages ? SECOND_LANGUAGE.exec(text) : null;
  if (!mark) return text;
  const partIn = (language: number): string =>
    language === LANGUAGES[mark[1]] ? text.slice(mark.index + mark[0].length) : text.slice(0, mark.index);
  const [main, subtitle] = [game.gameObject.word('printLang'), game.gameObject.word('subtitleLang')];
  return separator === undefined || subtitle === 0 ? partIn(main) : partIn(main) + separator + partIn(subtitle);
}
