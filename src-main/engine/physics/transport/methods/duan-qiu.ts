/**
 * The method of Duan and Qiu (2016), (6) to (8), for linear simplices. With sigma the reaction, and in a time step the
 * capacity's rate as well, it is the adjoint-type term
 *
 *   - tau (L u - f, sigma w - xi b . grad w),   tau = h^2 / (sigma h^2 + h |b| xi + 6 K).
 *
 * Divided by 1 - tau sigma, which would cancel if it were formed, that is SUPG with more diffusion. The switch xi turns
 * the upwinding off where reaction dominates. The paper takes the largest h and |b| of the whole mesh.
 */
import type { State } from '../../equations.ts';
import type { TransportPoint } from '../general/point.ts';
import { derivativesAlong, weigh, type Method } from './method.ts';
import { extremesOf, streamlineAt } from './survey.ts';

const GAMMA = 6;
/** A step of exactly h/|b| must count as Da = 1, whatever the rounding. */
const ROUNDING = 1e-9;
/** The ratio of the longest element to the shortest from which one h does not suit them all. */
const UNEVEN = 10;

export interface DuanQiu {
  readonly xi: number;
  /** The paper's. */
  readonly tau: number;
  /** Of the SUPG term, and the factor by which the diffusion grows, less 1. */
  readonly upwind: number;
  readonly widening: number;
}

export function duanQiuParameters(h: number, speed: number, diffusion: number, sigma: number, beta: number): DuanQiu {
  const peclet = (h * speed) / diffusion;
  const xi = sigma * h >= speed * (1 - ROUNDING) ? 0 : peclet < 1 ? 1 : beta / peclet;
  const rest = h * speed * xi + GAMMA * diffusion;
  return { xi, tau: (h * h) / (sigma * h * h + rest), upwind: (xi * h * h) / rest, widening: (sigma * h * h) / rest };
}

export const duanQiu = (isLocal: boolean): Method => ({
  needs({ order, shape, problem }) {
    if (order > 1 || shape === 'quadrilateral') return 'lines, triangles or tetrahedra of order 1';
    const isScalar = [...problem.coefficients.values()].every(
      ({ diffusion }) => diffusion.length === 1 && diffusion[0].constant !== 0,
    );
    return isScalar ? undefined : 'a diffusion that is one positive number, and no matrix';
  },
  on: (space, { coefficients }, { beta = 1 }) => ({
    followsStep: true,
    warnings(state) {
      const [shortest, longest] = extremesOf(space, coefficients, state, ({ length }) => length);
      return isLocal || longest < UNEVEN * shortest
        ? []
        : [
            'Duan and Qiu stabilise every element as if it were the longest, which smears the layers of so uneven a mesh. Use "duan-qiu-local".',
          ];
    },
    stabiliser(point: TransportPoint, state: State) {
      const [length, speed] = (['length', 'speed'] as const).map((key) =>
        isLocal ? undefined : extremesOf(space, coefficients, state, (along) => along[key])[1],
      );
      const { size: n, gradients, dx } = point.values;
      const [test, none] = [new Float64Array(n), new Float64Array(n)];
      return {
        add(q, residual, local) {
          const along = streamlineAt(point);
          const sigma = Math.max(point.reaction, 0) + point.capacity * (state.change?.rate ?? 0);
          const [diffusion] = point.diffusion;
          const { upwind, widening } = duanQiuParameters(
            length ?? along.length,
            speed ?? along.speed,
            diffusion,
            sigma,
            beta,
          );
          derivativesAlong(point, point.flow, test);
          for (let i = 0; i < n; i++) test[i] *= upwind;
          weigh(point, q, test, residual, local);
          if (local.wantsMatrix && !residual.isStorage)
            local.add(point.values, dx[q] * diffusion * widening, none, gradients);
        },
      };
    },
  }),
});
