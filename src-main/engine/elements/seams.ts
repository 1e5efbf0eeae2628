/**
 * Joins periodic boundaries, of which one is the other shifted. Where the two have the same facets, their nodes become
 * one. An adapted mesh has different ones, and is cut into pieces that lie in one facet of each, for a weak coupling.
 */
import { InputError } from '../../../src-shared/errors.ts';
import type { Mesh } from '../../../src-shared/mesh.ts';
import { Hierarchy } from '../data/hierarchy.ts';
import { describePoint, facetMeasures, meshDiameter } from '../mesh/measures.ts';
import { outerFacets } from '../mesh/topology.ts';
import { defaultDegree, ElementValues } from './element-values.ts';
import { referenceElement, ruleOn } from './reference.ts';
import { nodeCount, nodesOnFacet, positionsOf, sidesOf, type Space } from './space.ts';

export interface PeriodicPair {
  /** `boundaries[1]`, for error messages. */
  readonly place: string;
  /** The facet labels of the two sides. */
  readonly labels: readonly number[];
  readonly opposite: readonly number[];
}

export interface Seams {
  /** For each node, the one that carries its unknowns: mostly itself. */
  readonly twins: Int32Array;
  /** Both have the same points, but for the shift, and `near.dx` measures the piece. */
  readonly pieces: readonly { readonly near: ElementValues; readonly far: ElementValues }[];
}

type Point = number[];

/** Of the model's size: points nearer than this are one. */
const SAME = 1e-9;
/** The share of a side that may lack a counterpart, for rounding. */
const UNCOVERED = 1e-6;

const minus = (a: Point, b: Point): Point => a.map((x, i) => x - b[i]);
const dot = (a: Point, b: Point): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
const mix = (points: Point[], weights: ArrayLike<number>): Point =>
  points[0].map((_, i) => points.reduce((sum, point, k) => sum + weights[k] * point[i], 0));

/** Of the foot of a point in the plane of a facet. */
function barycentric([origin, ...others]: Point[], point: Point): Point {
  const [e, f] = others.map((corner) => minus(corner, origin));
  const p = minus(point, origin);
  if (!e) return [1];
  if (!f) return [1 - dot(p, e) / dot(e, e), dot(p, e) / dot(e, e)];
  const gram = dot(e, e) * dot(f, f) - dot(e, f) ** 2;
  const s = (dot(p, e) * dot(f, f) - dot(p, f) * dot(e, f)) / gram;
  const t = (dot(p, f) * dot(e, e) - dot(p, e) * dot(e, f)) / gram;
  return [1 - s - t, s, t];
}

/** The part of a simplex where an affine function is not negative, as simplices. An edge that crosses is split. */
function clip(simplex: Point[], height: (point: Point) => number, heights = simplex.map(height)): Point[][] {
  const [above, below] = [heights.findIndex((h) => h > 0), heights.findIndex((h) => h < 0)];
  if (above < 0 || below < 0) return above < 0 ? [] : [simplex];
  const share = heights[above] / (heights[above] - heights[below]);
  const cut = mix([simplex[above], simplex[below]], [1 - share, share]);
  return [above, below].flatMap((k) => clip(simplex.with(k, cut), height, heights.with(k, 0)));
}

function boxOf(points: Point[], margin = 0): number[] {
  const along = (i: number): number[] => points.map((point) => point[i] ?? 0);
  return [-1, 1].flatMap((sign) =>
    [0, 1, 2].map((i) => sign * (along(i).reduce((most, x) => Math.max(most, sign * x), -Infinity) + margin)),
  );
}

/** The facets of one side, with their corners in the model and in their elements' reference cells. */
function sideOf(space: Space, labels: readonly number[]): { facet: number; corners: Point[]; local: Point[] }[] {
  const { mesh, elementToNode, nodes } = space;
  const { count, shape } = referenceElement(space);
  const d = mesh.dimension;
  return Array.from(
    outerFacets(mesh).filter((facet) => labels.includes(mesh.facetLabels[facet])),
    (facet) => {
      const { element, wall } = sidesOf(space)[facet];
      const corners = shape.facets[wall].map((k) => [
        ...nodes.subarray(d * elementToNode[count * element + k]).subarray(0, d),
      ]);
      return { facet, corners, local: shape.facets[wall].map((k) => [...shape.corners[k]]) };
    },
  );
}

function refuse(mesh: Mesh, { place }: PeriodicPair, point: Point): never {
  throw new InputError(
    place,
    `the two boundaries of a periodic pair must be flat or meshed alike, and differ only by a shift, but ` +
      `the part near ${describePoint(point, mesh.dimension)} has no counterpart`,
  );
}

