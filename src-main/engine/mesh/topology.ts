/** Who touches whom in a simplicial mesh of any dimension. */
import { cellCount, facetCount, perMesh, vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { pairSides } from './pairing.ts';

/** Lists in compressed form: list `i` is `items[start[i] .. start[i + 1])`. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** For each of `count` vertices, the cells that have it, ascending. */
export function aroundVertices(cells: Int32Array, corners: number, count: number): Adjacency {
  const start = new Int32Array(count + 1);
  for (let i = 0; i < cells.length; i++) start[cells[i] + 1]++;
  for (let v = 0; v < count; v++) start[v + 1] += start[v];
  const next = start.slice(0, count);
  const items = new Int32Array(cells.length);
  for (let cell = 0, i = 0; i < cells.length; cell++) {
    for (let k = 0; k < corners; k++) items[next[cells[i++]]++] = cell;
  }
  return { start, items };
}

/** The cells around each vertex, ascending. */
export const vertexCells = perMesh((mesh) => aroundVertices(mesh.cells, mesh.dimension + 1, vertexCount(mesh)));

/** The labelled facets around each vertex, ascending. */
export const vertexFacets = perMesh((mesh) => aroundVertices(mesh.facets, mesh.dimension, vertexCount(mesh)));

function unsortedNeighbours(cells: Int32Array, corners: number, around: Adjacency): Adjacency {
  const seenFrom = new Int32Array(around.start.length - 1).fill(-1);
  const start = new Int32Array(seenFrom.length + 1);
  // Room for cells that share no edge. Pages that stay untouched cost nothing.
  const items = new Int32Array((corners - 1) * cells.length + seenFrom.length + 1);
  for (let v = 0, count = 0; v < seenFrom.length; v++) {
    for (let i = around.start[v]; i < around.start[v + 1]; i++) {
      for (let at = corners * around.items[i], end = at + corners; at < end; at++) {
        const w = (items[count] = cells[at]);
        // Counts it if it is new, without a branch, which could not be predicted.
        count += (seenFrom[w] - v) >>> 31;
        seenFrom[w] = v;
      }
    }
    start[v + 1] = count;
  }
  return { start, items: items.subarray(0, start[seenFrom.length]) };
}

/** For each of `count` items, all that share a group with it, ascending. The groups have `size` items each. */
export function groupMates(
  groups: Int32Array,
  size: number,
  count: number,
  around = aroundVertices(groups, size, count),
): Adjacency {
  const { start, items: unsorted } = unsortedNeighbours(groups, size, around);
  const next = start.slice(0, -1);
  const items = new Int32Array(unsorted.length);
  // The pattern is symmetric, so filing v under w as v ascends leaves every list sorted.
  for (let v = 0; v < next.length; v++)
    for (let at = start[v]; at < start[v + 1]; at++) items[next[unsorted[at]]++] = v;
  return { start, items };
}

/** Each vertex and those that share an edge with it, ascending: the pattern of a matrix on linear elements. */
export const vertexNeighbours = perMesh((mesh) =>
  groupMates(mesh.cells, mesh.dimension + 1, vertexCount(mesh), vertexCells(mesh)),
);

/**
 * The first cell other than `except` that has the facet a, b (and c in 3D; otherwise pass b again), as
 * (dimension + 1) x cell + the local index of the opposite vertex; or -1.
 */
function findSide(mesh: Mesh, around: Adjacency, a: number, b: number, c: number, except: number): number {
  const { cells } = mesh;
  const corners = mesh.dimension + 1;
  for (let i = around.start[a]; i < around.start[a + 1]; i++) {
    const cell = around.items[i];
    if (cell === except) continue;
    let others = 0;
    let opposite = -1;
    for (let at = corners * cell, end = at + corners; at < end && others < 2; at++) {
      const v = cells[at];
      if (v === a || v === b || v === c) continue;
      others++;
      opposite = at;
    }
    if (others === 1) return opposite;
  }
  return -1;
}

/** Neighbours that are known before they are asked for, with -1 for all others. */
const inherited = new WeakMap<Mesh, Int32Array>();
const complete = new WeakMap<Mesh, Int32Array>();

/** For a mesh whose maker has them at hand. */
export function knowNeighbours(mesh: Mesh, neighbours: Int32Array): void {
  complete.set(mesh, neighbours);
}

/**
 * Lets a mesh that was made by an edit keep the neighbours of the cells that stayed, so that only the rest is searched.
 *
 * @param oldToNew for each cell of `from`, its number in `to`, or -1
 */
export function inheritNeighbours(from: Mesh, to: Mesh, oldToNew: Int32Array): void {
  const corners = from.dimension + 1;
  const before = cellNeighbours(from);
  const after = new Int32Array(to.cells.length).fill(-1);
  for (let cell = 0; cell < oldToNew.length; cell++) {
    for (let k = 0; k < corners && oldToNew[cell] >= 0; k++) {
      const other = before[corners * cell + k];
      if (other >= 0) after[corners * oldToNew[cell] + k] = oldToNew[other];
    }
  }
  inherited.set(to, after);
}

/** Stride dimension + 1: entry k is the cell across the facet opposite local vertex k, or -1 on the outer boundary. */
export const cellNeighbours = perMesh((mesh): Int32Array => {
  const known = complete.get(mesh);
  if (known) return known;
  const { cells, dimension } = mesh;
  const corners = dimension + 1;
  const neighbours = inherited.get(mesh);
  if (!neighbours) return pairSides(cells, corners, vertexCount(mesh)).neighbours;
  const around = vertexCells(mesh);
  for (let cell = 0, count = cellCount(mesh); cell < count; cell++) {
    for (let k = 0, at = corners * cell; k < corners; k++) {
      if (neighbours[at + k] >= 0) continue;
      const a = cells[at + ((k + 1) % corners)];
      const b = cells[at + ((k + 2) % corners)];
      const side = findSide(mesh, around, a, b, cells[at + ((k + dimension) % corners)], cell);
      if (side < 0) continue;
      neighbours[at + k] = Math.floor(side / corners);
      neighbours[side] = cell;
    }
  }
  return neighbours;
});

const knownSides = new WeakMap<Mesh, Int32Array>();

/** For a mesh whose maker has them at hand. Of two cells, the side must be that of the first. */
export function knowFacetSides(mesh: Mesh, sides: Int32Array): void {
  knownSides.set(mesh, sides);
}

/** For each labelled facet, a cell that has it, as (dimension + 1) x cell + the local index of the opposite vertex. */
export const facetSides = perMesh((mesh): Int32Array => {
  const { facets, dimension } = mesh;
  const known = knownSides.get(mesh);
  if (known) return known;
  const around = vertexCells(mesh);
  return Int32Array.from({ length: facetCount(mesh) }, (_, facet) => {
    const at = dimension * facet;
    return findSide(mesh, around, facets[at], facets[at + (dimension >> 1)], facets[at + dimension - 1], -1);
  });
});

/** The labelled facets that lie on the outer boundary. */
export const outerFacets = perMesh((mesh): Int32Array => {
  const neighbours = cellNeighbours(mesh);
  const sides = facetSides(mesh);
  return sides.map((_, facet) => facet).filter((facet) => neighbours[sides[facet]] < 0);
});
