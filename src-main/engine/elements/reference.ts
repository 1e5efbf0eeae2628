/**
 * Lagrange elements of any order on the reference line, triangle, quadrilateral and tetrahedron.
 *
 * Each facet f of the cell is where an affine function l_f vanishes: a barycentric coordinate, or x, 1 - x, y, 1 - y. A
 * node of order p has whole numbers m_f = p l_f, and on every shape its basis function is (Silvester 1969)
 *
 *   the product over f and over j < m_f of (p l_f - j) / (j + 1).
 */
import type { CellShape } from '../../../src-shared/mesh.ts';
import { simplexRule } from './quadrature.ts';

type Point = readonly number[];

export interface Shape {
  readonly dimension: number;
  readonly corners: readonly Point[];
  readonly edges: readonly (readonly [number, number])[];
  /** The corners of each facet. That of a simplex lies opposite the corner of its number. */
  readonly facets: readonly (readonly number[])[];
  /** For each facet, the constant and then the gradient of l_f. */
  readonly walls: readonly Point[];
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

function simplex(dimension: number, edges: Shape['edges']): Shape {
  const corners = upTo(dimension + 1).map((k) => upTo(dimension).map((i) => (i === k - 1 ? 1 : 0)));
  const facets = corners.map((_, k) => upTo(dimension + 1).filter((other) => other !== k));
  const walls = corners.map((corner, k) => (k === 0 ? [1, ...corner.map(() => -1)] : [0, ...corner]));
  return { dimension, corners, edges, facets, walls };
}

// prettier-ignore
export const SHAPES: Readonly<Record<CellShape, Shape>> = {
  line: simplex(1, [[0, 1]]),
  triangle: simplex(2, [[0, 1], [1, 2], [2, 0]]),
  tetrahedron: simplex(3, [[0, 1], [1, 2], [2, 0], [0, 3], [1, 3], [2, 3]]),
  quadrilateral: {
    dimension: 2,
    corners: [[0, 0], [1, 0], [1, 1], [0, 1]],
    edges: [[0, 1], [1, 2], [3, 2], [0, 3]],
    facets: [[0, 3], [1, 2], [0, 1], [3, 2]],
    walls: [[0, 1, 0], [1, -1, 0], [0, 0, 1], [1, 0, -1]],
  },
};

export const simplexShape = (dimension: number): CellShape =>
  (['line', 'triangle', 'tetrahedron'] as const)[dimension - 1];

/** l_f at a point. */
export function wallDistance(wall: Point, point: ArrayLike<number>, at = 0): number {
  let value = wall[0];
  for (let i = 1; i < wall.length; i++) value += wall[i] * point[at + i - 1];
  return value;
}

/** The nodes times the order: corners, then edge by edge, then the rest. A triangle's rest is a smaller triangle. */
function lattice(name: CellShape, order: number): Point[] {
  const { dimension, corners, edges, walls } = SHAPES[name];
  if (order <= 0) return order === 0 ? [corners[0]] : [];
  const outline = [
    ...corners.map((corner) => corner.map((x) => order * x)),
    ...edges.flatMap(([a, b]) =>
      upTo(order - 1).map((k) => corners[a].map((x, i) => (order - 1 - k) * x + (k + 1) * corners[b][i])),
    ),
  ];
  if (name === 'triangle') return [...outline, ...lattice(name, order - 3).map((point) => point.map((x) => x + 1))];
  const known = new Set(outline.map(String));
  const rest = upTo((order + 1) ** dimension)
    .map((code) => upTo(dimension).map((i) => Math.floor(code / (order + 1) ** i) % (order + 1)))
    .filter((point) => walls.every((wall) => wallDistance(wall, point) + (order - 1) * wall[0] >= 0));
  return [...outline, ...rest.filter((point) => !known.has(String(point)))];
}

/** Points of a reference cell, stride `dimension`, with weights that add up to the measure of what they cover. */
export interface Rule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** The basis at the points of a rule. The node runs fastest, then the axis or pair of axes, then the point. */
export interface Table extends Rule {
  readonly values: Float64Array;
  readonly gradients: Float64Array;
  readonly hessians: Float64Array;
}

const FACTORIAL = [1, 1, 2, 6];

export class ReferenceElement {
  readonly shape: Shape;
  readonly dimension: number;
  readonly count: number;
  /** Stride `dimension`. */
  readonly nodes: Float64Array;
  /** For each facet, the nodes on it. */
  readonly facetNodes: readonly (readonly number[])[];
  /** m_f, stride the number of facets. */
  private readonly powers: Int32Array;
  /** For each facet and each m: the factor, and its first and second derivative by l_f. */
  private readonly factors: Float64Array;
  private readonly tables = new Map<string, Table>();

  constructor(
    readonly name: CellShape,
    readonly order: number,
  ) {
    const shape = (this.shape = SHAPES[name]);
    const points = lattice(name, order);
    const powers = points.map((point) => shape.walls.map((wall) => wallDistance(wall, point) + (order - 1) * wall[0]));
    this.dimension = shape.dimension;
    this.count = points.length;
    this.nodes = Float64Array.from(points.flat(), (x) => x / order);
    this.powers = Int32Array.from(powers.flat());
    this.facetNodes = shape.walls.map((_, f) => upTo(this.count).filter((node) => powers[node][f] === 0));
    this.factors = new Float64Array(3 * shape.walls.length * (order + 1));
  }

