/** A global system, with one equation for each unknown. It knows no physics. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import { multiply, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import { vertexNeighbours, type Adjacency } from '../mesh/topology.ts';

export interface Entries {
  readonly pattern: Adjacency;
  readonly values: Float64Array;
  readonly rhs: Float64Array;
}

/** The cells that have a vertex from one number to before another, ascending. */
export function cellsAt({ cells, cellLabels, dimension }: Mesh, from: number, to: number): Int32Array {
  const found = new Int32Array(cellLabels.length);
  let count = 0;
  for (let cell = 0, at = 0; cell < found.length; cell++) {
    found[count] = cell;
    let inside = 0;
    for (let k = 0; k <= dimension; k++, at++) inside |= (from - 1 - cells[at]) & (cells[at] - to);
    count += inside >>> 31;
  }
  return found.subarray(0, count);
}

/** Of a local matrix and load, adds the rows whose vertices lie from one number to before another. */
export function addRows(
  { pattern: { start, items }, values, rhs }: Entries,
  vertices: Int32Array,
  local: Float64Array,
  load: Float64Array,
  from: number,
  to: number,
): void {
  const n = vertices.length;
  for (let i = 0; i < n; i++) {
    const row = vertices[i];
    if (row < from || row >= to) continue;
    rhs[row] += load[i];
    for (let j = 0; j < n; j++) {
      const column = vertices[j];
      // A bisection without branches, which could not be predicted.
      let at = start[row];
      for (let left = start[row + 1] - at; left > 1; left -= left >> 1) {
        at += (left >> 1) & ((items[at + (left >> 1)] - column - 1) >> 31);
      }
      values[at] += local[n * i + j];
    }
  }
}

export class LinearSystem {
  readonly entries: Entries;
  readonly matrix: SparseMatrix;
  readonly rhs: Float64Array;

  /** @param layout the pattern of the matrix, or a mesh with one unknown at each vertex */
  constructor(layout: Mesh | Adjacency) {
    const pattern = 'start' in layout ? layout : vertexNeighbours(layout);
    const { start, items } = pattern;
    const size = start.length - 1;
    this.matrix = { size, rowStart: start, columns: items, values: new Float64Array(items.length) };
    this.rhs = new Float64Array(size);
    this.entries = { pattern, values: this.matrix.values, rhs: this.rhs };
  }

  /** Adds a local matrix (a row per test function) and a local load. */
  add(vertices: Int32Array, local: Float64Array, load: Float64Array): void {
    addRows(this.entries, vertices, local, load, 0, this.rhs.length);
  }

  /** rhs - matrix u. At a vertex whose value is fixed, this is the reaction. */
  residual(u: Float64Array, rhs = this.rhs): Float64Array {
    const residual = multiply(this.matrix, u);
    for (let i = 0; i < residual.length; i++) residual[i] = rhs[i] - residual[i];
    return residual;
  }

  /** The equations of the free vertices alone. `fixed` is NaN where free, and `free` maps an unknown to its vertex. */
  eliminate(fixed: Float64Array): { matrix: SparseMatrix; rhs: Float64Array; free: Int32Array } {
    const full = this.matrix;
    const unknown = new Int32Array(full.size);
    let size = 0;
    for (let v = 0; v < full.size; v++) unknown[v] = Number.isNaN(fixed[v]) ? size++ : -1;

    const free = new Int32Array(size);
    const rhs = new Float64Array(size);
    const rowStart = new Int32Array(size + 1);
    const columns = new Int32Array(full.columns.length);
    const values = new Float64Array(full.columns.length);
    let count = 0;
    for (let v = 0; v < full.size; v++) {
      const row = unknown[v];
      if (row < 0) continue;
      free[row] = v;
      rhs[row] = this.rhs[v];
      for (let at = full.rowStart[v]; at < full.rowStart[v + 1]; at++) {
        const w = full.columns[at];
        if (unknown[w] < 0) rhs[row] -= full.values[at] * fixed[w];
        else {
          columns[count] = unknown[w];
          values[count++] = full.values[at];
        }
      }
      rowStart[row + 1] = count;
    }
    const matrix = { size, rowStart, columns: columns.subarray(0, count), values: values.subarray(0, count) };
    return { matrix, rhs, free };
  }
}
