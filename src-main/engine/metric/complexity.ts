/**
 * Scales a metric to a number of cells, within limits on size and stretching. A mesh of unit regular simplices has
 * N = integral of sqrt(det M) / (the volume of one) cells: the constraint of Bazile et al. (2018), (45).
 */
import { vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { cellVolumes } from '../mesh/measures.ts';
import { compose, eigen, tensorSize } from './tensor.ts';

export interface SizeLimits {
  readonly minSize: number;
  readonly maxSize: number;
  readonly maxStretch: number;
}

export const unitCellVolume = (dimension: number): number => [1, Math.sqrt(3) / 4, Math.SQRT2 / 12][dimension - 1];

/** The cells asked for by log sqrt(det M) at the vertices. It is linear on a cell, as the remesher takes it. */
function cellsAsked(mesh: Mesh, logDensity: Float64Array): number {
  const { cells } = mesh;
  const corners = mesh.dimension + 1;
  const volumes = cellVolumes(mesh);
  let total = 0;
  for (let cell = 0; cell < volumes.length; cell++) {
    let sum = 0;
    let squares = 0;
    for (let k = 0; k < corners; k++) {
      const value = logDensity[cells[corners * cell + k]];
      sum += value;
      squares += value * value;
    }
    const variance = (squares - (sum * sum) / corners) / (corners * (corners + 1));
    total += volumes[cell] * Math.exp(sum / corners) * (1 + variance / 2);
  }
  return total / unitCellVolume(mesh.dimension);
}

/** The cells that sizes at the vertices ask for. */
export const cellsOfSizes = (mesh: Mesh, sizes: Float64Array): number =>
  cellsAsked(
    mesh,
    sizes.map((size) => -mesh.dimension * Math.log(size)),
  );

/**
 * Multiplies `metric` in place by the constant with which, once limited, it asks for `cells` cells, or comes as near
 * as the limits let it. Returns that constant and the number of cells asked for.
 *
 * @param bounds the largest size at each vertex, which comes before `limits`
 */
export function fitMetric(
  mesh: Mesh,
  metric: Float64Array,
  cells: number,
  limits: SizeLimits,
  bounds?: Float64Array,
): { scale: number; cells: number } {
  const d = mesh.dimension;
  const size = tensorSize(d);
  const count = vertexCount(mesh);
  const values = new Float64Array(d);
  const vectors = new Float64Array(d * d);
  const logValues = new Float64Array(d * count);
  const allVectors = new Float64Array(d * d * count);
  for (let v = 0; v < count; v++) {
    eigen(d, metric, size * v, values, vectors);
    for (let k = 0; k < d; k++) logValues[d * v + k] = Math.log(Math.max(values[k], Number.MIN_VALUE));
    for (let i = 0; i < d * d; i++) allVectors[d * d * v + i] = vectors[i];
  }

  const highest = -2 * Math.log(limits.minSize);
  const lowest = -2 * Math.log(limits.maxSize);
  const widest = 2 * Math.log(limits.maxStretch);
  const limitedLogs = (v: number, shift: number): void => {
    const least = bounds ? Math.max(lowest, -2 * Math.log(bounds[v])) : lowest;
    let top = least;
    for (let k = 0; k < d; k++) top = Math.max(top, (values[k] = Math.min(logValues[d * v + k] + shift, highest)));
    for (let k = 0; k < d; k++) values[k] = Math.max(values[k], least, top - widest);
  };
  const logDensity = new Float64Array(count);
  const logExcess = (shift: number): number => {
    for (let v = 0; v < count; v++) {
      limitedLogs(v, shift);
      logDensity[v] = (values[0] + (d > 1 ? values[1] : 0) + (d === 3 ? values[2] : 0)) / 2;
    }
    return Math.log(cellsAsked(mesh, logDensity) / cells);
  };

  // The count rises with the shift, by d/2 where no limit acts and not at all outside this bracket.
  let [below, above] = [Infinity, -Infinity];
  for (let i = 0; i < logValues.length; i++) {
    below = Math.min(below, lowest - logValues[i]);
    above = Math.max(above, highest - logValues[i]);
  }
  let shift = Math.min(Math.max(0, below), above);
  let excess = logExcess(shift);
  for (let slope = d / 2; Math.abs(excess) > 1e-3 && above - below > 1e-3;) {
    if (excess > 0) above = shift;
    else below = shift;
    let next = shift - excess / slope;
    if (!(next > below && next < above)) next = (below + above) / 2;
    const nextExcess = logExcess(next);
    slope = (nextExcess - excess) / (next - shift);
    [shift, excess] = [next, nextExcess];
  }

  for (let v = 0; v < count; v++) {
    limitedLogs(v, shift);
    for (let k = 0; k < d; k++) values[k] = Math.exp(values[k]);
    for (let i = 0; i < d * d; i++) vectors[i] = allVectors[d * d * v + i];
    compose(d, values, vectors, metric, size * v);
  }
  return { scale: Math.exp(shift), cells: cells * Math.exp(excess) };
}
