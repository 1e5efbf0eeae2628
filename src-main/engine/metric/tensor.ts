/**
 * Symmetric tensors in 2D and 3D. A tensor is packed as its lower triangle by rows (xx, xy, yy, xz, yz, zz), and a
 * field of them is one flat array. Functions take the array and the offset, and allocate nothing.
 */

export const tensorSize = (dimension: number): number => (dimension * (dimension + 1)) / 2;

const ROW = [0, 1, 1, 2, 2, 2];
const COLUMN = [0, 0, 1, 0, 1, 2];
const work = new Float64Array(9);

/** Jacobi's rotations, which find small eigenvalues beside large ones as well as the entries allow. */
function eigen3(t: Float64Array, at: number, values: Float64Array, vectors: Float64Array): void {
  // work[r] is the entry that couples the two axes other than r.
  work[0] = t[at + 4];
  work[1] = t[at + 3];
  work[2] = t[at + 1];
  values[0] = t[at];
  values[1] = t[at + 2];
  values[2] = t[at + 5];
  for (let i = 0; i < 9; i++) vectors[i] = i % 4 === 0 ? 1 : 0;
  for (let step = 0, quiet = 0; quiet < 3 && step < 60; step++) {
    const r = step % 3;
    const p = r === 2 ? 0 : r + 1;
    const q = 3 - r - p;
    const coupling = work[r];
    if (coupling * coupling <= 1e-24 * Math.abs(values[p] * values[q])) {
      quiet++;
      continue;
    }
    quiet = 1;
    const theta = (values[q] - values[p]) / (2 * coupling);
    const tangent = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    const c = 1 / Math.sqrt(tangent * tangent + 1);
    const s = tangent * c;
    values[p] -= tangent * coupling;
    values[q] += tangent * coupling;
    work[r] = 0;
    const rp = work[q];
    work[q] = c * rp - s * work[p];
    work[p] = s * rp + c * work[p];
    for (let i = 0; i < 3; i++) {
      const old = vectors[3 * p + i];
      vectors[3 * p + i] = c * old - s * vectors[3 * q + i];
      vectors[3 * q + i] = s * old + c * vectors[3 * q + i];
    }
  }
}

/** Eigenvalues in no particular order, and their unit eigenvectors as the rows of `vectors`. */
export function eigen(d: number, t: Float64Array, at: number, values: Float64Array, vectors: Float64Array): void {
  if (d === 3) return eigen3(t, at, values, vectors);
  if (d === 1) return void ((values[0] = t[at]), (vectors[0] = 1));
  const coupling = t[at + 1];
  const theta = coupling === 0 ? Infinity : (t[at + 2] - t[at]) / (2 * coupling);
  const tangent = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
  values[0] = t[at] - tangent * coupling;
  values[1] = t[at + 2] + tangent * coupling;
  vectors[0] = vectors[3] = 1 / Math.sqrt(tangent * tangent + 1);
  vectors[2] = tangent * vectors[0];
  vectors[1] = -vectors[2];
}

/** The sum of values[k] v_k v_k^T over the rows v_k of `vectors`, which need not be orthogonal. */
export function compose(d: number, values: Float64Array, vectors: Float64Array, out: Float64Array, at: number): void {
  for (let e = 0, size = tensorSize(d); e < size; e++) {
    let sum = 0;
    for (let k = 0; k < d; k++) sum += values[k] * vectors[d * k + ROW[e]] * vectors[d * k + COLUMN[e]];
    out[at + e] = sum;
  }
}

const logValues = new Float64Array(3);
const logVectors = new Float64Array(9);

/** Writes log T to the same place in `out`, and returns log det T, which is not finite unless T is positive definite. */
export function logarithm(d: number, t: Float64Array, at: number, out: Float64Array): number {
  if (d === 3) {
    eigen3(t, at, logValues, logVectors);
    for (let k = 0; k < 3; k++) logValues[k] = Math.log(logValues[k]);
    compose(3, logValues, logVectors, out, at);
    return logValues[0] + logValues[1] + logValues[2];
  }
  const coupling = t[at + 1];
  const theta = coupling === 0 ? Infinity : (t[at + 2] - t[at]) / (2 * coupling);
  const tangent = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
  const first = Math.log(t[at] - tangent * coupling);
  const second = Math.log(t[at + 2] + tangent * coupling);
  const mixed = ((second - first) * tangent) / (tangent * tangent + 1);
  out[at] = first + tangent * mixed;
  out[at + 1] = mixed;
  out[at + 2] = second - tangent * mixed;
  return first + second;
}

