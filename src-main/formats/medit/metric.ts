/** A Medit solution that holds a metric: one size or one symmetric tensor at each vertex of a mesh file. */
import { InputError } from '../../../src-shared/errors.ts';
import { BLANK_TABLE } from '../decimals.ts';
import { atVertices, type Origin } from '../stored/fields.ts';
import { openMedit, readSections } from './sections.ts';
import type { MeditSource } from './source.ts';

const SCALAR = 1;
const SYMMETRIC_TENSOR = 3;

const tensorWidth = (dimension: number): number => (dimension * (dimension + 1)) / 2;

/** Whether the pivots of the tensor's LDL' factorisation are all positive. */
function isPositiveDefinite(m: Float64Array, at: number, dimension: number): boolean {
  const first = m[at];
  const second = m[at + 2] - (m[at + 1] / first) * m[at + 1];
  if (!(first > 0 && first < Infinity && second > 0)) return false;
  if (dimension === 2) return true;
  const coupling = m[at + 4] - (m[at + 3] / first) * m[at + 1];
  return m[at + 5] - (m[at + 3] / first) * m[at + 3] - (coupling / second) * coupling > 0;
}

function allPositiveDefinite(metric: Float64Array, dimension: number): boolean {
  for (let at = 0; at < metric.length; at += tensorWidth(dimension))
    if (!isPositiveDefinite(metric, at, dimension)) return false;
  return true;
}

function readMetric(source: MeditSource, stored: number, origin: Origin): Float64Array {
  const { axes, vertexToNode } = origin;
  const [dimension, nodeCount] = [axes.length, origin.stored.points.length / 3];
  const count = source.integer('the number of vertices');
  if (count !== nodeCount) source.fail(`there are values for ${count} vertices, but the mesh file has ${nodeCount}`);
  const fields = source.setting('the number of fields');
  if (fields !== 1) source.fail(`there are ${fields} fields, but a metric is exactly one`);
  const type = source.setting("the field's type");
  if (type !== SCALAR && type !== SYMMETRIC_TENSOR) {
    source.fail(`the field has type ${type}, but a metric is a size (type 1) or a symmetric tensor (type 3)`);
  }
  if (type === SYMMETRIC_TENSOR && stored < dimension) source.fail('the tensors are 2D, but the mesh is 3D');

  const width = tensorWidth(dimension);
  // Medit's order is ours. Of a 3D tensor, a plane mesh takes the entries of its own two axes.
  const own = stored === 2 ? [0, 1] : axes;
  const entries = own.flatMap((row, i) => own.slice(0, i + 1).map((column) => tensorWidth(row) + column));
  const metric = new Float64Array(width * count);
  const values = new Float64Array(type === SCALAR ? 1 : tensorWidth(stored));
  const table = { ...BLANK_TABLE, rows: count, realCount: width, reals: metric, realStride: width };
  const isOurs = type === SYMMETRIC_TENSOR && stored === dimension;
  if (isOurs && source.plainTable?.(table, () => allPositiveDefinite(metric, dimension)))
    return atVertices(origin, metric, width);
  metric.fill(0);
  for (let row = 0, vertex = 0; row < count; row++) {
    for (let i = 0; i < values.length; i++) values[i] = source.real('a value of the metric');
    if (vertexToNode[vertex] !== row) continue;
    vertex++;
    const at = width * row;
    if (type === SCALAR) {
      if (values[0] <= 0) source.fail(`the size at vertex ${row + 1} is ${values[0]}, but must be positive`);
      for (let i = 1; i <= dimension; i++) metric[at + tensorWidth(i) - 1] = 1 / values[0] ** 2;
    } else {
      for (let i = 0; i < width; i++) metric[at + i] = values[entries[i]];
    }
    if (isPositiveDefinite(metric, at, dimension)) continue;
    if (type === SCALAR) source.fail(`the size at vertex ${row + 1} is ${values[0]}, which is out of range`);
    const order = ['xx', 'xy', 'yy', 'xz', 'yz', 'zz'].slice(0, values.length).join(' ');
    source.fail(`the tensor at vertex ${row + 1} is not positive definite; the order must be ${order}`);
  }
  return atVertices(origin, metric, width);
}

/**
 * The metric at each vertex of an imported mesh, as its lower triangle by rows: xx, xy, yy, then xz, yz, zz. A size h
 * becomes the identity over h^2. The rows of the file follow the mesh file's own nodes, unused ones included.
 */
export function readMeditMetric(bytes: Uint8Array, fileName: string, origin: Origin): Float64Array {
  const source = openMedit(bytes, fileName);
  let metric: Float64Array | undefined;
  readSections(source, { SolAtVertices: (dimension) => (metric = readMetric(source, dimension(), origin)) });
  if (!metric) throw new InputError(fileName, 'has no section SolAtVertices; a metric is given at the vertices');
  return metric;
}
