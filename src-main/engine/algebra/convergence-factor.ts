/**
 * The asymptotic convergence factor of a convex set, Ernst (2000), (3.3): the rate at which the best polynomials with
 * p(0) = 1 fall on it. It follows from the charge that gives the set's boundary one potential.
 */
import { Matrix, solve } from 'ml-matrix';
import type { SparseMatrix } from './sparse-matrix.ts';
import type { Complex } from './spectrum.ts';

/** On the upper half of the boundary. */
const PANELS = 200;

/** The corners of the upper half of the hull of some points and their mirror images, from left to right. */
export function upperHull(points: readonly Complex[]): Complex[] {
  const sorted = points.map(([x, y]): Complex => [x, Math.abs(y)]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const hull: Complex[] = [];
  for (const point of [[sorted[0][0], 0] as const, ...sorted, [sorted[sorted.length - 1][0], 0] as const]) {
    const turnsLeft = ([a, b]: Complex[]): boolean =>
      (b[0] - a[0]) * (point[1] - a[1]) >= (b[1] - a[1]) * (point[0] - a[0]);
    while (hull.length > 1 && turnsLeft(hull.slice(-2)) && !(point[1] === 0 && hull[hull.length - 1][1] > 0))
      hull.pop();
    hull.push(point);
  }
  return hull;
}

/** The mean of log |z - s| over the s of a segment. */
function meanLogarithm([a, b]: readonly Complex[], [x, y]: Complex): number {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const along = ((x - a[0]) * (b[0] - a[0]) + (y - a[1]) * (b[1] - a[1])) / length;
  const off = Math.abs((x - a[0]) * (b[1] - a[1]) - (y - a[1]) * (b[0] - a[0])) / length;
  // From afar the antiderivative would cancel.
  if (Math.hypot(along, off) > 1e3 * length) return Math.log(Math.hypot(along - length / 2, off));
  const primitive = (t: number): number =>
    t === 0 ? 0 : t * Math.log(Math.hypot(t, off)) - t + off * Math.atan2(t, off);
  return (primitive(length - along) - primitive(-along)) / length;
}

/** Of the hull of some points and their mirror images. It is 1 if that holds the origin. */
export function convergenceFactor(points: readonly Complex[]): number {
  const hull = upperHull(points);
  if (hull[0][0] <= 0 && hull[hull.length - 1][0] >= 0) return 1;
  const sides = hull
    .slice(1)
    .map((end, i) => ({ from: hull[i], to: end, length: Math.hypot(end[0] - hull[i][0], end[1] - hull[i][1]) }));
  const total = sides.reduce((sum, { length }) => sum + length, 0);
  if (total <= 1e-12 * Math.abs(hull[0][0])) return 0;
  const panels = sides.flatMap(({ from, to, length }) => {
    const count = length > 1e-9 * total ? Math.ceil((PANELS * length) / total) + 2 : 0;
    // The charge crowds towards the corners.
    const at = (k: number): Complex => {
      const share = (1 - Math.cos((Math.PI * k) / count)) / 2;
      return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
    };
    return Array.from({ length: count }, (_, k) => [at(k), at(k + 1)]);
  });
  const potentials = ([x, y]: Complex): number[] =>
    panels.map((panel) => (meanLogarithm(panel, [x, y]) + meanLogarithm(panel, [x, -y])) / 2);
  const rows = [
    ...panels.map(([a, b]) => [...potentials([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]), -1]),
    [...panels.map(() => 1), 0],
  ];
  const charges = solve(new Matrix(rows), Matrix.columnVector([...panels.map(() => 0), 1])).to1DArray();
  return Math.min(
    Math.exp(potentials([0, 0]).reduce((sum, own, i) => sum - own * charges[i], charges[panels.length])),
    1,
  );
}

export interface ClosedForm {
  readonly eigenvalues: Complex[];
  readonly ofField: number;
  readonly ofSpectrum: number;
}

/**
 * Section 4, for a tridiagonal matrix with constant diagonals, whose computed eigenvalues would be rounding error alone.
 * Nothing for any other matrix.
 */
export function closedForm({ size: n, rowStart, columns, values }: SparseMatrix): ClosedForm | undefined {
  if (n < 3 || rowStart[n] !== 3 * n - 2) return undefined;
  const model = [...values.subarray(rowStart[1], rowStart[2])];
  const [lower, middle, upper] = model;
  for (let row = 0; row < n; row++) {
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
      if (!(Math.abs(values[at] - model[columns[at] - row + 1]) <= 1e-9 * middle)) return undefined;
    }
  }
  const [c, product] = [Math.cos(Math.PI / (n + 1)) / middle, lower * upper];
  const below = 1 + Math.sqrt(1 - 4 * c * c * product);
  const eigenvalues = Array.from({ length: n }, (_, j): Complex => {
    const offset = 2 * Math.sqrt(Math.abs(product)) * Math.cos(((j + 1) * Math.PI) / (n + 1));
    return product < 0 ? [middle, offset] : [middle - offset, 0];
  });
  const factor = (size: number): number => Math.min((2 * c * size) / below, 1) || (size === 0 ? 0 : 1);
  return {
    eigenvalues,
    ofField: factor(Math.max(Math.abs(lower), Math.abs(upper))),
    ofSpectrum: factor(Math.sqrt(Math.abs(product))),
  };
}
