/**
 * Discontinuity capturing after Hughes and Mallet (1986): a diffusion K' = nu E in proportion to the residual, with
 *
 *   E = the sum over the element's edges of e e^T,   nu = C |L u - f| / sqrt(grad u . E grad u).
 *
 * E has the element's shape, so a thin element smears little across itself. nu stays below the rate of full upwinding,
 * and the diffusion that is there already counts towards it, so a layer that the mesh resolves gets none.
 */
import { dot } from '../../../elements/dense.ts';
import { ElementValues } from '../../../elements/element-values.ts';
import { elementCount, type Space } from '../../../elements/space.ts';
import type { State } from '../../equations.ts';
import type { Coefficients } from '../problem.ts';
import { TransportPoint } from './point.ts';

/** C, which for linear elements in 1D gives full upwinding at a jump. */
const STRENGTH = 0.5;

/** Writes `factor` times E, for the spacing of the nodes. */
export function edgeTensor(
  { space, reference, nodes, dimension: d }: ElementValues,
  factor: number,
  out: Float64Array,
): void {
  const along = (edge: readonly number[], i: number): number =>
    (space.nodes[d * nodes[edge[1]] + i] - space.nodes[d * nodes[edge[0]] + i]) / space.order;
  out.fill(0);
  for (const edge of reference.shape.edges) {
    for (let i = 0; i < d; i++) for (let j = 0; j < d; j++) out[d * i + j] += factor * along(edge, i) * along(edge, j);
  }
}

/** nu, by element. */
export function capturingViscosity(space: Space, regions: Coefficients, state: State): Float64Array {
  const values = new ElementValues(space);
  const { dimension: d, dx } = values;
  const point = new TransportPoint(values, regions);
  const [gradient, flux, edges] = [d, d, d * d].map((length) => new Float64Array(length));
  return new Float64Array(elementCount(space)).map((_, element) => {
    values.moveTo(element);
    point.sample(state);
    edgeTensor(values, 1, edges);
    let [residuals, rises, conduction, most] = [0, 0, 0, 0];
    for (let q = 0; q < values.count; q++) {
      values.at(q);
      point.at(q);
      values.gradientOf(state.u, gradient);
      point.integrand(state, q, gradient, flux);
      residuals += dx[q] * point.residual ** 2;
      for (let i = 0; i < d; i++) rises += dx[q] * gradient[i] * dot(gradient, edges, d * i);
      conduction += dx[q] * point.conduction(gradient);
      most = Math.max(most, point.crossingRate / 2 + Math.abs(point.reaction) / 3);
    }
    return rises > 0 ? Math.max(STRENGTH * Math.min(Math.sqrt(residuals / rises), most) - conduction / rises, 0) : 0;
  });
}
