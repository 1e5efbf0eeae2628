/** Simplices without repeats. Some formats list a cell once for each of its groups. */
import { RowIndex } from './row-index.ts';
import type { Simplices } from './split.ts';

export interface Distinct {
  readonly vertices: Int32Array;
  /** The first stored cell that gives each. */
  readonly sources: Int32Array;
  readonly index: RowIndex;
  /** Visits the simplices of a stored cell. */
  itemsOf(cell: number, visit: (item: number) => void): void;
}

/** Simplices that are taken to have no repeats, and to be the stored cells from `first` on, one for one. */
export const asListed = ({ vertices, sources }: Simplices, first: number): Omit<Distinct, 'index'> => ({
  vertices,
  sources,
  itemsOf: (cell, visit) => visit(cell - first),
});

export function distinct({ vertices, sources }: Simplices, width: number): Distinct {
  const index = new RowIndex(width, sources.length);
  const items = new Int32Array(sources.length);
  const offset = sources[0] ?? 0;
  const start = new Int32Array((sources.at(-1) ?? 0) - offset + 2);
  for (let row = 0; row < sources.length; row++) {
    start[sources[row] - offset + 1]++;
    const next = index.count;
    items[row] = index.add(vertices, width * row);
    if (items[row] < next || next === row) continue;
    vertices.copyWithin(width * next, width * row, width * row + width);
    sources[next] = sources[row];
  }
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
  return {
    vertices: vertices.subarray(0, width * index.count),
    sources: sources.subarray(0, index.count),
    index,
    itemsOf(cell, visit) {
      for (let row = start[cell - offset]; row < start[cell - offset + 1]; row++) visit(items[row]);
    },
  };
}
