/** Finds a point or a segment in a mesh. Each is one pass over the cells, which suits a handful of outputs. */
import type { ScalarField } from '../../../src-shared/field.ts';
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import { Locator } from '../elements/locator.ts';
import { Simplex } from '../elements/simplex.ts';
import type { Domain } from '../geometry/domain.ts';
import { meshDiameter } from '../mesh/measures.ts';
import { facetSides, outerFacets } from '../mesh/topology.ts';
import type { Solution } from '../physics/physics.ts';

/** A barycentric coordinate this far below zero still counts as inside: rounding, on a cell stretched 1e6 times. */
const INSIDE = 1e-8;
/** A point this near a wall, as a share of the model's size, is on it: coordinates are typed to six digits or so. */
const ON_WALL = 1e-6;
/** How far a curved wall may bulge beyond a facet, as a share of the facet's size; an arc of 1/16 turn gives 0.05. */
const BULGE = 0.07;

export interface Location {
  readonly cell: number;
  /** Barycentric coordinates. */
  readonly weights: Float64Array;
}

export function valueAt(mesh: Mesh, field: Float64Array, { cell, weights }: Location): number {
  return weights.reduce((sum, weight, k) => sum + weight * field[mesh.cells[weights.length * cell + k]], 0);
}

/** Returns a function that gives an expression of the solution at a point, which has been found in the mesh. */
export function pointValues(
  { mesh, space, u }: Solution,
  of: ScalarField,
): (point: readonly number[], location: Location) => number {
  const locator = space && new Locator(space);
  const out = new Float64Array(1);
  return (point, location) => {
    if (locator) locator.cell = location.cell;
    const here = locator ? locator.find(point).valueOf(u) : valueAt(mesh, u, location);
    of.evaluate(Float64Array.from(point), mesh.dimension, 1, out, { u: Float64Array.of(here) });
    return out[0];
  };
}

const minus = (a: readonly number[], b: readonly number[]): number[] => a.map((value, i) => value - b[i]);
const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The point of a segment or triangle that is nearest to `point`; of a point, itself. */
function nearestOn(corners: readonly number[][], point: readonly number[]): number[] {
  const [origin, ...others] = corners;
  if (others.length === 0) return origin;
  const offset = minus(point, origin);
  const [a, b] = others.map((corner) => minus(corner, origin));
  if (corners.length === 2) {
    const along = Math.min(Math.max(dot(offset, a) / dot(a, a), 0), 1);
    return origin.map((value, i) => value + along * a[i]);
  }
  const determinant = dot(a, a) * dot(b, b) - dot(a, b) ** 2;
  const s = (dot(offset, a) * dot(b, b) - dot(offset, b) * dot(a, b)) / determinant;
  const t = (dot(offset, b) * dot(a, a) - dot(offset, a) * dot(a, b)) / determinant;
  if (s >= 0 && t >= 0 && s + t <= 1) return origin.map((value, i) => value + s * a[i] + t * b[i]);
  const distance = (candidate: number[]): number => Math.hypot(...minus(candidate, point));
  return corners
    .map((corner, k) => nearestOn([corner, corners[(k + 1) % 3]], point))
    .reduce((best, candidate) => (distance(candidate) < distance(best) ? candidate : best));
}

/** The nearest point of the outer boundary, if `point` may lie on the true wall there. */
function locateOnWall(mesh: Mesh, shapes: Domain['patchShapes'], point: readonly number[]): Location | undefined {
  const { dimension: d } = mesh;
  let best: { facet: number; foot: number[]; distance: number } | undefined;
  for (const facet of outerFacets(mesh)) {
    const corners = Array.from(mesh.facets.subarray(d * facet, d * (facet + 1)), (v) => {
      return Array.from(mesh.coordinates.subarray(d * v, d * (v + 1)));
    });
    const foot = nearestOn(corners, point);
    const distance = Math.hypot(...minus(foot, point));
    const size = Math.max(...corners.map((corner, k) => Math.hypot(...minus(corner, corners[(k + 1) % d]))));
    const type = shapes.get(mesh.facetLabels[facet])?.type;
    const flat = type === 'flat' || type === 'plane';
    const reach = ON_WALL * meshDiameter(mesh) + (flat ? 0 : BULGE * size);
    if (distance <= reach && distance < (best?.distance ?? Infinity)) best = { facet, foot, distance };
  }
  if (!best) return undefined;
  const simplex = new Simplex(mesh);
  const location = { cell: Math.floor(facetSides(mesh)[best.facet] / (d + 1)), weights: new Float64Array(d + 1) };
  simplex.moveTo(location.cell);
  simplex.barycentric(best.foot, location.weights);
  return location;
}

export function locatePoint(mesh: Mesh, shapes: Domain['patchShapes'], point: readonly number[]): Location | undefined {
  const simplex = new Simplex(mesh);
  const weights = new Float64Array(simplex.corners);
  const position = Float64Array.from(point);
  for (let cell = 0, count = cellCount(mesh); cell < count; cell++) {
    simplex.moveTo(cell);
    simplex.barycentric(position, weights);
    let k = 0;
    while (k < weights.length && weights[k] >= -INSIDE) k++;
    if (k === weights.length) return { cell, weights };
  }
  return locateOnWall(mesh, shapes, point);
}

/** A stretch of a segment inside one cell, as shares of the segment's length. */
export interface Crossing {
  readonly cell: number;
  readonly enter: number;
  readonly leave: number;
}

/** The cells that a segment crosses, in order. Each goes further than the one before; gaps are outside the mesh. */
export function locateSegment(mesh: Mesh, from: readonly number[], to: readonly number[]): Crossing[] {
  const simplex = new Simplex(mesh);
  const ends = Float64Array.of(...from, ...to);
  const atStart = new Float64Array(simplex.corners);
  const atEnd = new Float64Array(simplex.corners);
  const crossings: Crossing[] = [];
  for (let cell = 0, count = cellCount(mesh); cell < count; cell++) {
    simplex.moveTo(cell);
    simplex.barycentric(ends, atStart);
    simplex.barycentric(ends, atEnd, mesh.dimension);
    let enter = 0;
    let leave = 1;
    for (let k = 0; k < simplex.corners; k++) {
      const a = atStart[k] + INSIDE;
      const b = atEnd[k] + INSIDE;
      if (a < 0 && b < 0) leave = -1;
      else if (a < 0) enter = Math.max(enter, a / (a - b));
      else if (b < 0) leave = Math.min(leave, a / (a - b));
    }
    if (enter < leave) crossings.push({ cell, enter, leave });
  }
  crossings.sort((a, b) => a.enter - b.enter || a.cell - b.cell);
  let reached = -1;
  return crossings.filter(({ leave }) => leave > reached && (reached = leave) >= 0);
}
