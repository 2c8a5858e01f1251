import { PLAIN_PICTURE, type EngineOptions, type PictureOptions } from '../../engine/system/options.js';
import { parsePatterns, statementsOf } from './resource-patterns.js';
import { choice, flag, MAX_TEXT_LENGTH, range, wholeNumber, type Setting } from './setting.js';

/** Four times 320x200 is the largest frame that a screen may have. */
const MAX_SCALE = 4;

const filter = choice('none', 'linear', 'trilinear');
const brushModes = choice('scaled', 'ellipses', 'random-ellipses', 'more-random');

const scale: Setting<number | 'auto'> = {
  default: 'auto',
  scope: 'both',
  allowed: `auto or a whole number from 1 to ${MAX_SCALE}`,
  parse: (text) => (text.toLowerCase() === 'auto' ? 'auto' : wholeNumber(text, 1, MAX_SCALE)),
};

const granularity: Setting<number> = {
  ...range(PLAIN_PICTURE.transitionGranularity, 30, 'a whole number of ticks from 1 to 30'),
  parse: (text) => wholeNumber(text, 1, 30),
};

const version: Setting<string> = {
  default: 'auto',
  scope: 'both',
  allowed: "auto, or the number of one of Sierra's interpreters, such as 0.000.685, S.old.010 or 1.001.055",
  parse: (text) => (/^(auto|(0\.000|1\.00[01]|s\.old)\.\d{3})$/i.test(text) ? text.toLowerCase() : undefined),
};

/** Its `parse` throws rather than give undefined, to say which pattern is wrong and why. */
const patterns: Setting<string> = {
  default: '',
  scope: 'both',
  allowed: `patterns such as "view(1,2)(1..3) = gray; pic(1..100) *= 0.4;", in at most ${MAX_TEXT_LENGTH} characters`,
  verbatim: true,
  parse(text) {
    parsePatterns(text);
    const tidied = statementsOf(text)
      .map((statement) => `${statement.replace(/\s+/g, ' ')};`)
      .join(' ');
    return tidied.length > MAX_TEXT_LENGTH ? undefined : tidied;
  },
};

/** FreeSCI's options, under its names with hyphens. */
export const PICTURE_KEYS = {
  scale,
  'pic0-dither-mode': choice('dither', 'flat', 'dither256'),
  'pic0-dither-pattern': choice('scaled', 'unscaled'),
  'pic0-scaled': flag('both'),
  // FreeSCI's own example spells them without the hyphen.
  'pic0-brush-mode': {
    ...brushModes,
    parse: (text: string) => brushModes.parse(text.replace(/^(more|random)_?(?=\w)/i, '$1-')),
  },
  'pic0-line-mode': choice('correct', 'fine', 'half'),
  'pic-filter': filter,
  'view-filter': filter,
  'text-filter': filter,
  'cursor-filter': filter,
  'pic-antialiasing': choice('none', 'simple'),
  'animation-delay': range(PLAIN_PICTURE.transitionDelay, 50, 'a whole number from 0 to 50'),
  'animation-granularity': granularity,
  'dirty-strategy': choice('clusters', '1'),
  'pic-buffer-size': range(PLAIN_PICTURE.cachedPictures, 64, 'a whole number of pictures from 0 to 64'),
  'resource-patterns': patterns,
  'reverse-stereo': flag('both'),
  version,
};

export type PictureValues = { [K in keyof typeof PICTURE_KEYS]: (typeof PICTURE_KEYS)[K]['default'] };

/** The same, as an engine takes them. */
export function pictureOptionsOf(values: PictureValues): Omit<EngineOptions, 'soundFont'> {
  const picture: PictureOptions = {
    scale: values.scale,
    ditherMode: values['pic0-dither-mode'],
    ditherPattern: values['pic0-dither-pattern'],
    scaledVectors: values['pic0-scaled'],
    brushMode: values['pic0-brush-mode'],
    lineMode: values['pic0-line-mode'],
    pictureFilter: values['pic-filter'],
    viewFilter: values['view-filter'],
    textFilter: values['text-filter'],
    cursorFilter: values['cursor-filter'],
    antialiasing: values['pic-antialiasing'],
    transitionDelay: values['animation-delay'],
    transitionGranularity: values['animation-granularity'],
    dirtyStrategy: values['dirty-strategy'],
    cachedPictures: values['pic-buffer-size'],
    patterns: parsePatterns(values['resource-patterns']),
  };
  return {
    picture,
    reverseStereo: values['reverse-stereo'],
    version: values.version === 'auto' ? undefined : values.version,
  };
}