/** e^T T e. */
export function quadraticForm(d: number, t: Float64Array, at: number, e: Float64Array): number {
  if (d === 1) return t[at] * e[0] * e[0];
  const plane = t[at] * e[0] * e[0] + 2 * t[at + 1] * e[0] * e[1] + t[at + 2] * e[1] * e[1];
  return d === 2 ? plane : plane + e[2] * (2 * (t[at + 3] * e[0] + t[at + 4] * e[1]) + t[at + 5] * e[2]);
}

/** The lower triangle L of T = L L^T, packed like a tensor. False when T is not positive definite. */
export function cholesky(d: number, t: Float64Array, at: number, l: Float64Array): boolean {
  l[0] = Math.sqrt(t[at]);
  l[1] = t[at + 1] / l[0];
  l[2] = Math.sqrt(t[at + 2] - l[1] * l[1]);
  if (d === 2) return l[2] > 0;
  l[3] = t[at + 3] / l[0];
  l[4] = (t[at + 4] - l[3] * l[1]) / l[2];
  l[5] = Math.sqrt(t[at + 5] - l[3] * l[3] - l[4] * l[4]);
  return l[5] > 0;
}

/** x becomes L^-1 x. */
export function solveLower(d: number, l: Float64Array, x: Float64Array, at: number): void {
  x[at] /= l[0];
  x[at + 1] = (x[at + 1] - l[1] * x[at]) / l[2];
  if (d === 3) x[at + 2] = (x[at + 2] - l[3] * x[at] - l[4] * x[at + 1]) / l[5];
}

const packed = (i: number, j: number): number => (i > j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i);
const column = new Float64Array(3);

/** T becomes L^-1 T L^-T: the same form in coordinates in which L L^T is the identity. */
export function whiten(d: number, l: Float64Array, t: Float64Array): void {
  for (let i = 0; i < d; i++) {
    for (let j = 0; j < d; j++) work[d * i + j] = t[packed(i, j)];
    solveLower(d, l, work, d * i);
  }
  for (let j = 0; j < d; j++) {
    for (let i = 0; i < d; i++) column[i] = work[d * i + j];
    solveLower(d, l, column, 0);
    for (let i = j; i < d; i++) t[packed(i, j)] = column[i];
  }
}

const factor = new Float64Array(6);
const relative = new Float64Array(6);
const excess = new Float64Array(3);
const axes = new Float64Array(9);

/**
 * Metric A becomes its intersection with scale x B: the largest cell that is no larger than either allows. Returns
 * false and leaves A alone when that would raise it by less than the factor `slack` in every direction.
 */
export function intersect(
  d: number,
  a: Float64Array,
  atA: number,
  b: Float64Array,
  atB: number,
  scale = 1,
  slack = 1,
): boolean {
  if (d === 1) return scale * b[atB] > slack * a[atA] && Boolean((a[atA] = scale * b[atB]));
  const size = tensorSize(d);
  for (let e = 0; e < size; e++) relative[e] = slack * a[atA + e] - scale * b[atB + e];
  if (cholesky(d, relative, 0, factor) || !cholesky(d, a, atA, factor)) return false;

  for (let e = 0; e < size; e++) relative[e] = scale * b[atB + e];
  whiten(d, factor, relative);
  eigen(d, relative, 0, excess, axes);
  let largest = 0;
  for (let k = 0; k < d; k++) {
    largest = Math.max(largest, excess[k]);
    excess[k] = Math.max(excess[k] - 1, 0);
    for (let i = d - 1; i >= 0; i--) {
      let sum = 0;
      for (let j = 0; j <= i; j++) sum += factor[(i * (i + 1)) / 2 + j] * axes[d * k + j];
      axes[d * k + i] = sum;
    }
  }
  if (largest <= slack) return false;
  compose(d, excess, axes, relative, 0);
  for (let e = 0; e < size; e++) a[atA + e] += relative[e];
  return true;
}

/** Replaces the eigenvalues of every tensor in a field. `change` edits them in place. */
export function mapEigenvalues(
  d: number,
  field: Float64Array,
  change: (values: Float64Array, index: number) => void,
): void {
  const size = tensorSize(d);
  const values = new Float64Array(d);
  const vectors = new Float64Array(d * d);
  for (let index = 0, at = 0; at < field.length; index++, at += size) {
    eigen(d, field, at, values, vectors);
    change(values, index);
    compose(d, values, vectors, field, at);
  }
}
