/** The tables that the caller fills: the input mesh, and its surface as engine/remeshing/solid/ describes it. */
import { commonColumn } from '../remesh/common/storage.ts';

export const NONE = -1;

export const coordinates = commonColumn<f64>(3);
/** The lower triangle by rows. */
export const logMetrics = commonColumn<f64>(6);
export const inputCells = commonColumn<i32>(4);
/** Entry k is the cell opposite vertex k, or NONE. */
export const inputNeighbours = commonColumn<i32>(4);
export const regions = commonColumn<i32>(1);
/** By vertex: INSIDE, SURFACE, RIDGE or CORNER. */
export const kinds = commonColumn<i32>(1);

/** Three vertices, counter-clockwise about the patch's normal. */
export const facets = commonColumn<i32>(3);
/** Entry k is the facet opposite vertex k, or NONE beyond a ridge. */
export const facetNeighbours = commonColumn<i32>(3);
export const facetSectors = commonColumn<i32>(3);
export const facetPatches = commonColumn<i32>(1);
/** 4 x cell + the opposite vertex. */
export const facetSides = commonColumn<i32>(1);

/** A sector is a fan of facets about a vertex, between ridges. Those of vertex v start at sectorStarts[v]. */
export const sectorStarts = commonColumn<i32>(1);
export const sectorFacets = commonColumn<i32>(1);
/** An index into `quadrics`, or NONE. */
export const sectorQuadrics = commonColumn<i32>(1);
/** A point p, a unit normal n and the lower triangle of Q, for the surface n.d + d^T Q d = 0 with d = x - p. */
export const quadrics = commonColumn<f64>(12);

/** Type, the sign of the patch's normal, centre, axis, radius, and slope or tube radius. */
export const patches = commonColumn<f64>(10);

/** A chain is a ridge from corner to corner: first and last node, whether it bends, and up to five patches. */
export const chains = commonColumn<i32>(8);
/** Vertex, length so far, a facet at the next segment, and that segment's two end tangents less its chord. */
export const nodes = commonColumn<f64>(9);

/** Makes room in a table, by its place in the list that engine/remeshing/solid/kernel.ts keeps too. */
export function reserveTable(table: i32, entries: i32): usize {
  const reals = [coordinates, logMetrics, quadrics, patches, nodes];
  if (table < reals.length) return reals[table].reserve(entries / reals[table].stride + 1);
  // prettier-ignore
  const column = [
    inputCells, inputNeighbours, regions, kinds, facets, facetNeighbours, facetSectors, facetPatches, facetSides,
    sectorStarts, sectorFacets, sectorQuadrics, chains,
  ][table - reals.length];
  return column.reserve(entries / column.stride + 1);
}
