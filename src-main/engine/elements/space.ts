/** The continuous Lagrange functions on a mesh: the numbering of their nodes, and which element has which facet. */
import { cellCount, perMesh, vertexCount, type CellShape, type Elements, type Mesh } from '../../../src-shared/mesh.ts';
import { facetSides } from '../mesh/topology.ts';
import { referenceElement, SHAPES, type ReferenceElement } from './reference.ts';
import type { Subspace } from './subspace.ts';

export interface Space extends Elements {
  readonly mesh: Mesh;
  /** Of a mapped grid, the nodes before the map: the coordinates in which its functions are polynomials. */
  readonly chart?: Float64Array;
  /** The functions that a solution is confined to, if not all. */
  readonly subspace?: Subspace;
}

export const cellsPerElement = (shape: CellShape): number => (shape === 'quadrilateral' ? 2 : 1);
export const elementCount = ({ mesh, shape }: Pick<Space, 'mesh' | 'shape'>): number =>
  cellCount(mesh) / cellsPerElement(shape);
export const nodeCount = ({ nodes, mesh }: Space): number => nodes.length / mesh.dimension;
export const elementLabel = ({ mesh, shape }: Space, element: number): number =>
  mesh.cellLabels[cellsPerElement(shape) * element];

function cornersOf({ cells }: Mesh, shape: CellShape): Int32Array {
  if (shape !== 'quadrilateral') return cells;
  return new Int32Array((4 * cells.length) / 6).map((_, i) => cells[6 * (i >> 2) + (i % 4 === 3 ? 5 : i % 4)]);
}

/** The functions of order 1 at each node of an element, stride the number of corners. */
export const cornerWeights = (kind: Pick<Elements, 'shape' | 'order'>): Float64Array =>
  weightsIn(referenceElement(kind));
const weightsIn = perMesh(
  ({ name, nodes }: ReferenceElement) => referenceElement({ shape: name, order: 1 }).tabulate(nodes).values,
);

/**
 * With straight edges. A node is known to its neighbours by the vertices that it lies between and its weight of each.
 * It is filed under the lowest of them.
 */
export function straightSpace(mesh: Mesh, shape: CellShape, order: number, axisymmetric = false): Space {
  const corners = cornersOf(mesh, shape);
  if (order === 1) return { mesh, shape, order, axisymmetric, nodes: mesh.coordinates, elementToNode: corners };
  const { dimension: d, coordinates } = mesh;
  const [n, width] = [referenceElement({ shape, order }).count, SHAPES[shape].corners.length];
  const weights = cornerWeights({ shape, order });
  const shares = Int32Array.from(weights, (weight) => Math.round(order * weight));
  const between = Array.from({ length: n }, (_, node) =>
    SHAPES[shape].corners.flatMap((_, k) => (weights[width * node + k] > 1e-9 ? k : [])),
  );

  const elementToNode = new Int32Array((n * corners.length) / width);
  let count = vertexCount(mesh);
  const nodes = new Float64Array(d * (count + elementToNode.length));
  nodes.set(coordinates);
  const latest = new Int32Array(count).fill(-1);
  // By node: the highest and the middle vertex, the shares of the lowest and the highest, and the node filed before it.
  const files = new Int32Array(4 * (count + elementToNode.length));
  for (let at = 0, out = 0; at < corners.length; at += width) {
    for (let node = 0; node < n; node++, out++) {
      const own = between[node];
      if (own.length === 1) {
        elementToNode[out] = corners[at + node];
        continue;
      }
      let found = -1;
      if (own.length <= d) {
        let [low, high, mixed] = [own[0], own[0], 0];
        for (const k of own) {
          if (corners[at + k] < corners[at + low]) low = k;
          if (corners[at + k] > corners[at + high]) high = k;
          mixed ^= corners[at + k];
        }
        const [lowest, highest] = [corners[at + low], corners[at + high]];
        const code = (order + 1) * shares[width * node + low] + shares[width * node + high];
        for (found = latest[lowest]; found >= 0; found = files[4 * found + 3]) {
          if (files[4 * found] === highest && files[4 * found + 1] === mixed && files[4 * found + 2] === code) break;
        }
        if (found < 0) {
          files.set([highest, mixed, code, latest[lowest]], 4 * count);
          latest[lowest] = count;
        }
      }
      if (found < 0) {
        found = count++;
        for (let i = 0; i < d; i++) {
          // From one corner, so that a node on a wall along an axis lies on it exactly.
          const first = coordinates[d * corners[at + own[0]] + i];
          let offset = 0;
          for (const k of own) offset += weights[width * node + k] * (coordinates[d * corners[at + k] + i] - first);
          nodes[d * found + i] = first + offset;
        }
      }
      elementToNode[out] = found;
    }
  }
  return { mesh, shape, order, axisymmetric, nodes: nodes.slice(0, d * count), elementToNode };
}

export interface Side {
  readonly element: number;
  /** Which of the element's facets it is. */
  readonly wall: number;
}

/** For each labelled facet of the mesh, an element that has it. */
export const sidesOf = perMesh((space: Space): Side[] => {
  const { mesh, shape, elementToNode } = space;
  const { dimension: d, facets } = mesh;
  const n = referenceElement(space).count;
  return Array.from(facetSides(mesh), (side, facet) => {
    const element = Math.floor(side / (d + 1) / cellsPerElement(shape));
    const vertices = facets.subarray(d * facet, d * (facet + 1));
    const has = (k: number): boolean => vertices.includes(elementToNode[n * element + k]);
    return { element, wall: SHAPES[shape].facets.findIndex((corners) => corners.every(has)) };
  });
});

export function nodesOnFacet(space: Space, facet: number): number[] {
  const { element, wall } = sidesOf(space)[facet];
  const { count, facetNodes } = referenceElement(space);
  return facetNodes[wall].map((node) => space.elementToNode[count * element + node]);
}

/** The positions of some nodes. */
export function positionsOf({ nodes, mesh: { dimension: d } }: Space, chosen: ArrayLike<number>): Float64Array {
  return new Float64Array(d * chosen.length).map((_, i) => nodes[d * chosen[Math.floor(i / d)] + (i % d)]);
}

/** Interpolates a field of stride `width` on to another order of elements on the same mesh. */
export function changeOrder(from: Space, to: Space, field: Float64Array, width = 1): Float64Array {
  const [source, target] = [referenceElement(from), referenceElement(to)];
  const { values } = source.tabulate(target.nodes);
  const carried = new Float64Array(width * nodeCount(to));
  for (let element = 0, count = elementCount(to); element < count; element++) {
    const at = source.count * element;
    for (let node = 0; node < target.count; node++) {
      for (let i = 0; i < width; i++) {
        const first = field[width * from.elementToNode[at] + i];
        let rise = 0;
        for (let k = 1; k < source.count; k++) {
          rise += values[source.count * node + k] * (field[width * from.elementToNode[at + k] + i] - first);
        }
        carried[width * to.elementToNode[target.count * element + node] + i] = first + rise;
      }
    }
  }
  return carried;
}
