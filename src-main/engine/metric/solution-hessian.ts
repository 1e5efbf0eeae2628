/** The Hessian of a solution at the vertices, in the two forms that the loop needs. */
import { perMesh, vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { vertexCells, vertexNeighbours, type Adjacency } from '../mesh/topology.ts';
import { transferField } from '../mesh/transfer.ts';
import { spread, type Task } from '../threads/spread.ts';
import { hessianLoop } from './hessian.ts';
import { compose, eigen, tensorSize } from './tensor.ts';

export interface SolutionHessian {
  /** H. It jumps where regions meet, and is given as zero there. */
  readonly signed: Float64Array;
  /** |H|, with the eigenvectors and absolute eigenvalues of H. Where regions meet, theirs are averaged. */
  readonly absolute: Float64Array;
}

/** The mean over each vertex and its neighbours, so that noise and inflections do not make single cells too large. */
export function smoothed(mesh: Mesh, field: Float64Array): Float64Array {
  const size = tensorSize(mesh.dimension);
  const { start, items } = vertexNeighbours(mesh);
  const means = new Float64Array(field.length);
  for (let v = 0; v < start.length - 1; v++) {
    const share = 1 / (start[v + 1] - start[v]);
    for (let at = start[v]; at < start[v + 1]; at++) {
      for (let e = 0; e < size; e++) means[size * v + e] += share * field[size * items[at] + e];
    }
  }
  return means;
}

export const hessianTask: Task<
  { mesh: Mesh; around: Adjacency; u: Float64Array },
  Record<keyof SolutionHessian, Float64Array>
> = {
  name: 'Hessian',
  prepare({ mesh, around, u }, { signed, absolute }) {
    const d = mesh.dimension;
    const size = tensorSize(d);
    const values = new Float64Array(d);
    const vectors = new Float64Array(d * d);
    let regions = 0;
    let last = -1;
    return hessianLoop(mesh, around, u, (v, hessian) => {
      regions = v === last ? regions + 1 : 1;
      last = v;
      for (let e = 0; e < size; e++) signed[size * v + e] = regions === 1 ? hessian[e] : 0;
      eigen(d, hessian, 0, values, vectors);
      for (let k = 0; k < d; k++) values[k] = Math.abs(values[k]);
      compose(d, values, vectors, hessian, 0);
      for (let e = 0; e < size; e++) absolute[size * v + e] += (hessian[e] - absolute[size * v + e]) / regions;
    });
  },
};

export function solutionHessian(mesh: Mesh, u: Float64Array): SolutionHessian {
  const [signed, absolute] = [0, 1].map(() => new Float64Array(tensorSize(mesh.dimension) * u.length));
  spread(hessianTask, { mesh, around: vertexCells(mesh), u }, { signed, absolute }, u.length);
  return { signed, absolute: smoothed(mesh, absolute) };
}

/** By vertex: the label of a region that it lies in; and 1 if that is the only one, but 0 where regions meet. */
const regionsAt = perMesh((mesh) => {
  const { cells, cellLabels } = mesh;
  const labels = new Int32Array(vertexCount(mesh));
  const single = new Float64Array(labels.length).fill(1);
  const labelAt = (corner: number): number => cellLabels[Math.floor(corner / (mesh.dimension + 1))];
  for (let i = 0; i < cells.length; i++) labels[cells[i]] = labelAt(i);
  for (let i = 0; i < cells.length; i++) if (labels[cells[i]] !== labelAt(i)) single[cells[i]] = 0;
  return { labels, single };
});

/** H at the vertices of the next mesh, each from its own region alone; NaN where regions meet. */
export function carryHessian({ signed }: SolutionHessian, from: Mesh, to: Mesh, origin: Int32Array): Float64Array {
  const size = tensorSize(from.dimension);
  const carried = transferField(from, to, origin, signed, size);
  const weights = transferField(from, to, origin, regionsAt(from).single);
  const { labels, single } = regionsAt(to);
  for (let v = 0; v < origin.length; v++) {
    // Beside a curved interface, a vertex may lie in an old cell of the other region.
    const known = single[v] > 0 && labels[v] === from.cellLabels[origin[v]];
    for (let e = 0; e < size; e++) carried[size * v + e] = known ? carried[size * v + e] / weights[v] : NaN;
  }
  return carried;
}
