/** The mesh that a steady solution asks for. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import { spanOf } from '../elements/dense.ts';
import type { Adjoint } from '../errors/assessment.ts';
import { transferField } from '../mesh/transfer.ts';
import { goalErrorModel } from '../metric/goal.ts';
import { carryHessian, solutionHessian } from '../metric/solution-hessian.ts';
import { leastErrorMetric, metricOfShapes, optimalMetric } from '../metric/strategies.ts';
import type { Model } from '../model.ts';
import type { Previous, Solution, Subscales } from '../physics/physics.ts';
import type { Mesher, Target } from './sizing.ts';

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
  const forGoal = adjoint && leastErrorMetric(from, goalErrorModel(adjoint), 2 * order, maxStretch, undefined, choice);
  if (subscales.shapes) {
    return sizer.adapted(
      from,
      forGoal ?? metricOfShapes(from, subscales.shapes, spanOf(u), order, adaptation, maxStretch),
      target,
    );
  }
  const hessian = solutionHessian(from, u);
  const metric = forGoal ?? optimalMetric(choice, solution, hessian.absolute, subscales, norm, maxStretch);
  const { mesh, origin } = sizer.adapted(from, metric, target);
  const previous = origin && {
    u: transferField(from, mesh, origin, u),
    hessian: correction ? carryHessian(hessian, from, mesh, origin) : undefined,
  };
  return { mesh, previous };
}
