/** Integrals and extremes of an expression on any elements, and the true error there. */
import type { ScalarField } from '../../../src-shared/field.ts';
import { ElementValues, facetValues } from '../elements/element-values.ts';
import { referenceElement } from '../elements/reference.ts';
import { cellsPerElement, elementCount, sidesOf, type Space } from '../elements/space.ts';
import type { Support } from '../model.ts';
import { ERROR_POINTS, membersOf } from './reductions.ts';

/** Of the elements with the best nodes, so many are searched for an extreme between the nodes. */
const CANDIDATES = 12;
/** Each round of that search looks at a smaller copy of the element, round the best point so far. */
const SEARCH = { rounds: 24, shrinking: 0.7, order: 4 };

/** Moves over the elements or facets of a support, and hands over the solution at their quadrature points. */
export function sweep(
  space: Space,
  u: Float64Array,
  support: Support,
  visit: (values: ElementValues, here: Float64Array) => void,
): void {
  const degree = 2 * space.order + (space.mesh.dimension === 3 ? 2 : 4);
  const inside = new ElementValues(space, referenceElement(space).table(degree));
  const onFacet = support.kind === 'boundaries' ? facetValues(space, degree) : undefined;
  const each = cellsPerElement(space.shape);
  let here = new Float64Array(0);
  for (const member of membersOf(space.mesh, support)) {
    if (!onFacet && member % each > 0) continue;
    const values = onFacet ? onFacet(member) : inside.moveTo(member / each);
    if (here.length === 0) here = new Float64Array(values.count);
    for (let q = 0; q < values.count; q++) here[q] = values.valueOf(u, q);
    visit(values, here);
  }
}

export function integrateElements(
  space: Space,
  u: Float64Array,
  of: ScalarField,
  support: Support,
): { integral: number; measure: number } {
  const total = { integral: 0, measure: 0 };
  let out = new Float64Array(0);
  sweep(space, u, support, ({ points, dimension, count, dx }, here) => {
    if (out.length === 0) out = new Float64Array(count);
    of.evaluate(points, dimension, count, out, { u: here });
    for (let q = 0; q < count; q++) {
      total.integral += dx[q] * out[q];
      total.measure += dx[q];
    }
  });
  return total;
}

export interface Extreme {
  readonly value: number;
  readonly point: readonly number[];
}

/** @param sign 1 for the maximum, -1 for the minimum */
export function extremeOnElements(
  space: Space,
  u: Float64Array,
  of: ScalarField,
  support: Support,
  sign: number,
): Extreme {
  const d = space.mesh.dimension;
  const reference = referenceElement(space);
  const places = Array.from(membersOf(space.mesh, support), (member) =>
    support.kind === 'boundaries'
      ? sidesOf(space)[member]
      : { element: Math.floor(member / cellsPerElement(space.shape)), wall: -1 },
  );
  function nodesOf(order: number, wall: number): Float64Array {
    const { nodes, facetNodes } = referenceElement({ shape: space.shape, order });
    return wall < 0
      ? nodes
      : Float64Array.from(facetNodes[wall].flatMap((node) => [...nodes.subarray(d * node, d * (node + 1))]));
  }
  const [here, out] = [0, 1].map(() => new Float64Array(referenceElement({ shape: space.shape, order: 5 }).count));
  function bestOf(values: ElementValues): number {
    for (let q = 0; q < values.count; q++) here[q] = values.valueOf(u, q);
    of.evaluate(values.points, d, values.count, out, { u: here });
    let best = 0;
    for (let q = 1; q < values.count; q++) if (sign * out[q] > sign * out[best]) best = q;
    return best;
  }
  const atNodes = [-1, ...reference.shape.walls.keys()].map(
    (wall) => new ElementValues(space, reference.tabulate(nodesOf(space.order, wall))),
  );
  const ranked = places
    .map((place) => ({ ...place, value: out[bestOf(atNodes[place.wall + 1].moveTo(place.element))] }))
    .sort((a, b) => sign * (b.value - a.value));

  let extreme: Extreme = { value: -sign * Infinity, point: [] };
  for (const { element, wall } of ranked.slice(0, CANDIDATES)) {
    const lattice = nodesOf(SEARCH.order, wall);
    let centre = lattice.slice(0, d);
    for (let round = 0; round < SEARCH.rounds; round++) {
      const points = Float64Array.of(
        ...centre,
        ...lattice.map((x, i) => centre[i % d] + SEARCH.shrinking ** round * (x - centre[i % d])),
      );
      const values = new ElementValues(space, reference.tabulate(points)).moveTo(element);
      const best = bestOf(values);
      centre = points.slice(d * best, d * (best + 1));
      if (sign * out[best] > sign * extreme.value)
        extreme = { value: out[best], point: [...values.points.subarray(d * best, d * (best + 1))] };
    }
  }
  return extreme;
}

/** By element, the integral of the square of a field less `exact`, or of the field alone. */
export function squaresOnElements(space: Space, u: Float64Array, exact?: ScalarField): Float64Array {
  const { dimension: d } = space.mesh;
  const perAxis = exact ? Math.min(Math.floor((ERROR_POINTS / elementCount(space)) ** (1 / d)), 10) : 0;
  const degree = Math.max(2 * perAxis - 1, 2 * space.order + (exact ? 4 : 0));
  const values = new ElementValues(space, referenceElement(space).table(degree));
  const truth = new Float64Array(values.count);
  return new Float64Array(elementCount(space)).map((_, element) => {
    const { points, count, dx } = values.moveTo(element);
    exact?.evaluate(points, d, count, truth);
    let square = 0;
    for (let q = 0; q < count; q++) square += dx[q] * (values.valueOf(u, q) - truth[q]) ** 2;
    return square;
  });
}
