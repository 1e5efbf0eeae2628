/**
 * Hanging nodes, as quadtrees and octrees have them. Left alone they would be slits in the domain.
 *
 *      c                 c
 *     / \               /|\
 *    a---b     ->      a-m-b
 *    a-m-b             a-m-b
 */
import { vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { edgeLength } from '../../engine/mesh/measures.ts';
import { orientationIn } from '../../engine/mesh/orientation.ts';
import { cellNeighbours, vertexFacets } from '../../engine/mesh/topology.ts';

/** How far from an edge, as a share of its length, a node hangs on it: what single precision leaves in a fine mesh. */
const OFF_EDGE = 1e-4;

/** By the edge from a to b, as a * count + b: the vertices that hang on it, from a on. */
function hangingVertices(mesh: Mesh): Map<number, number[]> {
  const { cells } = mesh;
  const onward = new Map<number, number[]>();
  const neighbours = cellNeighbours(mesh);
  for (let side = neighbours.indexOf(-1); side >= 0; side = neighbours.indexOf(-1, side + 1)) {
    const at = side - (side % 3);
    const [a, b] = [cells[at + ((side + 1) % 3)], cells[at + ((side + 2) % 3)]];
    if (!onward.get(a)?.push(b)) onward.set(a, [b]);
  }
  const hanging = new Map<number, number[]>();
  for (const [a, ends] of onward) {
    for (const b of ends) {
      const length = edgeLength(mesh, a, b);
      const leadsBack = (from: number) => (v: number) =>
        edgeLength(mesh, v, a) < edgeLength(mesh, from, a) &&
        edgeLength(mesh, v, b) <= length &&
        Math.abs(orientationIn(mesh, a, b, v, v)) <= OFF_EDGE * length ** 2;
      const path: number[] = [];
      let v: number | undefined = b;
      while ((v = onward.get(v)?.find(leadsBack(v))) !== undefined && v !== a) path.push(v);
      if (v === a && path.length > 0) hanging.set(a * vertexCount(mesh) + b, path.reverse());
    }
  }
  return hanging;
}

/** In the plane: the cells with those divided that a node hangs on, and the old cell of each. Nothing if none hangs. */
export function withoutHangingNodes(mesh: Mesh): { cells: Int32Array; parents: Int32Array } | undefined {
  const hanging = hangingVertices(mesh);
  if (hanging.size === 0) return undefined;
  const count = vertexCount(mesh);
  const cells: number[] = [];
  const parents: number[] = [];
  const add = (corners: readonly number[], parent: number): void => {
    for (let k = 0; k < 3; k++) {
      const [a, b, c] = [corners[k], corners[(k + 1) % 3], corners[(k + 2) % 3]];
      const between = hanging.get(a * count + b);
      if (!between) continue;
      hanging.delete(a * count + b);
      return [...between, b].forEach((v, i) => add([between[i - 1] ?? a, v, c], parent));
    }
    cells.push(...corners);
    parents.push(parent);
  };
  for (let at = 0; at < mesh.cells.length; at += 3) add([...mesh.cells.subarray(at, at + 3)], at / 3);
  return { cells: Int32Array.from(cells), parents: Int32Array.from(parents) };
}

/** In space: a facet with an edge in whose middle a vertex of another facet hangs, and that vertex. */
export function hangingInSpace(mesh: Mesh): { facet: number; vertex: number } | undefined {
  const { facets, coordinates: p } = mesh;
  const { start, items } = vertexFacets(mesh);
  const degree = (v: number): number => start[v + 1] - start[v];
  const has = (facet: number, v: number): boolean =>
    facets[3 * facet] === v || facets[3 * facet + 1] === v || facets[3 * facet + 2] === v;
  for (let at = 0; at < facets.length; at++) {
    const a = facets[at];
    const b = facets[at - (at % 3) + ((at + 1) % 3)];
    const [near, far] = degree(a) < degree(b) ? [a, b] : [b, a];
    const reach = (OFF_EDGE * edgeLength(mesh, a, b)) ** 2;
    for (let i = 3 * start[near]; i < 3 * start[near + 1]; i++) {
      const v = facets[3 * items[(i / 3) | 0] + (i % 3)];
      let off = 0;
      for (let axis = 0; axis < 3; axis++) off += (p[3 * v + axis] - (p[3 * a + axis] + p[3 * b + axis]) / 2) ** 2;
      if (off > reach) continue;
      const around = [...items.subarray(start[v], start[v + 1])];
      const thin = around.some((facet) => has(facet, a) && has(facet, b));
      if (!thin && around.some((facet) => has(facet, far))) return { facet: Math.floor(at / 3), vertex: v };
    }
  }
  return undefined;
}
