/**
 * Galerkin and its three classical cures, as Bravo Martinez (2019) compares them:
 *
 *   SU     tau (b . grad w, b . grad u)
 *   SUPG   tau (b . grad w, L u - f)
 *   GLS    tau (L w, L u - f), with the steady part of L on w
 *
 * Quadratic lines with the optimal tau give their end nodes a tau of their own, which makes SU and SUPG nodally exact.
 */
import { formatNumber } from '../../../../../src-shared/numbers.ts';
import type { Space } from '../../../elements/space.ts';
import type { State } from '../../equations.ts';
import type { Coefficients } from '../problem.ts';
import { derivativesAlong, weigh, type Method } from './method.ts';
import { extremesOf, streamlineAt } from './survey.ts';
import { timeScale, upwinding } from './time-scales.ts';

type Kind = 'su' | 'supg' | 'gls';

/** The parameter of SU has a pole where 2 sech^2 Pe - 1 vanishes. This near to it, that of the middle node serves. */
const NEAR_POLE = 0.02;
/** Below this Pe the formulas cancel, and their first terms are as good. */
const SMALL = 2e-3;

const isNearPole = (peclet: number): boolean => Math.abs(2 / Math.cosh(peclet) ** 2 - 1) < NEAR_POLE;

/** The upwinding of an end node: (31), and (33) with its denominator corrected. */
export function endUpwinding(kind: Kind, p: number): number {
  if (p === Infinity) return 2;
  if (kind === 'su') {
    const sech = 1 / Math.cosh(p) ** 2;
    return isNearPole(p) ? upwinding(p) : (2 * (sech * upwinding(p) - upwinding(2 * p))) / (2 * sech - 1);
  }
  if (p < SMALL) return p / 3;
  const e = Math.exp(-2 * p);
  return (
    (2 * p - 1 + e * (7 - 6 * p - e * (6 * p + 7 - e * (2 * p + 1)))) /
    (p + 3 - e * (7 * p + 3 - e * (7 * p - 3 - e * (p - 3))))
  );
}

function warningsOf(
  kind: Kind,
  isPaired: boolean,
  tau: string,
  space: Space,
  regions: Coefficients,
  state: State,
): string[] {
  const warnings: string[] = [];
  if (
    kind === 'su' &&
    isPaired &&
    extremesOf(space, regions, state, ({ peclet }) => Number(isNearPole(peclet)))[1] > 0
  ) {
    warnings.push(
      "Near a cell Peclet number of 0.88, SU has no parameter for the end nodes of quadratic lines. The middle node's was used.",
    );
  }
  if (tau !== 'yilmaz') return warnings;
  const courant = extremesOf(
    space,
    regions,
    state,
    ({ speed, length }, { capacity }) => (speed * (state.change?.step ?? 0)) / capacity / length,
  );
  if (space.shape !== 'line' || space.order > 1 || courant.some((number) => !(Math.abs(number - 1) < 1e-6))) {
    warnings.push(
      'The tau of Yilmaz damps nothing. It suits only Crank-Nicolson on equal linear lines, at a Courant number of exactly 1.',
    );
  }
  return warnings;
}

export const classical = (kind: Kind): Method => ({
  on(space, { coefficients }, { tau: choice }) {
    const isPaired = choice === 'optimal' && space.shape === 'line' && space.order === 2 && !space.subspace;
    return {
      warnings: (state) => warningsOf(kind, isPaired, choice, space, coefficients, state),
      stabiliser(point) {
        const { size: n, basis } = point.values;
        const tauHere = timeScale(choice, point);
        const [along, drifting, test] = [0, 1, 2].map(() => new Float64Array(n));
        return {
          add(q, residual, local) {
            if (kind === 'su' && residual.isStorage) return;
            const tau = tauHere();
            derivativesAlong(point, point.flow, along);
            if (kind === 'gls') derivativesAlong(point, point.drift, drifting);
            for (let i = 0; i < n; i++) {
              test[i] =
                tau *
                (kind === 'gls' ? along[i] + point.reaction * basis[i] - point.curvatures[i] - drifting[i] : along[i]);
            }
            const peclet = isPaired ? streamlineAt(point).peclet : 0;
            for (let end = 0; peclet > 0 && end < 2; end++) test[end] *= endUpwinding(kind, peclet) / upwinding(peclet);
            weigh(point, q, test, kind === 'su' ? { trial: along, supply: 0 } : residual, local);
          },
        };
      },
    };
  },
});

export const galerkin: Method = {
  on: (space, { coefficients }) => ({
    stabiliser: () => ({ add() {} }),
    warnings(state) {
      const [, peclet] = extremesOf(space, coefficients, state, (along) => along.peclet);
      if (!(peclet > 1 + 1e-9)) return [];
      const size = peclet === Infinity ? 'is infinite' : `reaches ${formatNumber(peclet, 3)}`;
      return [`The cell Peclet number ${size}. Above 1, Galerkin may oscillate: use more elements, or SUPG.`];
    },
  }),
};
