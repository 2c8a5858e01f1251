import type { Point } from '../../engine/graphics/rect.js';

const SAMPLES_PER_ROW = 8;

/** How much of each pixel a shape covers, 0 to 255, for a box whose corner is at `left`, `top`. */
export interface Mask {
  left: number;
  top: number;
  width: number;
  height: number;
  coverage: Uint8ClampedArray;
}

/** Fills closed polygons by the non-zero rule, with smooth edges. */
export function rasterize(contours: readonly Point[][]): Mask {
  const points = contours.flat();
  if (points.length === 0) return { left: 0, top: 0, width: 0, height: 0, coverage: new Uint8ClampedArray() };
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.floor(Math.min(...xs)), Math.floor(Math.min(...ys))];
  const [width, height] = [Math.ceil(Math.max(...xs)) - left, Math.ceil(Math.max(...ys)) - top];
  const lines = Array.from({ length: height * SAMPLES_PER_ROW }, (): { x: number; winding: number }[] => []);
  for (const contour of contours) {
    contour.forEach((from, index) => {
      const to = contour[(index + 1) % contour.length];
      // Sample lines are numbered so that each lies on a whole number.
      const [start, end] = [from, to].map(({ y }) => (y - top) * SAMPLES_PER_ROW - 0.5);
      for (let line = Math.ceil(Math.min(start, end)); line < Math.max(start, end); line++) {
        const x = from.x + ((to.x - from.x) * (line - start)) / (end - start) - left;
        lines[line].push({ x, winding: Math.sign(end - start) });
      }
    });
  }
  const covered = new Float32Array(width * height);
  lines.forEach((crossings, line) => {
    const row = Math.floor(line / SAMPLES_PER_ROW) * width;
    let winding = 0;
    let from = 0;
    for (const crossing of crossings.sort((a, b) => a.x - b.x)) {
      for (let x = Math.floor(from); winding !== 0 && x < crossing.x; x++) {
        covered[row + x] += (Math.min(x + 1, crossing.x) - Math.max(x, from)) * (255 / SAMPLES_PER_ROW);
      }
      winding += crossing.winding;
      from = crossing.x;
    }
  });
  return { left, top, width, height, coverage: new Uint8ClampedArray(covered) };
}
