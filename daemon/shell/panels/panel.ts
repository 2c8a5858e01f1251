import { rect, widthOf } from '../../../engine/graphics/rect.js';
import { columnsOf, type Canvas, type Card, type Dialog } from '../ui/card.js';

/** A dialog that has all the input, and holds the game while it is open. */
export interface Panel {
  /** It closes by itself when it is left alone. */
  readonly isForStaff?: boolean;
  /** No button stays lit to show a bystander what was pressed, unless a gamepad needs one. */
  readonly isSecret?: boolean;
  /** Its first button is lit when it opens. */
  card(canvas: Canvas): Card;
  /** Sees a key first, and returns whether it used it. */
  key?(key: string): boolean;
}

/** Puts a panel in place of the one that is open, or none. */
export type OpenPanel = (panel?: Panel) => void;

export interface Volume {
  level: number;
  most: number;
  set(level: number): void;
}

const VOLUME_STEPS = 10;

export function stepVolume(volume: Volume, steps: number): void {
  const step = Math.ceil(volume.most / VOLUME_STEPS);
  volume.set(Math.max(0, Math.min(volume.most, volume.level + steps * step)));
}

/** A meter that rises to the right, between a button for each way. */
export function addVolumeRow(dialog: Dialog, canvas: Canvas, volume: Volume): void {
  const { theme } = canvas;
  const [less, meter, more] = columnsOf(dialog.row(52), [1, 2.4, 1], canvas.px(16));
  dialog.button({ id: 'quieter', icon: 'quieter', press: () => stepVolume(volume, -1) }, less);
  dialog.button({ id: 'louder', icon: 'louder', press: () => stepVolume(volume, 1) }, more);
  columnsOf(meter, Array<number>(VOLUME_STEPS).fill(1), canvas.px(6)).forEach((bar, index) => {
    const bottom = bar.bottom - canvas.px(6);
    const area = rect(bar.left, bottom - canvas.px(13 + index * 3), bar.right, bottom);
    const isLit = index < (volume.level / volume.most) * VOLUME_STEPS;
    const colour = isLit ? theme.accentText : theme.raised;
    dialog.items.push({ kind: 'shape', area, radius: widthOf(bar), colour, changes: true });
  });
}
