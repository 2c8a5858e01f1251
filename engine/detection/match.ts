import { PLATFORMS, type DetectionTable, type GameFlag, type Variant } from './table.js';

export interface Match extends Variant {
  flags: readonly GameFlag[];
  by: 'fingerprint' | 'contents' | 'file names';
  /** Undefined for a game known only by the generic id. */
  title?: string;
  /** The title and then the variant, as in `Future Wars (CD/Amiga/French)`. */
  description?: string;
  /** As in `fw-cd-amiga-fr`; undefined for a game known only by the generic id. */
  target?: string;
  /** Why it must not start. */
  refusal?: string;
  /** What to tell the operator when it starts. */
  warning?: string;
}

const TARGET_SUFFIXES = ['demo', 'cd', 'dvd', 'remastered'] as const;
/** With these, `extra` is no name of a variant. */
const EXTRA_TAKERS: GameFlag[] = ['useExtraAsTitle', 'autoGenTarget', 'unsupported', 'warning'];

/** Applies a variant's flags. */
export function matchOf(table: DetectionTable, variant: Variant, by: Match['by']): Match {
  const { gameId, extra, language, platform } = variant;
  const flags = flagsOf(table, variant);
  const has = (flag: GameFlag): boolean => flags.includes(flag);
  const id = gameId === table.genericId ? undefined : gameId;
  const title = has('useExtraAsTitle') || has('autoGenTarget') ? extra : id && table.titles[id];
  const details = [
    !EXTRA_TAKERS.some(has) && extra,
    platform && PLATFORMS[platform],
    language && new Intl.DisplayNames('en', { type: 'language' }).of(language),
  ].filter(Boolean);
  const stem = has('autoGenTarget')
    ? extra
        ?.toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join('-')
    : id;
  const suffixes = [
    ...TARGET_SUFFIXES.filter(has),
    !has('dropPlatform') && platform !== 'pc' && platform,
    !has('dropLanguage') && language !== 'en' && language,
  ].filter(Boolean);
  const isUnknown = by === 'file names' && !table.canPlayUnknownVariants;
  return {
    ...{ gameId, extra, language, platform, flags, by, title },
    description: title && details.length > 0 ? `${title} (${details.join('/')})` : title,
    target: stem && [stem, ...suffixes].join('-'),
    refusal: isUnknown ? 'its files are those of an unknown variant' : refusalOf(flags, extra),
    warning: warningOf(flags, extra),
  };
}

export function flagsOf(table: DetectionTable, variant: Variant): GameFlag[] {
  return [...(table.flags ?? []), ...(variant.flags ?? [])];
}

function refusalOf(flags: GameFlag[], extra?: string): string | undefined {
  if (flags.includes('pirated')) return 'this copy is known to be cracked; use an original';
  return flags.includes('unsupported') ? extra || 'this variant is not supported' : undefined;
}

function warningOf(flags: GameFlag[], extra?: string): string | undefined {
  if (flags.includes('warning')) return extra;
  if (flags.includes('unstable')) return 'support for this game is unfinished, so it may fail';
  return flags.includes('testing') ? 'support for this game is being tested' : undefined;
}
