/**
 * The mixed method of Padilla Montero (2014): the gradient q is a linear field of its own beside u, with algebraic
 * subscales for both. With R = b . grad u + r u - k div q - f, the modified form (4.8) is
 *
 *   (w, b . grad u + r u - f) + k (grad w, tau_q grad u + (1 - tau_q) q) + tau (b . grad w, R) = 0
 *   (1 - tau_q) (psi, grad u - q) + tau (div psi, R) = 0
 *
 * where we have integrated k div q by parts, so that flux conditions hold. The original form (4.6) carries with
 * tau_q grad u + (1 - tau_q) q, has q for grad u in R, and lacks the last term of the first line.
 */
import { Assembler, type LocalSystem, type WeakForm } from '../../../elements/assembler.ts';
import { normOf } from '../../../elements/dense.ts';
import { solveFields } from '../../../elements/fields.ts';
import { nodeCount, type Space } from '../../../elements/space.ts';
import { cellVolumes } from '../../../mesh/measures.ts';
import { recoverDerivatives } from '../../../metric/derivatives.ts';
import type { SolverSettings } from '../../../model.ts';
import { GRADIENT_FIELDS } from '../../../outputs/derived.ts';
import type { Solution } from '../../physics.ts';
import { TransportPoint } from '../general/point.ts';
import { Walls } from '../general/walls.ts';
import { variationOf, type TransportProblem } from '../problem.ts';
import { derivativesAlong, type Setting } from './method.ts';

const TAU_Q = 0.1;

export function mixedNeeds({
  order,
  shape,
  isTransient,
  axisymmetric,
  capturing,
  problem,
  basis,
}: Setting): string | undefined {
  if (order > 1 || shape === 'quadrilateral' || basis === 'spline') return 'lines, triangles or tetrahedra of order 1';
  if (isTransient || variationOf(problem).withSolution) return 'a steady, linear problem';
  if (axisymmetric || capturing || problem.conditions.some(({ type }) => type === 'periodic')) {
    return 'a model without an axis, periodic boundaries or capturing';
  }
  const diffusions = [...problem.coefficients.values()].flatMap(({ diffusion }) =>
    diffusion.map(({ constant }) => constant),
  );
  const isOne =
    diffusions.every((k) => k === diffusions[0] && k !== undefined && k > 0) &&
    diffusions.length === problem.coefficients.size;
  return isOne ? undefined : 'one constant, positive diffusion everywhere, since the gradient is continuous';
}

export function mixedForm({ values, space }: Assembler, problem: TransportProblem, isOriginal: boolean): WeakForm {
  const { dimension: d, size: n, basis, gradients } = values;
  const point = new TransportPoint(values, problem.coefficients, false);
  const state = { u: new Float64Array(nodeCount(space)), time: 0 };
  const along = new Float64Array(n);
  const slope = (axis: number): Float64Array => gradients.subarray(n * axis, n * (axis + 1));
  const mix = (a: number, x: Float64Array, b = 0, y = x): Float64Array => x.map((own, j) => a * own + b * y[j]);

  function atPoint(dx: number, h: number, local: LocalSystem): void {
    const add = (test: number, weights: Float64Array, trial: number, functions: Float64Array): void =>
      local.add({ basis: weights, gradients: weights, dimension: d }, dx, functions, undefined, { test, trial });
    const { flow, reaction: r, source } = point;
    const [k] = point.diffusion;
    const tau = 1 / ((2 * normOf(flow)) / h + (4 * k) / (h * h) + Math.abs(r));
    derivativesAlong(point, flow, along);

    add(0, basis, 0, mix(isOriginal ? TAU_Q : 1, along, r, basis));
    local.addLoad(values, dx, source);
    for (let a = 0; a < d; a++) {
      if (isOriginal) add(0, basis, 1 + a, mix((1 - TAU_Q) * flow[a], basis));
      add(0, slope(a), 0, mix(k * TAU_Q, slope(a)));
      add(0, slope(a), 1 + a, mix(k * (1 - TAU_Q), basis));
      add(1 + a, basis, 0, mix(1 - TAU_Q, slope(a)));
      add(1 + a, basis, 1 + a, mix(TAU_Q - 1, basis));
    }
    for (let test = isOriginal ? 1 : 0; test <= d; test++) {
      const weights = mix(tau, test === 0 ? along : slope(test - 1));
      add(test, weights, 0, mix(isOriginal ? 0 : 1, along, r, basis));
      for (let a = 0; a < d; a++) add(test, weights, 1 + a, mix(-k, slope(a), isOriginal ? flow[a] : 0, basis));
      local.addLoad({ basis: weights, gradients: weights, dimension: d }, dx, source, undefined, { test });
    }
  }

  return {
    element(_, local) {
      // The leg of the right simplex of the same measure.
      const h = ([1, 2, 6][d - 1] * cellVolumes(space.mesh)[values.element]) ** (1 / d);
      point.sample(state);
      for (let q = 0; q < values.count; q++) {
        values.at(q);
        point.at(q);
        atPoint(values.dx[q], h, local);
      }
    },
  };
}

export function solveMixed(
  space: Space,
  problem: TransportProblem,
  isOriginal: boolean,
  settings: SolverSettings,
): Solution {
  const { mesh } = space;
  const walls = new Walls(space, problem);
  const assembler = new Assembler(space, { fields: 1 + mesh.dimension, complex: false });
  const state = { u: new Float64Array(nodeCount(space)), time: 0 };
  const system = assembler.assemble({
    ...mixedForm(assembler, problem, isOriginal),
    facet: (values, local, facet) => walls.form(values, local, facet, state, 0),
  });
  const {
    fields: [u, ...gradient],
    reactions,
  } = solveFields(space, system, [walls.fixed(0)], settings);
  return {
    ...{ mesh, space, u, others: Object.fromEntries(gradient.map((field, axis) => [GRADIENT_FIELDS[axis], field])) },
    warnings: () =>
      isOriginal
        ? ['The original mixed form oscillates even at a cell Peclet number of 0.5. It is there for comparison.']
        : [],
    estimate: () => recoverDerivatives(space, u),
    facetFluxes: () => walls.fluxes({ u, time: 0 }, reactions[0]),
  };
}
