import type { Point } from '../../../engine/graphics/rect.js';

export type Visit = (x: number, y: number) => void;

const CURVE_STEPS = 8;

export function traceSegments(points: Point[], visit: Visit): void {
  points.forEach((to, at) => {
    const from = points[Math.max(0, at - 1)];
    const [x, y] = [Math.round(from.x), Math.round(from.y)];
    const [dx, dy] = [Math.round(to.x) - x, Math.round(to.y) - y];
    const steps = Math.max(1, Math.abs(dx), Math.abs(dy));
    for (let step = 0; step <= steps; step++) {
      visit(x + Math.round((dx * step) / steps), y + Math.round((dy * step) / steps));
    }
  });
}

/** The inside, by the even-odd rule, and the edges. A point may be visited twice. */
export function tracePolygon(points: Point[], visit: Visit): void {
  const rows = points.map(({ y }) => y);
  const last = rows.reduce((a, b) => Math.max(a, b));
  for (let y = Math.ceil(rows.reduce((a, b) => Math.min(a, b))); y <= last; y++) {
    const crossings = points.flatMap((a, at) => {
      const b = points[(at + 1) % points.length];
      return a.y <= y === b.y <= y ? [] : [a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)];
    });
    crossings.sort((a, b) => a - b);
    for (let at = 0; at < crossings.length; at += 2) {
      for (let x = Math.round(crossings[at]); x <= Math.round(crossings[at + 1]); x++) visit(x, y);
    }
  }
  traceSegments([...points, points[0]], visit);
}

export function traceEllipse(centre: Point, radii: Point, visit: Visit): void {
  const [x, y] = [Math.round(centre.x), Math.round(centre.y)];
  for (let dy = -Math.round(radii.y); dy <= Math.round(radii.y); dy++) {
    const share = dy / (radii.y + 0.5);
    const reach = Math.floor((radii.x + 0.5) * Math.sqrt(Math.max(0, 1 - share * share)));
    for (let dx = -reach; dx <= reach; dx++) visit(x + dx, y + dy);
  }
}

/** A Catmull-Rom curve through the points. It uses only exact arithmetic, so that builds agree everywhere. */
export function smoothed(points: Point[], closed: boolean): Point[] {
  const { length } = points;
  const point = (at: number): Point => points[closed ? (at + length) % length : Math.max(0, Math.min(length - 1, at))];
  return Array.from({ length: (closed ? length : length - 1) * CURVE_STEPS + 1 }, (_, step) => {
    const [at, t] = [Math.floor(step / CURVE_STEPS), (step % CURVE_STEPS) / CURVE_STEPS];
    const along = (axis: keyof Point): number => {
      const [a, b, c, d] = [-1, 0, 1, 2].map((offset) => point(at + offset)[axis]);
      return b + (t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))) / 2;
    };
    return { x: along('x'), y: along('y') };
  });
}

/** The points joined to `start` by their sides that have its value. */
export function regionAround(values: ArrayLike<number>, width: number, start: number): Set<number> {
  const region = new Set([start]);
  for (const at of region) {
    const sides = [at - width, at + width, at % width > 0 ? at - 1 : -1, (at + 1) % width > 0 ? at + 1 : -1];
    for (const next of sides) if (values[next] === values[start]) region.add(next);
  }
  return region;
}
