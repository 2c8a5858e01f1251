import { Dialog, type Canvas, type Card } from '../ui/card.js';

/** Any input answers it, so the button is only there to be aimed at. */
export function countdownCard(canvas: Canvas, seconds: number): Card {
  const { theme } = canvas;
  return new Dialog(canvas)
    .text('Still playing?', 34, theme.text)
    .text(String(seconds), 84, theme.accent)
    .text('Touch the screen or press any button to go on.', 16, theme.quiet)
    .buttons([{ id: 'resume', icon: 'play', text: 'Keep playing', press: () => undefined }])
    .finish();
}
