/** Vectors and small dense matrices, row by row in a flat array. */

/**
 * Solves in place by elimination without pivoting, which suits matrices whose symmetric part is positive definite.
 * The solution replaces `rhs`. Returns false when a pivot is not above `leastPivot`.
 */
export function solveDefinite(n: number, matrix: Float64Array, rhs: Float64Array, leastPivot = 0): boolean {
  for (let k = 0; k < n; k++) {
    const pivot = matrix[n * k + k];
    if (!(pivot > leastPivot)) return false;
    for (let i = k + 1; i < n; i++) {
      const factor = matrix[n * i + k] / pivot;
      for (let j = k + 1; j < n; j++) matrix[n * i + j] -= factor * matrix[n * k + j];
      rhs[i] -= factor * rhs[k];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) rhs[i] -= matrix[n * i + j] * rhs[j];
    rhs[i] /= matrix[n * i + i];
  }
  return true;
}

/** Writes the inverse of a matrix of order 1 to 3, and returns the determinant. */
export function invert(n: number, matrix: Float64Array, inverse: Float64Array): number {
  if (n === 1) inverse[0] = 1;
  else if (n === 2) {
    inverse[0] = matrix[3];
    inverse[1] = -matrix[1];
    inverse[2] = -matrix[2];
    inverse[3] = matrix[0];
  } else {
    for (let i = 0; i < 3; i++) {
      const [a, b] = [3 * ((i + 1) % 3), 3 * ((i + 2) % 3)];
      for (let j = 0; j < 3; j++) {
        const [c, d] = [(j + 1) % 3, (j + 2) % 3];
        inverse[3 * j + i] = matrix[a + c] * matrix[b + d] - matrix[a + d] * matrix[b + c];
      }
    }
  }
  let determinant = 0;
  for (let j = 0; j < n; j++) determinant += matrix[j] * inverse[n * j];
  for (let i = 0; i < n * n; i++) inverse[i] /= determinant;
  return determinant;
}

/** Of `a` with as many entries of `b`, from `at` on. */
export function dot(a: Float64Array, b: Float64Array, at = 0): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[at + i];
  return sum;
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** The least and the greatest value. */
export function rangeOf(values: Float64Array): number[] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return [low, high];
}

export const spanOf = (values: Float64Array): number => rangeOf(values).reduce((low, high) => high - low);

export const normOf = (values: Float64Array): number => Math.sqrt(dot(values, values));
