/** Checks a metric and works out what it asks for, in any dimension. */
import { InputError } from '../../../src-shared/errors.ts';
import { vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { cellVolumes, describePoint } from '../mesh/measures.ts';
import { unitCellVolume } from '../metric/complexity.ts';
import { logarithm, tensorSize } from '../metric/tensor.ts';

export interface Demand {
  readonly metric: Float64Array;
  /** The matrix logarithm at each vertex, packed like the metric. */
  readonly logMetric: Float64Array;
  /** The integral of sqrt(det M) over the volume of a unit cell. */
  readonly cells: number;
}

/** Values closer than this have their mean exponential taken from a series, which is then good to 1e-4. */
const NARROW = 0.5;

/**
 * The mean over a simplex of the exponential of a linear function, from its values at the vertices `from` to `to`,
 * which ascend. This is a divided difference of exp (the Hermite-Genocchi formula).
 */
function meanExponential(values: Float64Array, from: number, to: number, spread: number): number {
  const order = to - from;
  if (spread > NARROW) {
    const upper = meanExponential(values, from + 1, to, values[to] - values[from + 1]);
    return (order * (upper - meanExponential(values, from, to - 1, values[to - 1] - values[from]))) / spread;
  }
  let mean = 0;
  let squares = 0;
  for (let k = from; k <= to; k++) mean += values[k] / (order + 1);
  for (let k = from; k <= to; k++) squares += (values[k] - mean) ** 2;
  return Math.exp(mean) * (1 + squares / (2 * (order + 1) * (order + 2)));
}

function cellsAsked(mesh: Mesh, logDensity: Float64Array): number {
  const { cells, dimension } = mesh;
  const volumes = cellVolumes(mesh);
  const values = new Float64Array(dimension + 1);
  let total = 0;
  for (let cell = 0, at = 0; cell < volumes.length; cell++) {
    // Most cells are narrow, and need no order.
    const first = logDensity[cells[at]];
    const b = logDensity[cells[at + 1]] - first;
    const c = logDensity[cells[at + 2]] - first;
    const e = dimension === 3 ? logDensity[cells[at + 3]] - first : 0;
    const mean = (b + c + e) / (dimension + 1);
    const squares = b * b + c * c + e * e - (b + c + e) * mean;
    if (2 * squares <= NARROW * NARROW) {
      total += volumes[cell] * Math.exp(first + mean) * (1 + squares / (2 * (dimension + 1) * (dimension + 2)));
      at += dimension + 1;
      continue;
    }
    for (let k = 0; k <= dimension; k++) {
      const value = logDensity[cells[at++]];
      let place = k;
      for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
      values[place] = value;
    }
    total += volumes[cell] * meanExponential(values, 0, dimension, values[dimension] - values[0]);
  }
  return total / unitCellVolume(dimension);
}

export function measureDemand(mesh: Mesh, metric: Float64Array): Demand {
  const d = mesh.dimension;
  const size = tensorSize(d);
  const count = vertexCount(mesh);
  if (metric.length !== size * count) {
    throw new InputError('metric', `has ${metric.length} numbers, but ${count} vertices need ${size} each`);
  }
  const logMetric = new Float64Array(metric.length);
  const logDensity = new Float64Array(count);
  for (let v = 0; v < count; v++) {
    logDensity[v] = logarithm(d, metric, size * v, logMetric) / 2;
    if (!Number.isFinite(logDensity[v])) {
      const tensor = metric.subarray(size * v, size * (v + 1));
      const fault = tensor.every(Number.isFinite) ? 'positive definite' : 'finite';
      const place = describePoint(mesh.coordinates, d, v);
      throw new InputError('metric', `the tensor [${tensor.join(', ')}] at the vertex ${place} is not ${fault}`);
    }
  }
  return { metric, logMetric, cells: cellsAsked(mesh, logDensity) };
}
