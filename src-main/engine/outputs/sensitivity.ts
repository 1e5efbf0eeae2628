/** How an output depends on the solution, to first order: the load of its adjoint problem. */
import { InputError } from '../../../src-shared/errors.ts';
import type { ScalarField } from '../../../src-shared/field.ts';
import { largestMagnitude, spanOf } from '../elements/dense.ts';
import { Locator } from '../elements/locator.ts';
import type { ScalarRequest } from '../model.ts';
import type { Equations, Sensitivity, State } from '../physics/equations.ts';
import { extremeOnElements, sweep } from './on-elements.ts';
import { membersOf } from './reductions.ts';

/** Steps in u, as shares of its span. The wide one gives a slope to a threshold too; the next is for where u may not go so far. */
const STEPS = [2e-2, 1e-8];

/** The derivative of `of` by u at some points. */
function slopesOf(of: ScalarField, points: Float64Array, here: Float64Array, span: number): Float64Array {
  for (const step of STEPS.map((share) => share * span)) {
    try {
      const [below, above] = [-step, step].map((shift) => {
        const out = new Float64Array(here.length);
        of.evaluate(points, points.length / here.length, here.length, out, { u: here.map((u) => u + shift) });
        return out;
      });
      return above.map((value, q) => (value - below[q]) / (2 * step));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return new Float64Array(here.length);
}

export function sensitivityOf(request: ScalarRequest, equations: Equations, state: State): Sensitivity {
  const { space } = equations;
  const { u } = state;
  if (request.type === 'flux') {
    return equations.fluxSensitivity(state, membersOf(space.mesh, { kind: 'boundaries', labels: request.labels }));
  }
  const load = new Float64Array(u.length);
  const span = spanOf(u) || largestMagnitude(u) || 1;
  if (request.type === 'integral' || request.type === 'average') {
    let measure = 0;
    sweep(space, u, request.over, (values, here) => {
      slopesOf(request.of, values.points, here, span).forEach((slope, q) => {
        measure += values.dx[q];
        if (slope === 0) return;
        values.at(q);
        for (let k = 0; k < values.size; k++) load[values.nodes[k]] += values.dx[q] * slope * values.basis[k];
      });
    });
    return { load: request.type === 'average' ? load.map((value) => value / measure) : load };
  }
  // An extreme moves, to first order, as the value at its place does.
  const point =
    request.type === 'probe'
      ? request.at
      : extremeOnElements(space, u, request.of, request.over, request.type === 'maximum' ? 1 : -1).point;
  const locator = new Locator(space).find(point);
  const [slope] = slopesOf(request.of, Float64Array.from(point), Float64Array.of(locator.valueOf(u)), span);
  locator.basis.forEach(
    (value, k) => (load[space.elementToNode[locator.basis.length * locator.element + k]] += slope * value),
  );
  return { load };
}
