import type { Values } from '../settings/schema.js';

/** The colours of every screen of the shell, each 0xRRGGBB. */
export interface Theme {
  background: number;
  /** Panels, which lie on the background. */
  panel: number;
  /** Buttons and keys, which lie on a panel. */
  raised: number;
  text: number;
  quiet: number;
  accent: number;
  /** The accent for letters and thin shapes, brought towards the text's colour until it can be read on a button. */
  accentText: number;
  onAccent: number;
  notice: number;
}

/** What WCAG asks of large text. */
const READABLE_CONTRAST = 3;

/** The operator chooses three colours, and the rest follow from them. */
export function themeOf(values: Pick<Values, 'background-colour' | 'text-colour' | 'accent-colour'>): Theme {
  const [background, wanted, accent] = [
    values['background-colour'],
    values['text-colour'],
    values['accent-colour'],
  ].map((colour) => parseInt(colour.slice(1), 16));
  // Setting the background alone must not make every word vanish.
  const text = contrast(wanted, background) >= READABLE_CONTRAST ? wanted : isLight(background) ? 0x181408 : 0xffffff;
  const raised = mix(background, text, 0.17);
  const shades = [0, 0.2, 0.4, 0.6, 0.8].map((share) => mix(accent, text, share));
  return {
    background,
    panel: mix(background, text, 0.07),
    raised,
    text,
    quiet: mix(background, text, 0.64),
    accent,
    accentText: shades.find((shade) => contrast(shade, raised) >= READABLE_CONTRAST) ?? text,
    onAccent: isLight(accent) ? 0x181408 : 0xffffff,
    notice: isLight(background) ? 0xb3261e : 0xff9a84,
  };
}

/** `share` of the way from one colour to the other. */
export function mix(from: number, to: number, share: number): number {
  const channel = (shift: number): number => {
    const [a, b] = [(from >> shift) & 0xff, (to >> shift) & 0xff];
    return Math.round(a + (b - a) * share) << shift;
  };
  return channel(16) | channel(8) | channel(0);
}

/** WCAG's ratio, from 1 to 21. */
function contrast(...colours: [number, number]): number {
  const [a, b] = colours.map((colour) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
      const level = ((colour >> (16 - 8 * channel)) & 0xff) / 255;
      return sum + weight * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
    }, 0.05),
  );
  return Math.max(a / b, b / a);
}

function isLight(colour: number): boolean {
  return 0.299 * (colour >> 16) + 0.587 * ((colour >> 8) & 0xff) + 0.114 * (colour & 0xff) > 140;
}
