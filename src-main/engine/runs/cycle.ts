/** A solution as the plain data that a run reports. */
import { atTime } from '../../../src-shared/field.ts';
import { vertexCount } from '../../../src-shared/mesh.ts';
import type { Cycle, CycleSummary, ErrorBar } from '../../../src-shared/results.ts';
import { normOf } from '../elements/dense.ts';
import type { Model } from '../model.ts';
import { squaresOnElements } from '../outputs/on-elements.ts';
import { evaluateOutputs } from '../outputs/outputs.ts';
import { l2Error } from '../outputs/reductions.ts';
import type { Solution } from '../physics/physics.ts';
import { elementsOf } from '../solving/method.ts';

type Findings = Omit<Cycle, 'index' | 'progress' | 'summary'> & { readonly summary: Omit<CycleSummary, 'seconds'> };

export function cycleOf(
  model: Model,
  solution: Solution,
  indicator: Float64Array,
  errorBars?: readonly ErrorBar[],
): Findings {
  const { mesh, space, u, time } = solution;
  const exact = model.exact && atTime(model.exact, time);
  const elements = elementsOf(space);
  const trueError =
    exact && (space ? Math.sqrt(squaresOnElements(space, u, exact).reduce((a, b) => a + b)) : l2Error(mesh, u, exact));
  return {
    summary: {
      elements: indicator.length,
      vertices: vertexCount(mesh),
      estimate: normOf(indicator),
      ...(exact && { l2Error: trueError }),
      ...(space && space.order > 1 && { order: space.order }),
    },
    ...{ mesh, fields: { u, ...solution.others }, indicator, outputs: evaluateOutputs(model, solution, errorBars) },
    ...(elements && { elements }),
    ...(errorBars && { errorBars }),
  };
}
