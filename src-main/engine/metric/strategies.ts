/**
 * The metrics of Bazile et al. (2018), section 4, up to the constant that sets the number of cells.
 *
 * Each one models the error of a cell with edge e as e^T Q e. The metric that makes the Lp norm of that error least,
 * for a given number of cells, is M = det(Q)^(-1/(2p + d)) Q, which solves problems (45) and (54).
 *
 *   hessian              Q = |H|                       (41)
 *   subscale-isotropic   Q = (|u'| / h^2) I            (51)
 *   subscale-hessian     Q = (|u'| / TOL) |H|          (53)
 *   auto                 Q = sqrt(||u'||_p / TOL) |H|
 *
 * The best mesh has the same ||u'||_p on every cell, so the weight of `auto` acts only where the Hessian has misjudged
 * the error. That norm falls as 1/weight; without the root, each cycle would undo the last.
 */
import { vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { spanOf } from '../elements/dense.ts';
import { cellVolumes, meshDiameter, meshVolume } from '../mesh/measures.ts';
import { vertexCells } from '../mesh/topology.ts';
import type { AdaptationSettings, MetricChoice } from '../model.ts';
import type { Solution, Subscales } from '../physics/physics.ts';
import { mapEigenvalues, tensorSize } from './tensor.ts';

/** The least curvature that counts, as a share of that of a parabola that spans the field's range and the model. */
const FLAT = 1e-6;
/** The subscale weight may make a cell ten times larger at most: the bound after (59). */
const LEAST_WEIGHT = 0.01;

export function isotropicField(dimension: number, values: Float64Array): Float64Array {
  const size = tensorSize(dimension);
  const field = new Float64Array(size * values.length);
  for (let v = 0; v < values.length; v++) {
    for (let i = 0; i < dimension; i++) field[size * v + tensorSize(i) + i] = values[v];
  }
  return field;
}

/** The mean over the cells round each vertex. */
function atVertices(mesh: Mesh, byCell: Float64Array): Float64Array {
  const { start, items } = vertexCells(mesh);
  const means = new Float64Array(vertexCount(mesh));
  for (let v = 0; v < means.length; v++) {
    for (let at = start[v]; at < start[v + 1]; at++) means[v] += byCell[items[at]];
    means[v] /= start[v + 1] - start[v];
  }
  return means;
}

/** Errors over TOL. Since the number of cells is fixed, TOL only decides where the bound acts; we take their mean. */
function weightsOf(mesh: Mesh, errors: Float64Array): Float64Array {
  const tolerance = errors.reduce((sum, value) => sum + value, 0) / errors.length;
  return atVertices(mesh, errors).map((value) => Math.max(value / tolerance, LEAST_WEIGHT));
}

function errorModel(
  choice: MetricChoice,
  mesh: Mesh,
  hessian: Float64Array,
  { l2, peak }: Subscales,
  norm: number,
): Float64Array {
  const d = mesh.dimension;
  const volumes = cellVolumes(mesh);
  if (choice === 'hessian') return hessian.slice();
  if (choice === 'subscale-isotropic') {
    const curvature = peak.map((error, cell) => error / volumes[cell] ** (2 / d));
    return isotropicField(d, atVertices(mesh, curvature));
  }
  const inNorm = norm === 2 ? l2 : l2.map((error, cell) => error * volumes[cell] ** (1 / norm - 1 / 2));
  const weights = choice === 'auto' ? weightsOf(mesh, inNorm).map(Math.sqrt) : weightsOf(mesh, peak);
  const size = tensorSize(d);
  return hessian.map((entry, i) => entry * weights[Math.floor(i / size)]);
}

/** The metric for a field that is not constant, up to a factor. */
export function optimalMetric(
  choice: MetricChoice,
  { mesh, u }: Solution,
  absoluteHessian: Float64Array,
  subscales: Subscales,
  norm: number,
  maxStretch: number,
): Float64Array {
  const model = errorModel(choice, mesh, absoluteHessian, subscales, norm);
  return leastErrorMetric(mesh, model, 2 * norm, maxStretch, (spanOf(u) || 1) / meshDiameter(mesh) ** 2);
}

/** The same for elements of any order, from `Subscales.shapes`, of a field with this span. */
export function metricOfShapes(
  mesh: Mesh,
  shapes: Float64Array,
  span: number,
  order: number,
  settings: AdaptationSettings,
  maxStretch: number,
): Float64Array {
  const unit = (span || 1) ** (2 / (order + 1)) / meshDiameter(mesh) ** 2;
  return leastErrorMetric(mesh, shapes.slice(), (order + 1) * (settings.norm ?? 2), maxStretch, unit, settings.metric);
}

/** The mean of the trace of a tensor field's root, squared, which a thin layer does not dominate. */
function typicalSize(mesh: Mesh, field: Float64Array): number {
  const { dimension: d, cells } = mesh;
  const volumes = cellVolumes(mesh);
  let sum = 0;
  cells.forEach((v, at) => {
    let trace = 0;
    for (let i = 0; i < d; i++) trace += field[tensorSize(d) * v + tensorSize(i) + i];
    sum += (volumes[Math.floor(at / (d + 1))] * Math.sqrt(Math.max(trace, 0))) / (d + 1);
  });
  return (sum / meshVolume(mesh)) ** 2 || 1;
}

/**
 * Turns Q, in place, into the metric that makes the integral of |e|_Q^power least.
 *
 * @param unit the size of Q that counts as ordinary
 */
export function leastErrorMetric(
  mesh: Mesh,
  model: Float64Array,
  power: number,
  maxStretch: number,
  unit = typicalSize(mesh, model),
  choice?: MetricChoice,
): Float64Array {
  const d = mesh.dimension;
  const widest = choice === 'subscale-isotropic' ? 1 : maxStretch ** 2;
  mapEigenvalues(d, model, (values) => {
    let largest = 0;
    for (let k = 0; k < d; k++) largest = Math.max(largest, (values[k] /= unit));
    let determinant = 1;
    for (let k = 0; k < d; k++) determinant *= values[k] = Math.max(values[k], FLAT, largest / widest);
    const scale = determinant ** (-1 / (power + d)) / meshDiameter(mesh) ** 2;
    for (let k = 0; k < d; k++) values[k] *= scale;
  });
  return model;
}
