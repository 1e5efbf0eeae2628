/** The anisotropic remesher for triangles. engine/remeshing/kernel.ts is its only caller; a memory serves one call. */
import { assist, dismiss } from './common/crew.ts';
import { adapt } from './common/schedule.ts';
import { cells, coordinates, logMetrics, neighbours, reserveBackground } from './plane/background.ts';
import { curveTable, nodeTable } from './plane/curves.ts';
import { arcTable } from './plane/splines.ts';
import { cellLabels, facets, loadMesh, packMesh } from './plane/exchange.ts';
import { cellEnd, origin, reserve, vertexEnd } from './plane/mesh.ts';
import { limitCells } from './plane/split.ts';
import { TriangleSweeps } from './plane/sweeps.ts';

export { assist, dismiss };

/** Makes room for the input, which the caller then writes to the addresses below. */
export function prepare(vertexCount: i32, cellCount: i32, curveCount: i32, nodeCount: i32, arcCount: i32): void {
  reserveBackground(vertexCount, cellCount);
  cellLabels.reserve(cellCount);
  curveTable.reserve(curveCount);
  nodeTable.reserve(nodeCount);
  arcTable.reserve(arcCount);
}

/** Returns the number of facets, or -1 if more than `mostCells` cells would be needed. */
export function run(vertexCount: i32, cellCount: i32, curveCount: i32, asked: f64, mostCells: i32): i32 {
  // Deleted cells keep their slots for a while. The margin is capped so that the largest meshes fit in 4 GB.
  const expected = max(asked, <f64>cellCount);
  const room = <i32>(expected + min(0.4 * expected, 4e6)) + 1000;
  reserve(max(room / 2, vertexCount) + 1000, room);
  limitCells(mostCells);
  loadMesh(vertexCount, cellCount, curveCount);
  return adapt(new TriangleSweeps(asked)) ? packMesh() : -1;
}

export function vertexCount(): i32 {
  return vertexEnd;
}

export function cellCount(): i32 {
  return cellEnd;
}

export function coordinatesAt(): usize {
  return coordinates.data;
}

export function logMetricsAt(): usize {
  return logMetrics.data;
}

export function cellsAt(): usize {
  return cells.data;
}

export function neighboursAt(): usize {
  return neighbours.data;
}

export function cellLabelsAt(): usize {
  return cellLabels.data;
}

export function arcsAt(): usize {
  return arcTable.data;
}

export function curvesAt(): usize {
  return curveTable.data;
}

export function nodesAt(): usize {
  return nodeTable.data;
}

export function facetsAt(): usize {
  return facets.data;
}

export function originAt(): usize {
  return origin.data;
}
