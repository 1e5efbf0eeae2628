/**
 * The algebraic choice of the upwinding on linear lines, by Bonet Chaple. The test function is w + alpha (h/2) sign(b) w',
 * and b is interpolated from the nodes. Each element takes the alpha that makes its eigenvalues real. With `symmetry`, the
 * beta-algorithm adds 2 beta / h until R = -K^-1 D, the matrix's departure from symmetry, has that spectral radius.
 *
 * The paper never defines its weight dx/dtau. Ours is 1, but 0 on an outflow element, where beta would ruin the layer.
 */
import { atTime, type ScalarField } from '../../../../../src-shared/field.ts';
import { formatNumber } from '../../../../../src-shared/numbers.ts';
import { eigenvalues } from '../../../algebra/spectrum.ts';
import type { Space } from '../../../elements/space.ts';
import type { Discretization } from '../../../model.ts';
import { variationOf, type TransportCoefficients, type TransportProblem } from '../problem.ts';
import { weigh, type Method } from './method.ts';
import { upwindRoots } from './upwind-roots.ts';

/** The spectral radius takes a dense matrix. On more elements, beta comes from the direct formula (52) alone. */
const MOST_SEARCHED = 300;
const MOST_STEPS = 30;

export interface Upwinding {
  /** By element: its length, and b and K on it. */
  readonly lengths: number[];
  readonly flows: number[];
  readonly diffusions: number[];
  readonly alphas: number[];
  /** b at the nodes. */
  readonly atNodes: Float64Array;
}

function sample(field: ScalarField, points: Float64Array): Float64Array {
  const values = new Float64Array(points.length);
  atTime(field).evaluate(points, 1, points.length, values);
  return values;
}

/** Of R on the inner nodes. */
export function asymmetry({ lengths, flows, diffusions, alphas, atNodes: b }: Upwinding): number {
  const n = lengths.length - 1;
  const conductances = lengths.map((h, e) => diffusions[e] / h + (alphas[e] * Math.abs(flows[e])) / 2);
  const resistances = [0];
  for (const conductance of conductances) resistances.push(resistances[resistances.length - 1] + 1 / conductance);
  // K^-1 is the Green's function of that chain of resistances. What lies beyond a node is summed apart, or it would cancel.
  const beyond = resistances.map((_, node) => conductances.slice(node).reduce((sum, own) => sum + 1 / own, 0));
  const green = (i: number, j: number): number => (resistances[Math.min(i, j)] * beyond[Math.max(i, j)]) / beyond[0];
  const product = new Float64Array(n * n).map((_, at) => {
    const [i, j] = [Math.floor(at / n) + 1, (at % n) + 1];
    const column = [2 * b[j - 1] + b[j], b[j - 1] - b[j + 1], -2 * b[j + 1] - b[j]];
    return column.reduce((sum, entry, k) => sum + (green(i, j - 1 + k) * entry) / 6, 0);
  });
  return eigenvalues(n, product).reduce((most, [x, y]) => Math.max(most, Math.hypot(x, y)), 0);
}

export function upwindingOn(
  { nodes: x }: Space,
  problem: TransportProblem,
  { rootFinder = 'formula', symmetry }: Discretization,
): Upwinding {
  const [{ capacity, velocity, diffusion }] = problem.coefficients.values();
  const capacities = sample(capacity, x);
  const atNodes = sample(velocity[0], x).map((v, i) => v * capacities[i]);
  const lengths = Array.from(x.subarray(1), (end, e) => end - x[e]);
  const flows = lengths.map((_, e) => (atNodes[e] + atNodes[e + 1]) / 2);
  const diffusions = [
    ...sample(
      diffusion[0],
      x.slice(1).map((end, e) => (end + x[e]) / 2),
    ),
  ];
  const least = lengths.map(
    (h, e) => upwindRoots((Math.abs(flows[e]) * h) / (2 * diffusions[e]), rootFinder).at(-1) as number,
  );
  const isOutflow = (e: number): boolean => (e === 0 && flows[e] < 0) || (e === lengths.length - 1 && flows[e] > 0);
  const withBeta = (beta: number): Upwinding => {
    const alphas = least.map((alpha, e) => alpha + (isOutflow(e) ? 0 : (2 * beta) / lengths[e]));
    return { lengths, flows, diffusions, alphas, atNodes };
  };
  if (symmetry === undefined) return withBeta(0);
  let beta = ((2 / symmetry - 1) * lengths.reduce((a, b) => Math.max(a, b))) / 2;
  if (rootFinder === 'formula' || lengths.length > MOST_SEARCHED) return withBeta(beta);
  // The radius falls nearly as 1/beta, so the secant method works on the logarithms. It aims just below the bound.
  let [miss, power] = [Math.log(asymmetry(withBeta(beta)) / symmetry) + 0.005, 1];
  for (let step = 0; Math.abs(miss) > 0.004 && Number.isFinite(miss) && step < MOST_STEPS; step++) {
    const stride = miss / power;
    beta *= Math.exp(stride);
    const next = Math.log(asymmetry(withBeta(beta)) / symmetry) + 0.005;
    [miss, power] = [next, Math.min(Math.max((miss - next) / stride, 0.2), 2)];
  }
  return withBeta(beta);
}

/** b, straight between the nodes, as the velocity of a capacity of 1. */
function interpolated(x: Float64Array, values: Float64Array, place: string): ScalarField {
  let e = 0;
  return {
    place,
    constant: undefined,
    evaluate(points, _dimension, count, out): void {
      for (let i = 0; i < count; i++) {
        while (e > 0 && points[i] < x[e]) e--;
        while (e < x.length - 2 && points[i] > x[e + 1]) e++;
        out[i] = values[e] + ((values[e + 1] - values[e]) * (points[i] - x[e])) / (x[e + 1] - x[e]);
      }
    },
  };
}

export const algebraic: Method = {
  needs({ shape, order, isTransient, problem }) {
    if (shape !== 'line' || order > 1) return 'an interval with elements of order 1';
    return isTransient || variationOf(problem).withSolution ? 'a steady, linear problem' : undefined;
  },
  on(space, problem, settings) {
    const { lengths, flows, diffusions, alphas, atNodes } = upwindingOn(space, problem, settings);
    const [[label, own]] = problem.coefficients;
    const one = interpolated(
      space.nodes,
      atNodes.map(() => 1),
      own.capacity.place,
    );
    const taken: TransportCoefficients = {
      ...own,
      capacity: one,
      velocity: [interpolated(space.nodes, atNodes, own.velocity[0].place)],
    };
    const peclet = lengths.reduce(
      (least, h, e) => Math.min(least, (Math.abs(flows[e]) * h) / (2 * diffusions[e])),
      Infinity,
    );
    return {
      problem: { ...problem, coefficients: new Map([[label, taken]]) },
      warnings: () =>
        settings.symmetry !== undefined && peclet < 1
          ? [
              `The beta-algorithm discards the diffusion, which matters here: a cell Peclet number is ${formatNumber(peclet, 2)}.`,
            ]
          : [],
      stabiliser(point) {
        const test = new Float64Array(2);
        return {
          add(q, residual, local) {
            const e = point.values.element;
            test[1] = (alphas[e] * Math.sign(flows[e])) / 2;
            test[0] = -test[1];
            weigh(point, q, test, residual, local);
          },
        };
      },
    };
  },
};
