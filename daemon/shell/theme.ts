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
  onAccent: number;
  notice: number;
}

/** The operator chooses three colours, and the rest follow from them. */
export function themeOf(values: Pick<Values, 'background-colour' | 'text-colour' | 'accent-colour'>): Theme {
  const [background, text, accent] = [values['background-colour'], values['text-colour'], values['accent-colour']].map(
    (colour) => parseInt(colour.slice(1), 16),
  );
  return {
    background,
    panel: mix(background, text, 0.07),
    raised: mix(background, text, 0.17),
    text,
    quiet: mix(background, text, 0.64),
    accent,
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

function isLight(colour: number): boolean {
  return 0.299 * (colour >> 16) + 0.587 * ((colour >> 8) & 0xff) + 0.114 * (colour & 0xff) > 140;
}
