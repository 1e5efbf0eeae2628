/**
 * SUPG on any element, with b = capacity x velocity and L u = c du/dt + b . grad u - div(K grad u) + r u:
 *
 *   (w, c du/dt + b . grad u + r u - f) + (grad w, K grad u)       Galerkin
 *   + (tau b . grad w, L u - f)                                    stabilisation, element by element
 *   + (grad w, K' grad u)                                          discontinuity capturing, if asked for
 *   = 0
 *
 * Where the coefficients depend on u, Newton's method adds their derivatives. They are taken by differences, which also
 * works for tables. Another method puts its own terms in the place of the second line.
 */
import type { LocalSystem } from '../../../elements/assembler.ts';
import type { ElementValues } from '../../../elements/element-values.ts';
import type { State } from '../../equations.ts';
import type { Stabilisation } from '../methods/method.ts';
import type { Coefficients } from '../problem.ts';
import { edgeTensor } from './capturing.ts';
import { TransportPoint } from './point.ts';

/** @param nudge the step in u of the differences; 0 leaves the derivatives of the coefficients out */
export function elementForm(
  values: ElementValues,
  regions: Coefficients,
  state: State,
  nudge: number,
  method?: Stabilisation,
): (local: LocalSystem) => void {
  const { dimension: d, size: n, basis, gradients } = values;
  const [point, nudged] = [0, 1].map(() => new TransportPoint(values, regions, !method));
  const stabiliser = method?.stabiliser(point, state);
  const residual = { trial: new Float64Array(n), supply: 0, isStorage: false };
  const [value, flux] = [new Float64Array(n), new Float64Array(d * n)];
  const [gradient, loadFlux, fluxSlope, fluxHere] = [0, 1, 2, 3].map(() => new Float64Array(d));
  const captured = new Float64Array(d * d);
  const rate = state.change?.rate ?? 0;

  return (local) => {
    point.sample(state);
    if (nudge) nudged.sample(state, nudge);
    if (state.viscosity) edgeTensor(values, state.viscosity[values.element], captured);
    for (let q = 0; q < values.count; q++) {
      values.at(q);
      point.at(q);
      const { capacity, flow, diffusion, drift, tau, curvatures } = point;
      let [slope, here] = [0, 0];
      if (nudge) {
        nudged.at(q);
        values.gradientOf(state.u, gradient);
        slope =
          (nudged.integrand(state, q, gradient, fluxSlope) - point.integrand(state, q, gradient, fluxHere)) / nudge;
        for (let i = 0; i < d; i++) fluxSlope[i] = (fluxSlope[i] - fluxHere[i]) / nudge;
        here = values.valueOf(state.u, q);
      }

      const supply = point.source + (state.change ? capacity * rate * values.valueOf(state.change.base, q) : 0);
      for (let i = 0; i < d; i++) loadFlux[i] = tau * flow[i] * supply + fluxSlope[i] * here;
      local.addLoad(values, values.dx[q], supply + slope * here, loadFlux);
      if (!local.wantsMatrix && !stabiliser) continue;

      for (let j = 0; j < n; j++) {
        let transport = (capacity * rate + point.reaction) * basis[j];
        let spreading = curvatures[j];
        for (let i = 0; i < d; i++) {
          transport += flow[i] * gradients[n * i + j];
          spreading += drift[i] * gradients[n * i + j];
        }
        value[j] = transport + slope * basis[j];
        residual.trial[j] = transport - spreading;
        for (let i = 0; i < d; i++) {
          let conduction = 0;
          for (let k = 0; k < d; k++) conduction += (diffusion[d * i + k] + captured[d * i + k]) * gradients[n * k + j];
          flux[n * i + j] = conduction + tau * flow[i] * (transport - spreading) + fluxSlope[i] * basis[j];
        }
      }
      if (local.wantsMatrix) local.add(values, values.dx[q], value, flux);
      residual.supply = supply;
      if (q === 0) stabiliser?.begin?.();
      stabiliser?.add(q, residual, local);
    }
    stabiliser?.end?.(local);
  };
}

/** (w + tau b . grad w, c u) */
export function storageForm(
  values: ElementValues,
  regions: Coefficients,
  state: State,
  method?: Stabilisation,
): (local: LocalSystem) => void {
  const { dimension: d, size: n, basis } = values;
  const point = new TransportPoint(values, regions, !method);
  const stabiliser = method?.stabiliser(point, state);
  const residual = { trial: new Float64Array(n), supply: 0, isStorage: true };
  const flux = new Float64Array(d * n);
  return (local) => {
    point.sample(state);
    for (let q = 0; q < values.count; q++) {
      values.at(q);
      point.at(q);
      for (let i = 0; i < d; i++) for (let j = 0; j < n; j++) flux[n * i + j] = point.tau * point.flow[i] * basis[j];
      local.add(values, values.dx[q] * point.capacity, basis, flux);
      if (!stabiliser) continue;
      for (let j = 0; j < n; j++) residual.trial[j] = point.capacity * basis[j];
      if (q === 0) stabiliser.begin?.();
      stabiliser.add(q, residual, local);
    }
    stabiliser?.end?.(local);
  };
}
