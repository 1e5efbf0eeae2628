/** The adaptive loop of Bazile et al. (2018): solve, estimate, build the metric, remesh, transfer. */
import type { Cycle, Outcome } from '../../../src-shared/results.ts';
import { largestMagnitude } from '../elements/dense.ts';
import { assess, type Assessment } from '../errors/assessment.ts';
import { meshVolume } from '../mesh/measures.ts';
import type { Model } from '../model.ts';
import type { Previous, Solution } from '../physics/physics.ts';
import { cycleOf } from '../runs/cycle.ts';
import { steadySolver } from '../solving/method.ts';
import { useThreads } from '../threads/helpers.ts';
import { march } from '../time/march.ts';
import { follow } from './following.ts';
import { startOf } from './start.ts';
import { meshWarnings, missedTolerance, UNSETTLED } from './warnings.ts';

/** An estimate below this share of the solution's size is rounding error: the mesh holds the solution exactly. */
const ROUNDING = 1e-11;

const isExact = ({ mesh, u }: Solution, estimate: number): boolean =>
  estimate <= ROUNDING * largestMagnitude(u) * Math.sqrt(meshVolume(mesh));

function* refine(model: Model): Generator<Cycle, Outcome> {
  const { goal, tolerance, estimator } = model.adaptation;
  const solve = steadySolver(model);

  let began = performance.now();
  const start = startOf(model);
  const { schedule, search, sizer } = start;
  const plan = search ?? schedule;
  let { mesh } = start;
  let previous: Previous | undefined;
  let assessment: Assessment | undefined;
  let progress = 0;

  for (let index = 0; ; index++) {
    const solution = solve(mesh, model.solver, previous);
    const subscales = solution.estimate(estimator);
    assessment = goal || tolerance ? assess(model, solution, assessment) : undefined;
    const cycle = cycleOf(model, solution, assessment?.l2 ?? subscales.l2, assessment?.errorBars);
    const { estimate, elements } = cycle.summary;
    const exact = isExact(solution, estimate);
    if (search && assessment) search.record(assessment, elements, exact);
    else schedule.record(exact ? 0 : assessment?.bound || estimate, elements);
    progress = Math.max(progress, plan.progress);

    const summary = {
      ...cycle.summary,
      ...(assessment && {
        relativeError: exact ? 0 : Math.min(assessment.error / assessment.size || 0, Number.MAX_VALUE),
      }),
      seconds: (performance.now() - began) / 1000,
    };
    yield { ...cycle, index, summary, progress };
    if (plan.finished) {
      const warnings = [...meshWarnings(model, start, mesh), ...(solution.warnings?.() ?? [])];
      if (search && !search.met) warnings.push(missedTolerance(model, start, summary, search.full));
      if (!search && !schedule.settled && start.cycles === undefined) warnings.push(UNSETTLED);
      return { warnings, ...(search && { toleranceMet: search.met }) };
    }

    began = performance.now();
    ({ mesh, previous } = exact
      ? { mesh: sizer.uniform(mesh, plan).mesh, previous: undefined }
      : follow(model, solution, subscales, assessment?.adjoint, sizer, plan));
  }
}

/** Runs a model, one cycle or frame at each step. To stop it, take no more steps. */
export function* adapt(model: Model): Generator<Cycle, Outcome> {
  useThreads(model.solver.threads);
  return yield* model.time ? march(model, model.time) : refine(model);
}
