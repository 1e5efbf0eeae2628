/** From simplices on a file's nodes to the cells of a `Mesh`: on the vertices in use, positive, and with no overlap. */
import { vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { orientationIn } from '../../engine/mesh/orientation.ts';
import { pairSides } from '../../engine/mesh/pairing.ts';
import { knowNeighbours } from '../../engine/mesh/topology.ts';

/** Throws an InputError at the stored cell that a cell comes from. */
export type CellFailure = (cell: number, reason: string) => never;

/** By dimension and local vertex: the opposite facet of a positive cell, facing outward. */
// prettier-ignore
export const OUTWARD: Record<number, number[][]> = {
  2: [[1, 2], [2, 0], [0, 1]],
  3: [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]],
};

export interface Numbering {
  /** -1 for a node that is no corner of a cell. */
  readonly nodeToVertex: Int32Array;
  /** Ascending. */
  readonly vertexToNode: Int32Array;
}

export function numberVertices(cells: Int32Array, nodeCount: number): Numbering {
  const nodeToVertex = new Int32Array(nodeCount).fill(-1);
  for (let i = 0; i < cells.length; i++) nodeToVertex[cells[i]] = 0;
  const vertexToNode = new Int32Array(nodeCount);
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (nodeToVertex[node] < 0) continue;
    vertexToNode[count] = node;
    nodeToVertex[node] = count++;
  }
  return { nodeToVertex, vertexToNode: vertexToNode.slice(0, count) };
}

/** @param added the coordinates of the nodes that follow the file's */
export function coordinatesOf(
  nodes: Int32Array,
  axes: readonly number[],
  points: Float64Array,
  added: readonly number[],
): Float64Array {
  const coordinates = new Float64Array(axes.length * nodes.length);
  for (let v = 0, i = 0; v < nodes.length; v++) {
    for (let k = 0; k < axes.length; k++) {
      const at = 3 * nodes[v] + axes[k];
      coordinates[i++] = at < points.length ? points[at] : added[at - points.length];
    }
  }
  return coordinates;
}

export function orientCells(mesh: Mesh, fail: CellFailure): void {
  const { cells, dimension } = mesh;
  for (let cell = 0, at = 0; at < cells.length; cell++, at += dimension + 1) {
    const sign = orientationIn(mesh, cells[at], cells[at + 1], cells[at + 2], cells[at + dimension]);
    if (!Number.isFinite(sign)) fail(cell, 'is too large to compute with');
    if (sign === 0) fail(cell, dimension === 2 ? 'has no area' : 'has no volume');
    if (sign > 0) continue;
    const second = cells[at + 1];
    cells[at + 1] = cells[at + 2];
    cells[at + 2] = second;
  }
}

export function refuseOverlaps(mesh: Mesh, fail: CellFailure): void {
  const { cells, dimension } = mesh;
  const corners = dimension + 1;
  const { neighbours, isSound } = pairSides(cells, corners, vertexCount(mesh));
  knowNeighbours(mesh, neighbours);
  if (isSound) return;
  const outward = OUTWARD[dimension];
  for (let cell = 0, at = 0; at < cells.length; cell++, at += corners) {
    for (let k = 0; k < corners; k++) {
      const other = neighbours[at + k];
      if (other < 0) continue;
      let twin = corners * other;
      const end = twin + corners;
      while (twin < end && neighbours[twin] !== cell) twin++;
      if (twin < end && other < cell) continue;
      const facet = outward[k];
      // Both cells are positive, so they lie on two sides of their facet if they run round it in opposite ways.
      const facing = outward[twin === end ? 0 : twin - corners * other];
      const first = cells[at + facet[0]];
      let same = 0;
      while (same < dimension - 1 && cells[corners * other + facing[same]] !== first) same++;
      const alike =
        dimension === 2 ? same === 0 : cells[corners * other + facing[(same + 1) % 3]] === cells[at + facet[1]];
      if (twin === end || alike) {
        fail(Math.max(cell, other), 'overlaps a neighbour: the mesh is folded there');
      }
    }
  }
}
