/**
 * The Hessian of a field on linear simplices, by fitting a quadratic to the values round each vertex (Zhang and Naga
 * 2005). The fit is exact for quadratics, at the boundary too, which projections of the gradient are not.
 *
 * It works in coordinates in which the patch is round, so stretching does not harm it, and one region at a time, so
 * the kink of a solution at an interface, which the mesh already follows, does not pass for curvature.
 */
import { vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { solveDefinite } from '../elements/dense.ts';
import { Patch } from '../mesh/patch.ts';
import { vertexCells, type Adjacency } from '../mesh/topology.ts';
import { cholesky, compose, eigen, solveLower, tensorSize } from './tensor.ts';

const MOST_RINGS = 5;
/** A smaller pivot in the normal equations, whose entries are near 1, means that the patch cannot fix a quadratic. */
const LEAST_PIVOT = 2e-3;
/** Curvature that changes the field by less than this share of its size, across a patch, is rounding error. */
const NOISE = 1e-12;
/** Points count by 1/(r^2 + NEAR), with r^2 = d on average: a wider patch then blurs the curvature less. */
const NEAR = 0.2;

class QuadraticFit {
  readonly hessian: Float64Array;
  readonly unknowns: number;
  private readonly spread: Float64Array;
  private readonly factor: Float64Array;
  private readonly normal: Float64Array;
  private readonly fitted: Float64Array;
  private readonly row: Float64Array;
  private readonly values: Float64Array;
  private readonly vectors: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly field: Float64Array,
  ) {
    const d = mesh.dimension;
    this.unknowns = d + tensorSize(d);
    this.hessian = new Float64Array(tensorSize(d));
    this.spread = new Float64Array(tensorSize(d));
    this.factor = new Float64Array(tensorSize(d));
    this.normal = new Float64Array(this.unknowns ** 2);
    this.fitted = new Float64Array(this.unknowns);
    this.row = new Float64Array(this.unknowns);
    this.values = new Float64Array(d);
    this.vectors = new Float64Array(d * d);
  }

  /**
   * Fits a quadratic through the value at the patch's centre. False when the patch does not determine it.
   *
   * @param ridge pulls what the patch leaves open towards zero
   */
  fit({ vertices, count }: Patch, ridge: number): boolean {
    const { dimension: d, coordinates } = this.mesh;
    const { unknowns: n, field, spread, factor, normal, fitted, row } = this;
    const centre = vertices[0];
    const share = 1 / (count - 1);
    spread.fill(0);
    for (let p = 1; p < count; p++) {
      for (let i = 0, e = 0; i < d; i++) {
        row[i] = coordinates[d * vertices[p] + i] - coordinates[d * centre + i];
        for (let j = 0; j <= i; j++) spread[e++] += share * row[i] * row[j];
      }
    }
    if (!cholesky(d, spread, 0, factor)) return false;

    normal.fill(0);
    fitted.fill(0);
    for (let p = 1; p < count; p++) {
      for (let i = 0; i < d; i++) row[i] = coordinates[d * vertices[p] + i] - coordinates[d * centre + i];
      solveLower(d, factor, row, 0);
      let r2 = 0;
      for (let i = 0; i < d; i++) r2 += row[i] * row[i];
      const weight = (share * (d + NEAR)) / (r2 + NEAR);
      for (let i = 0, e = d; i < d; i++) {
        for (let j = 0; j <= i; j++) row[e++] = (i === j ? 0.5 : 1) * row[i] * row[j];
      }
      const rise = field[vertices[p]] - field[centre];
      for (let i = 0; i < n; i++) {
        const weighted = weight * row[i];
        fitted[i] += weighted * rise;
        for (let j = i; j < n; j++) normal[n * i + j] += weighted * row[j];
      }
    }
    for (let i = 0; i < n; i++) {
      if (i >= d) normal[n * i + i] += ridge;
      for (let j = 0; j < i; j++) normal[n * i + j] = normal[n * j + i];
    }
    if (!solveDefinite(n, normal, fitted, ridge ? 0 : LEAST_PIVOT)) return false;
    this.toPhysical(NOISE * Math.abs(field[centre]));
    return true;
  }

  /** H = L^-T H' L^-1, from the fitted H'. */
  private toPhysical(noise: number): void {
    const d = this.mesh.dimension;
    const { factor: l, values, vectors } = this;
    eigen(d, this.fitted, d, values, vectors);
    for (let k = 0; k < d; k++) {
      if (Math.abs(values[k]) <= noise) values[k] = 0;
      for (let i = d - 1; i >= 0; i--) {
        for (let j = i + 1; j < d; j++) vectors[d * k + i] -= l[tensorSize(j) + i] * vectors[d * k + j];
        vectors[d * k + i] /= l[tensorSize(i) + i];
      }
    }
    compose(d, values, vectors, this.hessian, 0);
  }
}

/** Is called with the Hessian at a vertex, once for each region that meets there. The buffer is reused. */
type Visit = (vertex: number, hessian: Float64Array) => void;

export const recoverHessian = (mesh: Mesh, field: Float64Array, visit: Visit): void =>
  hessianLoop(mesh, vertexCells(mesh), field, visit)(0, vertexCount(mesh));

/** @param around the cells at each vertex */
export function hessianLoop(
  mesh: Mesh,
  around: Adjacency,
  field: Float64Array,
  visit: Visit,
): (from: number, to: number) => void {
  const patch = new Patch(mesh, around);
  const quadratic = new QuadraticFit(mesh, field);
  return (from, to) => {
    for (let vertex = from; vertex < to; vertex++) {
      for (let at = around.start[vertex]; at < around.start[vertex + 1]; at++) {
        const label = mesh.cellLabels[around.items[at]];
        let earlier = around.start[vertex];
        while (mesh.cellLabels[around.items[earlier]] !== label) earlier++;
        if (earlier < at) continue;

        patch.start(vertex, label);
        let found = false;
        for (let ring = 0; ring < MOST_RINGS && !found; ring++) {
          patch.grow();
          found = patch.count > quadratic.unknowns + 1 && quadratic.fit(patch, 0);
        }
        // A region one cell thick has no curvature across it to find.
        if (!found && !quadratic.fit(patch, LEAST_PIVOT)) quadratic.hessian.fill(0);
        visit(vertex, quadratic.hessian);
      }
    }
  };
}