export function seamsOf(space: Space, pairs: readonly PeriodicPair[]): Seams {
  const { mesh } = space;
  const { dimension: d } = mesh;
  const reference = referenceElement(space);
  const same = SAME * meshDiameter(mesh);
  const twins = new Int32Array(nodeCount(space)).map((_, node) => node);
  const root = (node: number): number => (twins[node] === node ? node : root(twins[node]));
  const pieces: Seams['pieces'][number][] = [];

  for (const pair of pairs) {
    const [nears, unshifted] = [pair.labels, pair.opposite].map((labels) => sideOf(space, labels));
    if (nears.length === 0 || unshifted.length === 0) refuse(mesh, pair, [...nears, ...unshifted][0].corners[0]);
    const [from, to] = [nears, unshifted].map((side) => boxOf(side.flatMap(({ corners }) => corners)));
    const shift = minus(to, from).slice(0, d);
    const fars = unshifted.map((far) => ({ ...far, corners: far.corners.map((corner) => minus(corner, shift)) }));
    const boxes = new Hierarchy(Float64Array.from(fars.flatMap(({ corners }) => boxOf(corners, same))));
    const facing = nears.map(({ corners }) => {
      const box = boxOf(corners);
      const half = minus(box.slice(3), box).map((x) => x / 2);
      const found: typeof fars = [];
      boxes.search(
        Float64Array.from(half, (x, i) => box[i] + x),
        dot(half, half),
        (far, bound) => (found.push(fars[far]), bound),
      );
      return found;
    });
    const isAt = (a: Point, b: Point): boolean => Math.hypot(...minus(a, b)) <= same;

    const matches = nears.map(({ corners }, i) =>
      facing[i].find((far) => corners.every((corner) => far.corners.some((other) => isAt(corner, other)))),
    );
    if (nears.length === fars.length && matches.every((far) => far !== undefined)) {
      nears.forEach((near, i) => {
        const [own, others] = [near, matches[i]].map(({ facet }) => nodesOnFacet(space, facet));
        const gap = (a: number, b: number): number =>
          Math.hypot(...minus(minus([...positionsOf(space, [b])], shift), [...positionsOf(space, [a])]));
        for (const node of own) {
          twins[root(others.reduce((a, b) => (gap(node, b) < gap(node, a) ? b : a)))] = root(node);
        }
      });
      continue;
    }

    let covered = 0;
    nears.forEach((near, i) => {
      let shares = 0;
      for (const far of facing[i]) {
        const inFar = (point: Point): Point => barycentric(far.corners, point);
        if (!near.corners.every((corner) => isAt(corner, mix(far.corners, inFar(corner))))) continue;
        const parts = far.corners.reduce<Point[][]>(
          (kept, _, k) => kept.flatMap((part) => clip(part, (point) => inFar(point)[k])),
          [near.corners],
        );
        const [weights, nearPoints, farPoints]: number[][] = [[], [], []];
        for (const part of parts) {
          const [a, b, c] = part.map((point) => barycentric(near.corners, point));
          const share = Math.abs(c ? (b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1]) : b[1] - a[1]);
          const on = ({ corners, local }: typeof near): ReturnType<typeof ruleOn> =>
            ruleOn(
              part.map((point) => mix(local, barycentric(corners, point))),
              defaultDegree(space),
            );
          if (share < Number.EPSILON) continue;
          shares += share;
          weights.push(...on(near).weights.map((weight) => share * weight));
          nearPoints.push(...on(near).points);
          farPoints.push(...on(far).points);
        }
        const valuesOn = ({ facet }: typeof near, points: number[]): ElementValues => {
          const { element, wall } = sidesOf(space)[facet];
          const table = reference.tabulate(Float64Array.from(points), Float64Array.from(weights));
          return new ElementValues(space, table, wall).moveTo(element);
        };
        if (weights.length > 0) pieces.push({ near: valuesOn(near, nearPoints), far: valuesOn(far, farPoints) });
      }
      if (Math.abs(shares - 1) > UNCOVERED) refuse(mesh, pair, near.corners[0]);
      covered += facetMeasures(mesh)[near.facet];
    });
    const whole = fars.reduce((sum, { facet }) => sum + facetMeasures(mesh)[facet], 0);
    if (whole > (1 + UNCOVERED) * covered) refuse(mesh, pair, to.slice(3));
  }
  return { twins: twins.map((_, node) => root(node)), pieces };
}
