/**
 * Couples the two sides of a periodic boundary whose facets differ, by the method of Nitsche (1971) with upwinding. With
 * [u] the near value less the far one, {.} a mean that leans to the softer side, and n pointing out of the near side:
 *
 *   -<{n . K grad u}, [w]> - <{n . K grad w}, [u]> + <sigma [u], [w]> - <b . n [u], w downstream>
 *
 * It keeps the order of the elements, and for w = 1 it cancels what the two sides exchange.
 */
import type { LocalSystem } from '../../../elements/assembler.ts';
import { dot } from '../../../elements/dense.ts';
import type { ElementValues } from '../../../elements/element-values.ts';
import type { State } from '../../equations.ts';
import type { Coefficients } from '../problem.ts';
import { TransportPoint } from './point.ts';

/** sigma over the least that the trace inequality demands. */
const SAFETY = 6;

export function seamForm(
  near: ElementValues,
  far: ElementValues,
  regions: Coefficients,
  state: State,
  local: LocalSystem,
): void {
  if (!local.wantsMatrix) return;
  const { dimension: d, size: n, normal, space } = near;
  const points = [near, far].map((values) => new TransportPoint(values, regions));
  for (const point of points) point.sample(state);
  const [jump, meanFlux, downstream] = [0, 1, 2].map(() => new Float64Array(2 * n));
  const add = (dx: number, basis: Float64Array, trial: Float64Array): void =>
    local.add({ basis, gradients: basis, dimension: d }, dx, trial);
  for (let q = 0; q < near.count; q++) {
    const stiffness = points.map((point) => {
      point.values.at(q);
      point.at(q);
      return point.conduction(normal) * point.values.thinness;
    });
    const total = stiffness[0] + stiffness[1] || 1;
    const outflow = dot(points[0].flow, normal);
    points.forEach(({ values: { basis, gradients }, diffusion }, side) => {
      for (let j = 0; j < n; j++) {
        let flux = 0;
        for (let i = 0; i < d; i++)
          for (let k = 0; k < d; k++) flux += normal[i] * diffusion[d * i + k] * gradients[n * k + j];
        jump[n * side + j] = side === 0 ? basis[j] : -basis[j];
        meanFlux[n * side + j] = (flux * stiffness[1 - side]) / total;
        downstream[n * side + j] = outflow > 0 === (side === 1) ? basis[j] : 0;
      }
    });
    const sigma = (SAFETY * space.order * (space.order + d - 1) * stiffness[0] * stiffness[1]) / total;
    add(-near.dx[q], jump, meanFlux);
    add(-near.dx[q], meanFlux, jump);
    add(sigma * near.dx[q], jump, jump);
    add(-outflow * near.dx[q], downstream, jump);
  }
}
