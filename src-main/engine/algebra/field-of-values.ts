/**
 * The boundary of the field of values W(A) = {z* A z : |z| = 1} of a real matrix, as in appendix B of Ernst (2000). In each
 * direction its outermost point belongs to the top eigenvector of a Hermitian matrix, which Lanczos's method finds.
 */
import { dot, normOf } from '../elements/dense.ts';
import { multiply, transposeOf, type SparseMatrix } from './sparse-matrix.ts';
import type { Complex } from './spectrum.ts';

const MOST_STEPS = 1200;
/** The top eigenvalue is looked at after so many steps, and is taken when its residual is below this share of the matrix. */
const CHECK = { every: 20, residual: 1e-10 };
const BISECTIONS = 60;

/** The unit eigenvector of the largest eigenvalue of a symmetric tridiagonal matrix, whose norm is below `bound`. */
function topOfTridiagonal(diagonal: number[], beside: number[], bound: number): number[] {
  // The pivots of shift - T are all positive just when the shift lies above every eigenvalue.
  const pivotsAt = (shift: number): number[] | undefined => {
    const pivots: number[] = [];
    for (let i = 0; i < diagonal.length; i++) {
      pivots.push(shift - diagonal[i] - (i > 0 ? beside[i - 1] ** 2 / pivots[i - 1] : 0));
      if (!(pivots[i] > 0)) return undefined;
    }
    return pivots;
  };
  let [low, high] = [-bound, bound];
  for (let i = 0; i < BISECTIONS; i++)
    [low, high] = pivotsAt((low + high) / 2) ? [low, (low + high) / 2] : [(low + high) / 2, high];
  const pivots = pivotsAt(high + Number.EPSILON * bound) as number[];
  let vector: number[] = diagonal.map(() => 1);
  for (let round = 0; round < 3; round++) {
    for (let i = 1; i < vector.length; i++) vector[i] += (beside[i - 1] * vector[i - 1]) / pivots[i - 1];
    for (let i = vector.length - 1; i >= 0; i--)
      vector[i] = (vector[i] + (i + 1 < vector.length ? beside[i] * vector[i + 1] : 0)) / pivots[i];
    const norm = Math.hypot(...vector);
    vector = vector.map((entry) => entry / norm);
  }
  return vector;
}

function topEigenvector(size: number, apply: (x: Float64Array) => Float64Array): Float64Array {
  // An irregular start, so that no symmetry hides the eigenvector.
  const first = new Float64Array(size).map((_, i) => 0.5 + (Math.imul(i + 1, 0x9e3779b1) >>> 0) / 2 ** 32);
  const vectors: Float64Array[] = [
    first.map(
      (
        (norm) => (entry) =>
          entry / norm
      )(normOf(first)),
    ),
  ];
  const [diagonal, beside]: number[][] = [[], []];
  for (let step = 0, bound = Number.MIN_VALUE; ; step++) {
    const [last, before = last] = [vectors[step], vectors[step - 1]];
    const next = apply(last);
    const [alpha, beta] = [dot(next, last), beside[step - 1] ?? 0];
    for (let i = 0; i < size; i++) next[i] -= alpha * last[i] + beta * before[i];
    const norm = normOf(next);
    diagonal.push(alpha);
    bound = Math.max(bound, 2 * (Math.abs(alpha) + beta + norm));
    if ((step + 1) % CHECK.every === 0 || norm <= CHECK.residual * bound) {
      const weights = topOfTridiagonal(diagonal, beside, bound);
      if (norm * Math.abs(weights[step]) <= CHECK.residual * bound || step + 1 >= MOST_STEPS) {
        const top = new Float64Array(size);
        weights.forEach((weight, k) => vectors[k].forEach((entry, i) => (top[i] += weight * entry)));
        return top;
      }
    }
    beside.push(norm);
    for (let i = 0; i < size; i++) next[i] /= norm;
    vectors.push(next);
  }
}

/** The upper half, from the right end to the left. The lower half is its mirror image. */
export function fieldOfValues(matrix: SparseMatrix, directions = 24): Complex[] {
  const { size: n } = matrix;
  const transposed = transposeOf(matrix).values;
  const [symmetric, skew] = [1, -1].map((sign) => ({
    ...matrix,
    values: matrix.values.map((entry, at) => (entry + sign * transposed[at]) / 2),
  }));
  // z = x + iy is held as (x, y).
  const halves = (z: Float64Array): Float64Array[] => [z.subarray(0, n), z.subarray(n)];
  return Array.from({ length: directions + 1 }, (_, k) => {
    // The directions crowd towards the left, where the origin is near.
    const angle = Math.PI * (1 - (1 - k / directions) ** 2);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const z = topEigenvector(2 * n, (own) => {
      const [[sx, kx], [sy, ky]] = halves(own).map((half) => [multiply(symmetric, half), multiply(skew, half)]);
      const out = new Float64Array(2 * n);
      for (let i = 0; i < n; i++) [out[i], out[n + i]] = [cos * sx[i] + sin * ky[i], cos * sy[i] - sin * kx[i]];
      return out;
    });
    const [x, y] = halves(z);
    const real = dot(x, multiply(symmetric, x)) + dot(y, multiply(symmetric, y));
    return [real / dot(z, z), Math.abs(2 * dot(x, multiply(skew, y))) / dot(z, z)];
  });
}
