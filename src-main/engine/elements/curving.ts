/**
 * Bends the elements at a curved wall or interface. The nodes on the wall move on to its true shape, or on to the shape
 * that the remesher reads from the facets. The other nodes follow by the blending of Szabo and Babuska (1991), which
 * keeps the full order of convergence. An element that would fold over is bent less.
 */
import { facetCount, vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import type { Domain } from '../geometry/domain.ts';
import { ontoShapes } from '../geometry/patch-distance.ts';
import { isCurved } from '../metric/curvature.ts';
import { hasFittedWalls } from '../metric/volume.ts';
import { findChains } from '../remeshing/chains.ts';
import { findRuns } from '../remeshing/outline.ts';
import { readFaces } from '../remeshing/solid/faces.ts';
import type { SolidShape } from '../remeshing/solid/patches.ts';
import { dot, minus, plus, scaled, type Vector } from '../remeshing/solid/vector.ts';
import { ElementValues } from './element-values.ts';
import { referenceElement } from './reference.ts';
import { cornerWeights, elementCount, nodeCount, nodesOnFacet, type Space } from './space.ts';

type Shapes = Domain['patchShapes'];

/** At no quadrature point may the Jacobian fall below this share of that of the straight element. */
const LEAST_JACOBIAN = 0.1;
/** After so many halvings of its bend, an element is left straight. */
const HALVINGS = 4;

const pointOf = (all: Float64Array, d: number, i: number): Vector => [
  all[d * i],
  all[d * i + 1],
  d > 2 ? all[d * i + 2] : 0,
];

/** The shifts of the nodes on walls that are known only by their facets. In 2D such a wall is a cubic on each facet. */
function fittedShifts(space: Space, shapes: Shapes): Map<number, Vector> {
  const { mesh, nodes } = space;
  const { dimension: d, coordinates, facets, facetLabels } = mesh;
  const shifts = new Map<number, Vector>();
  const inner = (facet: number): number[] => nodesOnFacet(space, facet).filter((node) => node >= vertexCount(mesh));
  for (const chain of d === 2 ? findChains(mesh).filter(({ label }) => !shapes.has(label)) : []) {
    for (const { first, angles = [] } of findRuns(coordinates, chain, false)) {
      angles.forEach(([start, end], i) => {
        const at = (first + i) % chain.facets.length;
        const [tail, head] = [0, 1].map((k) => pointOf(coordinates, 2, chain.vertices[at + k]));
        const edge = minus(head, tail);
        for (const node of inner(chain.facets[at])) {
          const s = dot(minus(pointOf(nodes, 2, node), tail), edge) / dot(edge, edge);
          shifts.set(
            node,
            scaled([-edge[1], edge[0], 0], s * (1 - s) * ((1 - s) * Math.tan(start) + s * Math.tan(end))),
          );
        }
      });
    }
  }
  if (d === 2 || !hasFittedWalls(mesh, shapes)) return shifts;
  // Each corner offers a paraboloid through the facet's corners, and a node takes the mean of the offers.
  const offers = new Map<number, number>();
  readFaces(mesh, shapes).forEachCurved((facet, _, normal, form) => {
    if (shapes.has(facetLabels[facet])) return;
    const [a, b, c] = Array.from(facets.subarray(3 * facet, 3 * facet + 3), (v) => pointOf(coordinates, 3, v));
    const [e, f] = [minus(b, a), minus(c, a)];
    const gram = dot(e, e) * dot(f, f) - dot(e, f) ** 2;
    for (const node of inner(facet)) {
      const p = minus(pointOf(nodes, 3, node), a);
      const s = (dot(p, e) * dot(f, f) - dot(p, f) * dot(e, f)) / gram;
      const t = (dot(p, f) * dot(e, e) - dot(p, e) * dot(e, f)) / gram;
      const shift = scaled(normal, s * form(e, e) + t * form(f, f) - form(p, p));
      const count = (offers.get(node) ?? 0) + 1;
      const mean = shifts.get(node) ?? shift;
      offers.set(node, count);
      shifts.set(node, plus(mean, minus(shift, mean), 1 / count));
    }
  });
  return shifts;
}

/** For each node of a curved wall that is no vertex, all the true shapes that it lies on. */
function shapesAtNodes(space: Space, shapes: Shapes): Map<number, SolidShape[]> {
  const { mesh } = space;
  const found = new Map<number, SolidShape[]>();
  for (let facet = 0; facet < facetCount(mesh); facet++) {
    const shape = shapes.get(mesh.facetLabels[facet]);
    if (!shape || shape.type === 'flat') continue;
    for (const node of nodesOnFacet(space, facet)) {
      const known = found.get(node) ?? [];
      if (node >= vertexCount(mesh) && !known.includes(shape)) found.set(node, [...known, shape]);
    }
  }
  return new Map([...found].filter(([, own]) => own.some(isCurved)));
}

/** Gives the nodes off the edges the sum over the edges of l_a l_b phi(s), where s (1 - s) phi(s) is an edge's shift. */
function blend(space: Space, element: number, shifts: Float64Array): void {
  const { order, elementToNode, mesh } = space;
  const d = mesh.dimension;
  const { count, shape } = referenceElement(space);
  const weights = cornerWeights(space);
  const onEdge = (edge: number, k: number): number => elementToNode[count * element + d + (order - 1) * edge + k];
  for (let local = d + 1 + (order - 1) * shape.edges.length; local < count; local++) {
    const node = elementToNode[count * element + local];
    shifts.fill(0, d * node, d * (node + 1));
    shape.edges.forEach((ends, edge) => {
      const [a, b] = ends.map((corner) => weights[(d + 1) * local + corner]);
      for (let k = 1; k < order; k++) {
        let factor = (a * b) / ((k / order) * (1 - k / order));
        for (let j = 1; j < order; j++) if (j !== k) factor *= ((order * (1 + b - a)) / 2 - j) / (k - j);
        for (let i = 0; i < d; i++) shifts[d * node + i] += factor * shifts[d * onEdge(edge, k) + i];
      }
    });
  }
}

/** @param straight of simplices */
export function curvedSpace(straight: Space, shapes: Shapes): Space {
  const mesh: Mesh = straight.mesh;
  const d = mesh.dimension;
  if (straight.order === 1 || d === 1) return straight;
  const [fitted, onShapes] = [fittedShifts(straight, shapes), shapesAtNodes(straight, shapes)];
  if (fitted.size + onShapes.size === 0) return straight;

  const shifts = new Float64Array(d * nodeCount(straight));
  function moveToWalls(): void {
    for (const [node, shift] of fitted) shifts.set(shift.slice(0, d), d * node);
    for (const [node, own] of onShapes) {
      const start = pointOf(straight.nodes, d, node);
      shifts.set(minus(ontoShapes(own, plus(start, pointOf(shifts, d, node))), start).slice(0, d), d * node);
    }
  }
  const { count } = referenceElement(straight);
  const nodesOf = (element: number): Int32Array =>
    straight.elementToNode.subarray(count * element, count * (element + 1));
  const onWall = new Uint8Array(nodeCount(straight));
  for (const node of [...fitted.keys(), ...onShapes.keys()]) onWall[node] = 1;
  const bent: number[] = [];
  for (let element = 0; element < elementCount(straight); element++) {
    if (nodesOf(element).some((node) => onWall[node])) bent.push(element);
  }
  moveToWalls();
  for (const element of bent) blend(straight, element, shifts);
  // The nodes inside the faces of tetrahedra have only been blended so far.
  if (d === 3 && straight.order > 2) moveToWalls();

  const space = { ...straight, nodes: straight.nodes.map((x, i) => x + shifts[i]) };
  const [before, after] = [new ElementValues(straight), new ElementValues(space)];
  const isFolded = (element: number): boolean => {
    const least = LEAST_JACOBIAN * before.moveTo(element).determinants[0];
    return !after.moveTo(element).determinants.every((determinant) => determinant > least);
  };
  for (let round = 0, folded = bent.filter(isFolded); folded.length > 0; round++, folded = bent.filter(isFolded)) {
    for (const node of new Set(folded.flatMap((element) => [...nodesOf(element)]))) {
      for (let i = d * node; i < d * (node + 1); i++) {
        space.nodes[i] = straight.nodes[i] + (shifts[i] *= round < HALVINGS ? 0.5 : 0);
      }
    }
  }
  return space;
}
