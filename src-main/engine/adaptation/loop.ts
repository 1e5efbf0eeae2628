/** The adaptive loop of Bazile et al. (2018): solve, estimate, build the metric, remesh, transfer. */
import { cellCount, vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import type { Cycle, Outcome } from '../../../src-shared/results.ts';
import { meetsSizes } from '../mesh-editing/sizes.ts';
import { meshVolume } from '../mesh/measures.ts';
import { transferField } from '../mesh/transfer.ts';
import { carryHessian, solutionHessian } from '../metric/solution-hessian.ts';
import { optimalMetric } from '../metric/strategies.ts';
import type { AdaptationSettings, Model } from '../model.ts';
import { evaluateOutputs } from '../outputs/outputs.ts';
import { l2Error } from '../outputs/reductions.ts';
import type { Previous, Solution, Subscales } from '../physics/physics.ts';
import { transportSolver } from '../physics/transport/solver.ts';
import { useThreads } from '../threads/helpers.ts';
import type { Sizer, Target } from './sizing.ts';
import { startOf, type Start } from './start.ts';

/** An estimate below this share of the solution's size is rounding error: the mesh holds the solution exactly. */
const ROUNDING = 1e-11;
/** The count is reported as missed beyond this share. */
const COUNT_TOLERANCE = 0.05;

function isExact({ mesh, u }: Solution, estimate: number): boolean {
  const size = u.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  return estimate <= ROUNDING * size * Math.sqrt(meshVolume(mesh));
}

function warningsFor(model: Model, start: Start, mesh: Mesh, settled: boolean): string[] {
  const { adaptation, meshing: { sizes = [], edited } = {} } = model;
  const warnings = [...(model.data?.values() ?? [])].flatMap((set) => set.warnings());
  const count = cellCount(mesh);
  const { wanted } = start;
  if (Math.abs(count / wanted - 1) > COUNT_TOLERANCE && !(start.chosen && mesh === start.mesh)) {
    const limit = count > wanted ? 'maxSize' : 'minSize';
    const causes = [
      ...(count > wanted && sizes.length > 0 ? ['mesh.sizes'] : []),
      ...(adaptation[limit] === undefined ? [] : [`adaptation.${limit}`]),
      'the geometry',
    ];
    warnings.push(
      `The mesh has ${count} elements instead of ${wanted}: ${causes.join(' or ')} allows no nearer count.`,
    );
  }
  if (mesh === edited && !meetsSizes(mesh, sizes)) {
    warnings.push('The edited mesh was used as it is, although it is coarser than mesh.sizes asks.');
  }
  if (!settled) {
    warnings.push('The error estimate had not settled when the loop ended. Set adaptation.cycles to run for longer.');
  }
  return warnings;
}

/** The mesh that a solution asks for, and that solution carried over to it. */
function follow(
  solution: Solution,
  subscales: Subscales,
  { metric: choice, norm = 2, correction = true }: AdaptationSettings,
  sizer: Sizer,
  target: Target,
): { mesh: Mesh; previous: Previous } {
  const from = solution.mesh;
  const hessian = solutionHessian(from, solution.u);
  const metric = optimalMetric(choice, solution, hessian.absolute, subscales, norm, sizer.limits.maxStretch);
  const { mesh, origin } = sizer.adapted(from, metric, target);
  const u = transferField(from, mesh, origin, solution.u);
  return { mesh, previous: { u, hessian: correction ? carryHessian(hessian, from, mesh, origin) : undefined } };
}

/** Runs a model, one cycle at each step. To stop it, take no more steps. */
export function* adapt(model: Model): Generator<Cycle, Outcome> {
  const { adaptation: settings } = model;
  useThreads(model.solver.threads);
  const solve = transportSolver(model.problem);

  let began = performance.now();
  const start = startOf(model);
  const { schedule, sizer } = start;
  let { mesh } = start;
  let previous: Previous | undefined;
  let progress = 0;

  for (let index = 0; ; index++) {
    const solution = solve(mesh, model.solver, previous);
    const subscales = solution.estimate(settings.estimator);
    const estimate = Math.sqrt(subscales.l2.reduce((sum, error) => sum + error * error, 0));
    const exact = isExact(solution, estimate);
    schedule.record(exact ? 0 : estimate, cellCount(mesh));
    progress = Math.max(progress, schedule.progress);

    const outputs = evaluateOutputs(model, solution);
    const summary = {
      elements: cellCount(mesh),
      vertices: vertexCount(mesh),
      estimate,
      ...(model.exact && { l2Error: l2Error(mesh, solution.u, model.exact) }),
      seconds: (performance.now() - began) / 1000,
    };
    yield { index, summary, mesh, fields: { u: solution.u }, indicator: subscales.l2, outputs, progress };
    if (schedule.finished) {
      return { warnings: warningsFor(model, start, mesh, schedule.settled || start.cycles !== undefined) };
    }

    began = performance.now();
    ({ mesh, previous } = exact
      ? { mesh: sizer.uniform(mesh, schedule).mesh, previous: undefined }
      : follow(solution, subscales, settings, sizer, schedule));
  }
}
