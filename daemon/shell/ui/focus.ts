import { contains, grown, heightOf, type Point } from '../../../engine/graphics/rect.js';
import type { Button } from './card.js';

const DIRECTIONS: Partial<Record<string, Point>> = {
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};
/** A finger that misses a button by this share of its height still hits it. */
const SLACK = 0.1;

/** Which button is lit, and how a pointer or the arrow keys press it. */
export class Focus {
  private id: string | undefined;

  lit(buttons: readonly Button[]): Button | undefined {
    return buttons.find(({ id }) => id === this.id);
  }

  set(button: Button | undefined): void {
    this.id = button?.id;
  }

  /** Returns whether the key was one that it knows. */
  key(key: string, buttons: readonly Button[]): boolean {
    const lit = this.lit(buttons);
    const direction = DIRECTIONS[key];
    if (!direction && !['tab', 'enter', ' '].includes(key)) return false;
    if (!lit) this.set(buttons.at(0));
    else if (direction) this.set(neighbourOf(lit, direction, buttons) ?? lit);
    else if (key === 'tab') this.set(buttons[(buttons.indexOf(lit) + 1) % buttons.length]);
    else lit.press();
    return true;
  }
}

export function buttonAt({ x, y }: Point, buttons: readonly Button[]): Button | undefined {
  const isNear = ({ area }: Button): boolean => contains(grown(area, Math.round(heightOf(area) * SLACK)), x, y);
  return buttons.find(({ area }) => contains(area, x, y)) ?? buttons.find(isNear);
}

/** The nearest that lies wholly that way: in the next row when going up or down, and else in the same row. */
function neighbourOf({ area: from }: Button, direction: Point, buttons: readonly Button[]): Button | undefined {
  const gapTo = ({ area }: Button): number => {
    if (direction.y !== 0) return direction.y > 0 ? area.top - from.bottom : from.top - area.bottom;
    if (area.top >= from.bottom || area.bottom <= from.top) return -1;
    return direction.x > 0 ? area.left - from.right : from.left - area.right;
  };
  const offsetOf = ({ area }: Button): number => Math.abs(area.left + area.right - from.left - from.right);
  const ahead = buttons.filter((button) => gapTo(button) >= 0);
  return ahead.sort((a, b) => gapTo(a) - gapTo(b) || offsetOf(a) - offsetOf(b)).at(0);
}
