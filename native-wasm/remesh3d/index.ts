/**
 * The anisotropic remesher for tetrahedra. engine/remeshing/solid/kernel.ts is its only caller, and a memory serves
 * one call: it fills the tables, calls `begin`, then `advance` for each stage of the metric, and then `finish`.
 */
import { assist, dismiss } from '../remesh/common/crew.ts';
import { loadMesh, storeMesh, vertexCount } from './exchange.ts';
import { reserveTable } from './input.ts';
import { prepareWalks } from './locate.ts';
import { resample } from './resample.ts';
import { approach, conclude, expect, repair, settle } from './schedule.ts';
import { whole } from './zones.ts';

export { assist, dismiss, reserveTable, vertexCount };

/** @param asked the number of cells that the last metric asks for */
export function begin(
  inputVertices: i32,
  cellCount: i32,
  facetCount: i32,
  chainCount: i32,
  asked: f64,
  mostCells: i32,
): void {
  whole.mostCells = mostCells;
  prepareWalks(cellCount, facetCount);
  loadMesh(inputVertices, cellCount, facetCount, chainCount, asked);
  expect(asked);
  repair();
}

/** Follows the metric that is now in the table. For the first stage, that was there before `begin`. */
export function advance(isFirst: bool, isLast: bool): void {
  if (!isFirst) resample();
  approach(isLast);
}

/** Returns the number of facets, or -1 if more than `mostCells` cells would be needed. */
export function finish(): i32 {
  if (!whole.isFull) settle();
  if (whole.isFull) return -1;
  conclude();
  return storeMesh();
}

export function cellCount(): i32 {
  return whole.cells;
}
