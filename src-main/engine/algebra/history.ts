/** The residuals of GMRES as theory has it: from zero, never restarted, and without a preconditioner or scaling. */
import { dot, normOf } from '../elements/dense.ts';
import { multiply, type SparseMatrix } from './sparse-matrix.ts';

/** Relative to the first, which is 1. It ends below `tolerance`, or after `most` steps. */
export function residualHistory(matrix: SparseMatrix, rhs: Float64Array, tolerance: number, most: number): number[] {
  const unit = (vector: Float64Array, norm = normOf(vector)): Float64Array => vector.map((entry) => entry / norm);
  const basis = [unit(rhs)];
  const rotations: [cos: number, sin: number][] = [];
  const history = [1];
  for (let step = 0; step < most && history[step] > tolerance; step++) {
    const next = multiply(matrix, basis[step]);
    const column = basis.map((vector) => {
      const share = dot(next, vector);
      for (let i = 0; i < next.length; i++) next[i] -= share * vector[i];
      return share;
    });
    // Of the earlier rotations, only what they leave on the diagonal matters here.
    const pivot = rotations.reduce((carried, [cos, sin], k) => cos * column[k + 1] - sin * carried, column[0]);
    const norm = normOf(next);
    rotations.push([pivot / Math.hypot(pivot, norm), norm / Math.hypot(pivot, norm)]);
    history.push(history[step] * rotations[step][1]);
    basis.push(unit(next, norm));
  }
  return history;
}
