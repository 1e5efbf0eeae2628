/**
 * The streamline and the directional GSC method of Key et al. (2023), (7) and (16):
 *
 *   (tau_A b . grad w, L u - f) + (tau_R grad(r w), grad(L u - f)),   tau_A = h zeta / |b|,   tau_R r = h^2 chi.
 *
 * The directional method takes zeta and chi along each principal axis of the element. The paper has only squares; we give
 * each axis its own h. The gradient is that of the residual's projection on to the element's polynomials, which is exact
 * for constant coefficients, and needs no third derivatives and no gradient of the data.
 */
import { inverse, Matrix } from 'ml-matrix';
import { perMesh } from '../../../../../src-shared/mesh.ts';
import { dot, normOf } from '../../../elements/dense.ts';
import type { ElementValues } from '../../../elements/element-values.ts';
import type { Table } from '../../../elements/reference.ts';
import { eigen, tensorSize } from '../../../metric/tensor.ts';
import { derivativesAlong, weigh, type Method } from './method.ts';
import { upwinding } from './time-scales.ts';

/** Principal moments that differ by less than this share are equal, and the model's own axes are taken. */
const TIE = 1e-6;
/** Below this the exact parameters cancel, and their limits without a reaction are nearer the truth. */
const WEAK = 1e-4;

/** (23) to (25), from |b| h, K and r h^2, so that K may be 0. zeta has the sign of b. */
export function approximateParameters(flow: number, diffusion: number, reaction: number): [zeta: number, chi: number] {
  const below = 6 * reaction ** 2 + 36 * reaction * diffusion + 216 * diffusion ** 2 + 19.2323 * flow ** 2;
  return [flow / (2 * Math.abs(flow) + 12 * diffusion + 0.392211 * reaction) || 0, reaction ** 2 / below || 0];
}

/** (22), with e^(Pe/2) divided out. They make linear lines nodally exact. */
export function exactParameters(flow: number, diffusion: number, reaction: number): [zeta: number, chi: number] {
  if (diffusion === 0) return approximateParameters(flow, diffusion, reaction);
  const [q, damkohler] = [Math.abs(flow) / diffusion / 2, reaction / diffusion];
  const s = Math.sqrt(q * q + damkohler);
  const gap = damkohler / (s + q) || 0;
  if (gap < WEAK || damkohler < WEAK)
    return [(Math.sign(flow) * upwinding(q)) / 2, q > 0 ? upwinding(q) / (4 * q) : 1 / 12];
  const g = -Math.expm1(gap) * Math.expm1(-s - q);
  const zeta = (2 * q) / damkohler + Math.expm1(-2 * q) / g;
  return [Math.sign(flow) * zeta, 1 / 6 + (1 + Math.exp(-2 * q)) / (2 * g) - (1 + 2 * q * zeta) / damkohler];
}

/** From values at the points of a table to the nodal values of their L2 projection. A row for each node. */
const projectionOf = perMesh(({ values, weights }: Table): Float64Array => {
  const basis = Matrix.from1DArray(weights.length, values.length / weights.length, values);
  const weighted = basis
    .clone()
    .mulColumnVector([...weights])
    .transpose();
  return Float64Array.from(inverse(weighted.mmul(basis)).mmul(weighted).to1DArray());
});

/** Writes the principal axes of the element's inertia as rows, and its length along each: a rectangle's sides. */
function principalAxes(
  { dimension: d, points, table, determinants, space }: ElementValues,
  lengths: Float64Array,
  axes: Float64Array,
): void {
  const weights = table.weights.map((weight, q) => weight * determinants[q]);
  const mean = (value: (q: number) => number): number =>
    weights.reduce((sum, weight, q) => sum + weight * value(q), 0) / weights.reduce((a, b) => a + b);
  const centre = Array.from({ length: d }, (_, i) => mean((q) => points[d * q + i]));
  const inertia = new Float64Array(tensorSize(d));
  for (let i = 0, e = 0; i < d; i++) {
    for (let j = 0; j <= i; j++)
      inertia[e++] = mean((q) => (points[d * q + i] - centre[i]) * (points[d * q + j] - centre[j]));
  }
  eigen(d, inertia, 0, lengths, axes);
  if (Math.min(...lengths) > (1 - TIE) * Math.max(...lengths))
    axes.forEach((_, i) => (axes[i] = Number(i % (d + 1) === 0)));
  // A regular simplex then has about the length of its height.
  const factor = space.shape === 'quadrilateral' ? 12 : 6 * (d + 1);
  lengths.forEach((moment, i) => (lengths[i] = Math.sqrt(factor * moment)));
}

export const gsc = (isDirectional: boolean): Method => ({
  needs: ({ quadrature, order }) =>
    quadrature !== undefined && quadrature < 2 * order ? 'a quadrature of at least twice the order' : undefined,
  on: (_space, _problem, { exactParameters: isExact }) => ({
    stabiliser(point) {
      const { values, flow } = point;
      const { dimension: d, size: n, count } = values;
      const parameters = isExact ? exactParameters : approximateParameters;
      const projection = projectionOf(values.table);
      const [lengths, upwind, axes] = [d, d, d * d].map((length) => new Float64Array(length));
      // The nodal values of the projected residual and of its supply, and (tau_R r grad w, grad of a nodal function).
      const [test, supplies, residuals, stiffness] = [n, n, n * n, n * n].map((length) => new Float64Array(length));
      let reacts = false;
      return {
        begin() {
          principalAxes(values, lengths, axes);
          for (const array of [supplies, residuals, stiffness]) array.fill(0);
          reacts = false;
        },
        add(q, residual, local) {
          const [speed, r] = [normOf(flow), Math.max(point.reaction, 0)];
          const along = Array.from(lengths, (_, a) => dot(flow, axes, d * a));
          const streamwise = speed / Math.hypot(...along.map((b, a) => b / lengths[a]));
          const [spreading, least] = [point.conduction(flow) / speed ** 2, Math.min(...lengths)];
          const [zeta] = speed > 0 ? parameters(speed * streamwise, spreading, r * streamwise ** 2) : [0];
          for (let i = 0; i < d; i++)
            upwind[i] = isDirectional || speed === 0 ? 0 : (streamwise * zeta * flow[i]) / speed;
          for (let a = 0; a < d; a++) {
            const axis = axes.subarray(d * a, d * (a + 1));
            const h = isDirectional ? lengths[a] : least;
            const [own, chi] = parameters((isDirectional ? along[a] : speed) * h, point.conduction(axis), r * h * h);
            for (let i = 0; isDirectional && i < d; i++) upwind[i] += h * own * axis[i];
            if (r === 0) continue;
            reacts = true;
            derivativesAlong(point, axis, test);
            for (let i = 0; i < n; i++)
              for (let k = 0; k < n; k++) stiffness[n * i + k] += values.dx[q] * h * h * chi * test[i] * test[k];
          }
          weigh(point, q, derivativesAlong(point, upwind, test), residual, local);
          for (let k = 0; k < n; k++) {
            supplies[k] += projection[count * k + q] * residual.supply;
            for (let j = 0; j < n; j++) residuals[n * k + j] += projection[count * k + q] * residual.trial[j];
          }
        },
        end(local) {
          for (let k = 0; reacts && k < n; k++) {
            // The matrix is symmetric, so its row serves as its column.
            const column = stiffness.subarray(n * k, n * (k + 1));
            const tests = { basis: column, gradients: column, dimension: d };
            if (local.wantsMatrix) local.add(tests, 1, residuals.subarray(n * k, n * (k + 1)));
            local.addLoad(tests, 1, supplies[k]);
          }
        },
      };
    },
  }),
});
