import { rectAt, type Rect } from '../../../engine/graphics/rect.js';
import type { ButtonLook, Canvas, Card } from '../ui/card.js';

const SIDE = { inBar: 64, overGame: 42 };
const MARGIN = 8;
/** Games keep their menus and icons in this share of their height. */
const GAME_MENU_SHARE = 0.2;

/** Buttons in a black bar beside or above the picture; where there is none, smaller and faint at its right edge. */
export function cornerButtons(canvas: Canvas, viewport: Rect, looks: readonly ButtonLook[]): Card[] {
  const { width, height } = canvas.size;
  const [margin, fullSide] = [canvas.px(MARGIN), canvas.px(SIDE.inBar)];
  const inSideBar = width - viewport.right >= fullSide + margin;
  const inTopBar = !inSideBar && viewport.top >= fullSide + margin;
  const inBar = inSideBar || inTopBar;
  const side = inBar ? fullSide : canvas.px(SIDE.overGame);
  const top = inBar ? margin : Math.round(height * GAME_MENU_SHARE);
  return looks.map((look, index) => {
    const offset = index * (side + margin);
    const area = rectAt(width - margin - side - (inTopBar ? offset : 0), top + (inTopBar ? 0 : offset), side, side);
    const face = inBar ? { stacked: true, size: canvas.px(12) } : { text: '', size: canvas.px(19) };
    return { area, radius: 0, opacity: inBar ? 1 : 0.85, items: [{ kind: 'button', area, ...look, ...face }] };
  });
}

/** Small and faint, in the launcher's top right corner. */
export function staffButton(canvas: Canvas, press: () => void): Card {
  const [margin, side] = [canvas.px(MARGIN), canvas.px(36)];
  const area = rectAt(canvas.size.width - margin - side, margin, side, side);
  return {
    area,
    radius: 0,
    opacity: 0.6,
    items: [{ kind: 'button', id: 'staff', area, icon: 'lock', size: canvas.px(14), press }],
  };
}
