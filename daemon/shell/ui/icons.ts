import type { Point } from '../../../engine/graphics/rect.js';
import { rasterize, type Mask } from '../rasterize.js';

/** Icons are lines on a grid of this many units, each given as x, y, x, y... */
const GRID = 24;
const PEN_RADIUS = 1.1;

/** Angles are in degrees, clockwise from three o'clock. */
function arc(x: number, y: number, radius: number, from: number, to: number, steps = 20): number[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = ((from + ((to - from) * step) / steps) * Math.PI) / 180;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  }).flat();
}

// prettier-ignore
const ICONS = {
  home: [[3, 11.5, 12, 3.5, 21, 11.5], [5.5, 10, 5.5, 20.5, 10, 20.5, 10, 14.5, 14, 14.5, 14, 20.5, 18.5, 20.5, 18.5, 10]],
  keyboard: [[2, 5.5, 22, 5.5, 22, 18.5, 2, 18.5, 2, 5.5], [8, 14.5, 16, 14.5], [6, 10], [10, 10], [14, 10], [18, 10]],
  play: [[7, 4.5, 19.5, 12, 7, 19.5, 7, 4.5]],
  restart: [[...arc(12, 12, 8, 170, -140), 4, 9], [4, 4, 4, 9, 9, 9]],
  lock: [[5, 11, 19, 11, 19, 21, 5, 21, 5, 11], [8, 11, ...arc(12, 7.5, 4, 180, 360), 16, 11], [12, 15, 12, 17]],
  quieter: [[2, 9, 6, 9, 11, 5, 11, 19, 6, 15, 2, 15, 2, 9], [15.5, 12, 22, 12]],
  louder: [[2, 9, 6, 9, 11, 5, 11, 19, 6, 15, 2, 15, 2, 9], [15.5, 12, 22, 12], [18.75, 8.75, 18.75, 15.25]],
  backspace: [[2, 12, 8, 5, 22, 5, 22, 19, 8, 19, 2, 12], [11.5, 9.5, 16.5, 14.5], [16.5, 9.5, 11.5, 14.5]],
  enter: [[20, 5, 20, 15, 4, 15], [9, 10, 4, 15, 9, 20]],
  shift: [[12, 3.5, 21, 13, 15.5, 13, 15.5, 20, 8.5, 20, 8.5, 13, 3, 13, 12, 3.5]],
  close: [[6, 6, 18, 18], [18, 6, 6, 18]],
  up: [[6, 15, 12, 9, 18, 15]],
  down: [[6, 9, 12, 15, 18, 9]],
  left: [[15, 6, 9, 12, 15, 18]],
  right: [[9, 6, 15, 12, 9, 18]],
} satisfies Record<string, number[][]>;

export type Icon = keyof typeof ICONS;

/** Centred on 0, 0. */
export function iconMask(icon: Icon, size: number): Mask {
  const place = ({ x, y }: Point): Point => ({ x: (x / GRID - 0.5) * size, y: (y / GRID - 0.5) * size });
  const lines = ICONS[icon].map(pointsOf);
  const strokes = lines.flatMap((line) => line.map((to, index) => capsule(line[index - 1] ?? to, to)));
  // Solid, like the launcher's.
  const outlines = icon === 'play' ? [...strokes, ...lines] : strokes;
  return rasterize(outlines.map((outline) => outline.map(place)));
}

/** The outline of a pen's stroke. All turn the same way, so that they join where they overlap. */
function capsule(from: Point, to: Point): Point[] {
  const heading = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const end = ({ x, y }: Point, turn: number): number[] =>
    arc(x, y, PEN_RADIUS, heading + turn, heading + turn + 180, 6);
  return pointsOf([...end(to, -90), ...end(from, 90)]);
}

function pointsOf(numbers: number[]): Point[] {
  return numbers.flatMap((x, index) => (index % 2 === 0 ? [{ x, y: numbers[index + 1] }] : []));
}
