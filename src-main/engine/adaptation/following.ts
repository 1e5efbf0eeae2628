/** The mesh that a steady solution asks for. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import { spanOf } from '../elements/dense.ts';
import type { Adjoint } from '../errors/assessment.ts';
import { transferField } from '../mesh/transfer.ts';
import { fitMetric } from '../metric/complexity.ts';
import { intersect, tensorSize } from '../metric/tensor.ts';
import { goalErrorModel } from '../metric/goal.ts';
import { carryHessian, solutionHessian } from '../metric/solution-hessian.ts';
import { leastErrorMetric, metricOfShapes, optimalMetric } from '../metric/strategies.ts';
import type { Model } from '../model.ts';
import type { Previous, Solution, Subscales } from '../physics/physics.ts';
import type { Mesher, Target } from './sizing.ts';

/** A mesh for a goal is nowhere coarser than one for the whole field with this share of the elements, lest a wiggle spread from there. */
const FIELD_SHARE = 0.1;

/** With the solution carried over to it, where the solver wants that. @param adjoint of the goal, if there is one */
export function follow(
  { adaptation, discretization: { order }, domain }: Model,
  solution: Solution,
  subscales: Subscales,
  adjoint: Adjoint | undefined,
  sizer: Mesher,
  target: Target,
): { mesh: Mesh; previous?: Previous } {
  const { mesh: from, u } = solution;
  if (domain.grid && from.dimension > 1) return sizer.uniform(from, target);
  const { metric: choice, norm = 2, correction = true } = adaptation;
  const { maxStretch } = sizer.limits;
  const hessian = subscales.shapes ? undefined : solutionHessian(from, u);
  const forField = hessian
    ? optimalMetric(choice, solution, hessian.absolute, subscales, norm, maxStretch)
    : metricOfShapes(from, subscales.shapes as Float64Array, spanOf(u), order, adaptation, maxStretch);
  let metric = forField;
  if (adjoint) {
    metric = leastErrorMetric(from, goalErrorModel(adjoint), 2 * order, maxStretch, undefined, choice);
    fitMetric(from, metric, target.elements, sizer.limits);
    fitMetric(from, forField, FIELD_SHARE * target.elements, sizer.limits);
    for (let at = 0; at < metric.length; at += tensorSize(from.dimension))
      intersect(from.dimension, metric, at, forField, at);
  }
  const { mesh, origin } = sizer.adapted(from, metric, target);
  const previous = origin &&
    hessian && {
      u: transferField(from, mesh, origin, u),
      hessian: correction ? carryHessian(hessian, from, mesh, origin) : undefined,
    };
  return { mesh, previous };
}
