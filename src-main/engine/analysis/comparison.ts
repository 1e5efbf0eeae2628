/** Runs a project with several methods, and sets their errors, overshoots and costs side by side. */
import type { Analysis, Cell, Chart } from '../../../src-shared/analysis.ts';
import { ComputationError, InputError } from '../../../src-shared/errors.ts';
import { atTime, type ScalarField } from '../../../src-shared/field.ts';
import { METHOD_TITLES, type MethodChoice } from '../../../src-shared/project/methods.ts';
import type { Cycle } from '../../../src-shared/results.ts';
import { adapt } from '../adaptation/loop.ts';
import { normOf, rangeOf } from '../elements/dense.ts';
import { recoverDerivatives } from '../metric/derivatives.ts';
import type { Model } from '../model.ts';
import { loadModel, type ProjectSource } from '../project/load.ts';
import { equationsOn } from '../solving/method.ts';

interface Trial {
  readonly title: string;
  readonly model: Model;
  readonly last: Cycle;
  readonly seconds: number;
}

/** The least and the greatest value that the true solution can have, where that is known. */
function boundsOf(model: Model, { mesh, summary: { time } }: Cycle): number[] | undefined {
  const { exact, initial, problem, species } = model;
  const { space, fixed } = equationsOn(model, mesh);
  function atNodes(field: ScalarField, at?: number): Float64Array {
    const values = new Float64Array(space.nodes.length / mesh.dimension);
    atTime(field, at).evaluate(space.nodes, mesh.dimension, values.length, values);
    return values;
  }
  if (exact) return rangeOf(atNodes(exact, time));
  // The maximum principle.
  const regions = [...problem.coefficients.values()];
  const isSealed = problem.conditions.every(
    (own) => own.type === 'value' || own.type === 'periodic' || (own.type === 'flux' && own.value.constant === 0),
  );
  if (
    species ||
    !isSealed ||
    !regions.every(({ source, reaction }) => source.constant === 0 && (reaction.constant ?? -1) >= 0)
  )
    return undefined;
  const known = [
    ...fixed(0),
    ...fixed(time ?? 0),
    ...(model.time && initial ? atNodes(initial) : []),
    regions.some(({ reaction }) => reaction.constant) ? 0 : NaN,
  ];
  return rangeOf(Float64Array.from(known).filter(Number.isFinite));
}

function rowOf({ title, model, last, seconds }: Trial): Cell[] {
  const { fields, summary, outputs, mesh } = last;
  const [[least, most], bounds] = [rangeOf(fields.u), boundsOf(model, last)];
  const overshoot = bounds ? Math.max(bounds[0] - least, most - bounds[1], 0) : null;
  // One estimator for all, whichever each run was led by.
  const error = summary.l2Error ?? normOf(recoverDerivatives(equationsOn(model, mesh).space, fields.u).l2);
  return [
    title,
    summary.elements,
    error,
    overshoot,
    least,
    most,
    ...outputs.flatMap(({ value }) => (typeof value === 'number' ? value : [])),
    Number(seconds.toFixed(3)),
  ];
}

const profiles = (trials: readonly Trial[]): Chart[] =>
  trials[0].last.outputs.flatMap(({ name, value }, i) => {
    if (typeof value === 'number') return [];
    const series = trials.flatMap(({ title, last }) => {
      const own = last.outputs[i].value;
      return typeof own === 'number' ? [] : { label: title, x: own.distance, y: own.values };
    });
    return { title: name, along: 'Distance [m]', series };
  });

export async function compareMethods(source: ProjectSource): Promise<Analysis> {
  const withMethod = (method: MethodChoice): Promise<Model> =>
    loadModel({ ...source, overrides: [...(source.overrides ?? []), ['discretization.method', method]] });
  const { compare } = (await withMethod('supg')).discretization;
  const trials: Trial[] = [];
  const notes: string[] = [];
  let failure: unknown;
  for (const method of new Set(compare?.length ? compare : (Object.keys(METHOD_TITLES) as MethodChoice[]))) {
    const title = METHOD_TITLES[method];
    try {
      const model = await withMethod(method);
      // Untimed, or the first method would pay for compiling the code of all.
      adapt(model).next();
      const [began, steps] = [performance.now(), adapt(model)];
      let [last, step] = [undefined as Cycle | undefined, steps.next()];
      for (; !step.done; step = steps.next()) last = step.value;
      trials.push({ title, model, last: last as Cycle, seconds: (performance.now() - began) / 1000 });
      notes.push(...step.value.warnings.map((warning) => `${title}: ${warning}`));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof ComputationError)) throw error;
      failure ??= error;
      const isUnsuited = error instanceof InputError && error.place === 'discretization.method';
      notes.push(isUnsuited ? `Left out: ${error.reason}.` : `${title} failed: ${error.message}`);
    }
  }
  if (trials.length === 0) throw failure;
  const [{ model, last }] = trials;
  const outputs = last.outputs.flatMap(({ name, value, unit }) =>
    typeof value === 'number' ? `${name}${unit ? ` [${unit}]` : ''}` : [],
  );
  return {
    table: {
      columns: [
        'Method',
        'Elements',
        model.exact ? 'L2 error' : 'Estimated error',
        'Overshoot',
        'Least',
        'Greatest',
        ...outputs,
        'Seconds',
      ],
      rows: trials.map(rowOf),
    },
    charts: profiles(trials),
    notes: [
      ...(model.exact
        ? []
        : [
            'The estimate tells how rough a solution is on its mesh. It does not see what a method smears; give "exact" for true errors.',
          ]),
      ...notes,
    ],
  };
}
