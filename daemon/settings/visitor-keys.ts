import { openingHours } from './opening-hours.js';
import { pin } from './pin.js';
import { filePath, flag, line, range, wholeNumber, type Setting } from './setting.js';

const MAX_IDLE_SECONDS = 86400;
const SECONDS = `whole seconds up to ${MAX_IDLE_SECONDS}, or 0 for never`;
const PERCENT = 'a whole number from 0 to 100';

const attractAfter: Setting<number | 'auto'> = {
  default: 'auto',
  scope: 'kiosk',
  allowed: `auto, or ${SECONDS}`,
  parse: (text) => (text.toLowerCase() === 'auto' ? 'auto' : wholeNumber(text, 0, MAX_IDLE_SECONDS)),
};

/** Verbatim, or the `#` would start a comment; so quotes and a real comment are taken off here. */
function colour(initial: string): Setting<string> {
  return {
    default: initial,
    scope: 'kiosk',
    allowed: `six hexadecimal digits, as in ${initial}`,
    verbatim: true,
    parse(text) {
      const digits = /^(["']?)#?([0-9a-f]{6})\1(\s+[#;].*)?$/i.exec(text)?.[2];
      return text === '' ? initial : digits && `#${digits.toLowerCase()}`;
    },
  };
}

/** The settings of what a visitor sees, and of when a visit ends. */
export const VISITOR_KEYS = {
  'idle-timeout': range(180, MAX_IDLE_SECONDS, SECONDS),
  'keep-saves': flag('both'),
  'max-volume': range(100, 100, PERCENT),
  'attract-after': attractAfter,
  'attract-volume': { ...range(50, 100, PERCENT), scope: 'kiosk' } satisfies Setting<number>,
  videos: filePath('kiosk'),
  'opening-hours': openingHours,
  pin,
  heading: line('kiosk'),
  logo: filePath('kiosk'),
  'background-colour': colour('#101829'),
  'text-colour': colour('#f7f3e7'),
  'accent-colour': colour('#ffc352'),
  cover: filePath('game'),
  demo: filePath('game'),
  hidden: flag('game'),
  instructions: line('game'),
};
