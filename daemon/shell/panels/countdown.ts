import { grown, rectAt } from '../../../engine/graphics/rect.js';
import { Dialog, type Canvas, type Card } from '../ui/card.js';

const RING = { side: 124, thickness: 6 };

/** Any input answers it, so the button is only there to be aimed at. */
export function countdownCard(canvas: Canvas, seconds: number): Card {
  const { theme } = canvas;
  const dialog = new Dialog(canvas).heading('Still playing?', 34).text('Touch the screen or press any button');
  const [row, side] = [dialog.row(RING.side + 12), canvas.px(RING.side)];
  const ring = rectAt((row.left + row.right - side) >> 1, row.top, side, side);
  const digits = { text: String(seconds), size: canvas.px(60), colour: theme.text, bold: true };
  dialog.items.push(
    { kind: 'shape', area: ring, radius: side, colour: theme.accentText },
    { kind: 'shape', area: grown(ring, -canvas.px(RING.thickness)), radius: side, colour: theme.panel },
    { kind: 'label', area: grown(ring, -canvas.px(24)), ...digits, changes: true },
  );
  return dialog.buttons([{ id: 'resume', icon: 'play', text: 'Keep playing', press: () => undefined }]).finish();
}
