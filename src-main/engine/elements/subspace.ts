/** Some of the functions of a space, such as its splines, and the equations confined to them. */
import { multiply } from '../algebra/sparse-matrix.ts';
import type { Adjacency } from '../mesh/topology.ts';
import { LinearSystem } from './linear-system.ts';

/** A sparse matrix that need not be square. */
export interface Rows extends Adjacency {
  readonly values: Float64Array;
}

export interface Subspace {
  /** P: from coefficients to the values at the nodes. */
  readonly basis: Rows;
  /** From those values back to the coefficients. One on the boundary depends only on nodes there. */
  readonly dual: Rows;
}

const sizeOf = ({ start }: Rows): number => start.length - 1;

export const apply = (rows: Rows, x: Float64Array): Float64Array =>
  multiply({ size: sizeOf(rows), rowStart: rows.start, columns: rows.items, values: rows.values }, x);

function applyTransposed({ start, items, values }: Rows, x: Float64Array, size: number): Float64Array {
  const y = new Float64Array(size);
  for (let i = 0; i < x.length; i++) for (let at = start[i]; at < start[i + 1]; at++) y[items[at]] += values[at] * x[i];
  return y;
}

/** P^T times a load on the nodes. */
export const confineLoad = ({ basis, dual }: Subspace, load: Float64Array): Float64Array =>
  applyTransposed(basis, load, sizeOf(dual));

/** A residual with only what the subspace sees of it. Once its equations hold, that is the reactions at the fixed nodes. */
export const seenResidual = (subspace: Subspace | undefined, residual: Float64Array): Float64Array =>
  subspace ? applyTransposed(subspace.dual, confineLoad(subspace, residual), residual.length) : residual;

/** P^T A P and P^T rhs. */
export function confine(
  subspace: Subspace,
  { matrix: { rowStart, columns, values }, rhs }: LinearSystem,
): LinearSystem {
  const { basis } = subspace;
  const rows = Array.from({ length: sizeOf(subspace.dual) }, () => new Map<number, number>());
  const addTo = (row: Map<number, number>, column: number, value: number): unknown =>
    row.set(column, (row.get(column) ?? 0) + value);
  for (let node = 0; node < rhs.length; node++) {
    const right = new Map<number, number>();
    for (let at = rowStart[node]; at < rowStart[node + 1]; at++) {
      for (let k = basis.start[columns[at]]; k < basis.start[columns[at] + 1]; k++)
        addTo(right, basis.items[k], values[at] * basis.values[k]);
    }
    for (let k = basis.start[node]; k < basis.start[node + 1]; k++) {
      for (const [column, value] of right) addTo(rows[basis.items[k]], column, basis.values[k] * value);
    }
  }
  const start = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (start[i + 1] = start[i] + row.size));
  const entries = rows.flatMap((row) => [...row].sort(([a], [b]) => a - b));
  const confined = new LinearSystem({ start, items: Int32Array.from(entries, ([column]) => column) });
  confined.matrix.values.set(entries.map(([, value]) => value));
  confined.rhs.set(confineLoad(subspace, rhs));
  return confined;
}

/** A function of the subspace near to u: u itself, if that is one. */
export const within = (subspace: Subspace | undefined, u: Float64Array): Float64Array =>
  subspace ? apply(subspace.basis, apply(subspace.dual, u)) : u;