  /** Writes the basis at one point, laid out as in a table. */
  evaluate(point: ArrayLike<number>, values: Float64Array, gradients?: Float64Array, hessians?: Float64Array): void {
    const { count: n, dimension: d, order, powers, factors } = this;
    const { walls } = this.shape;
    for (let f = 0, at = 0; f < walls.length; f++) {
      const scaled = order * wallDistance(walls[f], point);
      let [value, slope, bend] = [1, 0, 0];
      for (let m = 0; m <= order; m++, at += 3) {
        factors[at] = value;
        factors[at + 1] = slope;
        factors[at + 2] = bend;
        bend = (bend * (scaled - m) + 2 * slope * order) / (m + 1);
        slope = (slope * (scaled - m) + value * order) / (m + 1);
        value = (value * (scaled - m)) / (m + 1);
      }
    }
    for (let node = 0; node < n; node++) {
      let value = 1;
      if (gradients) for (let i = 0; i < d; i++) gradients[n * i + node] = 0;
      if (hessians) for (let i = 0; i < d * d; i++) hessians[n * i + node] = 0;
      for (let f = 0; f < walls.length; f++) {
        const at = 3 * ((order + 1) * f + powers[walls.length * node + f]);
        const wall = walls[f];
        for (let i = 0; gradients && hessians && i < d; i++) {
          for (let j = 0; j < d; j++) {
            const mixed = gradients[n * i + node] * wall[j + 1] + gradients[n * j + node] * wall[i + 1];
            hessians[n * (d * i + j) + node] *= factors[at];
            hessians[n * (d * i + j) + node] +=
              factors[at + 1] * mixed + factors[at + 2] * value * wall[i + 1] * wall[j + 1];
          }
        }
        for (let i = 0; gradients && i < d; i++) {
          gradients[n * i + node] = gradients[n * i + node] * factors[at] + value * factors[at + 1] * wall[i + 1];
        }
        value *= factors[at];
      }
      values[node] = value;
    }
  }

  /** @param weights by default none, for points that are only looked at */
  tabulate(points: Float64Array, weights: Float64Array = new Float64Array(points.length / this.dimension)): Table {
    const { count: n, dimension: d } = this;
    const widths = [n, n * d, n * d * d];
    const [values, gradients, hessians] = widths.map((width) => new Float64Array(width * weights.length));
    for (let q = 0; q < weights.length; q++) {
      const [a, b, c] = [values, gradients, hessians].map((all, k) => all.subarray(widths[k] * q));
      this.evaluate(points.subarray(d * q), a, b, c);
    }
    return { points, weights, values, gradients, hessians };
  }

  /** On a rule that is exact to this degree (on a quadrilateral, along each axis), over the cell or over one facet. */
  table(degree: number, facet?: number): Table {
    const key = `${degree} ${facet}`;
    let table = this.tables.get(key);
    if (!table) {
      const { corners, facets } = this.shape;
      const { points, weights } =
        facet === undefined && this.name === 'quadrilateral'
          ? squareRule(degree)
          : ruleOn(facet === undefined ? corners : facets[facet].map((k) => corners[k]), degree);
      this.tables.set(key, (table = this.tabulate(points, weights)));
    }
    return table;
  }
}

/** Over a simplex with these corners. The weights add up to the measure of the unit simplex with as many. */
export function ruleOn(corners: readonly Point[], degree: number): Rule {
  const { points, weights } = simplexRule(corners.length - 1, degree);
  const at = (q: number, i: number): number =>
    corners.reduce((sum, corner, k) => sum + points[corners.length * q + k] * corner[i], 0);
  return {
    points: Float64Array.from(upTo(weights.length).flatMap((q) => corners[0].map((_, i) => at(q, i)))),
    weights: weights.map((weight) => weight / FACTORIAL[corners.length - 1]),
  };
}

function squareRule(degree: number): Rule {
  const line = ruleOn(SHAPES.line.corners, degree);
  return {
    points: Float64Array.from([...line.points].flatMap((y) => [...line.points].flatMap((x) => [x, y]))),
    weights: Float64Array.from([...line.weights].flatMap((a) => [...line.weights].map((b) => a * b))),
  };
}

const elements = new Map<string, ReferenceElement>();

export function referenceElement({ shape, order }: { shape: CellShape; order: number }): ReferenceElement {
  const key = shape + order;
  let element = elements.get(key);
  if (!element) elements.set(key, (element = new ReferenceElement(shape, order)));
  return element;
}

/** For a degree that the user chose. On a triangle, 3 is the four-point rule, whose middle weight is negative. */
export function shortestTable(kind: Parameters<typeof referenceElement>[0], degree: number): Table {
  const reference = referenceElement(kind);
  if (kind.shape !== 'triangle' || degree !== 3) return reference.table(degree);
  return reference.tabulate(
    Float64Array.of(1 / 3, 1 / 3, 0.2, 0.2, 0.6, 0.2, 0.2, 0.6),
    Float64Array.of(-27, 25, 25, 25).map((weight) => weight / 96),
  );
}
