/**
 * The eigenvalues of a real, dense matrix: Householder's reduction to Hessenberg form, then the double-shift QR iteration
 * of Francis (1961). Libraries for JavaScript also find the eigenvectors, which takes several times as long.
 */
import { ComputationError } from '../../../src-shared/errors.ts';

export type Complex = readonly [real: number, imaginary: number];

const MOST_SWEEPS = 90;

function toHessenberg(n: number, a: Float64Array): void {
  const [v, sums] = [new Float64Array(n), new Float64Array(n)];
  for (let k = 1; k < n - 1; k++) {
    let [square, end] = [0, k];
    for (let i = k; i < n; i++) {
      square += (v[i] = a[n * i + k - 1]) ** 2;
      if (v[i] !== 0) end = i + 1;
    }
    if (end <= k + 1) continue;
    const norm = Math.sqrt(square) * (v[k] < 0 ? -1 : 1);
    const factor = 1 / (square + norm * v[k]);
    v[k] += norm;
    sums.fill(0);
    for (let i = k; i < end; i++) for (let j = k - 1, at = n * i, own = v[i]; j < n; j++) sums[j] += own * a[at + j];
    for (let i = k; i < end; i++)
      for (let j = k - 1, at = n * i, own = factor * v[i]; j < n; j++) a[at + j] -= own * sums[j];
    for (let at = 0; at < n * n; at += n) {
      let sum = 0;
      for (let j = k; j < end; j++) sum += a[at + j] * v[j];
      sum *= factor;
      for (let j = k; j < end; j++) a[at + j] -= sum * v[j];
    }
    for (let i = k + 1; i < end; i++) a[n * i + k - 1] = 0;
  }
}

/** One step on the rows and columns from `low` to `high`, for the two shifts with this sum and product. */
function sweep(n: number, a: Float64Array, low: number, high: number, sum: number, product: number): void {
  const first = (n + 1) * low;
  let x = a[first] * (a[first] - sum) + a[first + 1] * a[first + n] + product;
  let y = a[first + n] * (a[first] + a[first + n + 1] - sum);
  let z = a[first + n] * a[first + 2 * n + 1];
  for (let k = low; k < high; k++) {
    const isShort = k === high - 1;
    if (k > low) {
      x = a[n * k + k - 1];
      y = a[n * (k + 1) + k - 1];
      z = isShort ? 0 : a[n * (k + 2) + k - 1];
    }
    const norm = Math.hypot(x, y, z) * (x < 0 ? -1 : 1);
    if (norm === 0) continue;
    // The reflection is I - (p, q, r) (1, v, w)^T. In the last step r and w are 0, and the third row is the second.
    const [p, q, r, v, w] = [(x + norm) / norm, y / norm, z / norm, y / (x + norm), z / (x + norm)];
    const third = isShort ? 1 : 2;
    for (let at = n * k + Math.max(k - 1, low), end = n * k + high, below = third * n; at <= end; at++) {
      const s = a[at] + v * a[at + n] + w * a[at + below];
      a[at] -= s * p;
      a[at + n] -= s * q;
      a[at + below] -= s * r;
    }
    for (let at = n * low + k, end = n * Math.min(k + 3, high) + k; at <= end; at += n) {
      const s = a[at] * p + a[at + 1] * q + a[at + third] * r;
      a[at] -= s;
      a[at + 1] -= s * v;
      a[at + third] -= s * w;
    }
    if (k > low) a[n * (k + 1) + k - 1] = a[n * (k + third) + k - 1] = 0;
  }
}

/** @param a row by row; it is overwritten */
export function eigenvalues(n: number, a: Float64Array): Complex[] {
  toHessenberg(n, a);
  const scale = a.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  const found: Complex[] = [];
  for (let high = n - 1, sweeps = 0; high >= 0; sweeps++) {
    let low = high;
    const isCoupled = (i: number): boolean =>
      Math.abs(a[(n + 1) * i - 1]) >
      Number.EPSILON * (Math.abs(a[(n + 1) * i]) + Math.abs(a[(n + 1) * (i - 1)]) || scale);
    while (low > 0 && isCoupled(low)) low--;
    const last = (n + 1) * high;
    const [before, coupling] = low < high ? [a[last - n - 1], a[last - 1] * a[last - n]] : [0, 0];
    if (low >= high - 1) {
      const [middle, discriminant] = [(before + a[last]) / 2, ((before - a[last]) / 2) ** 2 + coupling];
      const root = Math.sqrt(Math.abs(discriminant));
      if (low === high) found.push([a[last], 0]);
      else found.push(...[-root, root].map((own): Complex => (discriminant < 0 ? [middle, own] : [middle + own, 0])));
      [high, sweeps] = [low - 1, 0];
      continue;
    }
    if (sweeps > MOST_SWEEPS) throw new ComputationError('The eigenvalues did not converge.');
    // Now and then other shifts break a cycle.
    const odd = a[last] + Math.abs(a[last - 1]) + Math.abs(a[last - n - 2]);
    if (sweeps % 10 === 9) sweep(n, a, low, high, 2 * odd, odd * odd);
    else sweep(n, a, low, high, before + a[last], before * a[last] - coupling);
  }
  return found;
}
