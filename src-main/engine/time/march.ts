/**
 * A transient study. Time is cut into slabs, and each has one mesh that suits all of it (Alauzet et al. 2007). A cheap
 * forecast with long steps shows where the solution will go; the mesh is made for that; the levels are projected on to
 * it; and the slab is then stepped through in earnest. A mesh that still suits is kept.
 */
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import type { Cycle, Outcome } from '../../../src-shared/results.ts';
import { startOf } from '../adaptation/start.ts';
import { meshWarnings } from '../adaptation/warnings.ts';
import { dot, rangeOf } from '../elements/dense.ts';
import { interpolate, project } from '../elements/projection.ts';
import { metricOfShapes } from '../metric/strategies.ts';
import type { Model, TimeSettings } from '../model.ts';
import type { Solution } from '../physics/physics.ts';
import { cycleOf } from '../runs/cycle.ts';
import { equationsOn, initialField, solutionOf } from '../solving/method.ts';
import { withFixed } from '../solving/newton.ts';
import { forecast, type Forecast } from './forecast.ts';
import { backwardDifference, Scheme } from './schemes.ts';
import { Stepper, type Course } from './stepper.ts';

const DEFAULT_FRAMES = 40;
const LEAST_SLABS = 40;
/** Of a forecast. Below `kept` the mesh stays, and above `blind` it has seen too little for one new mesh to do. */
const WASTE = { kept: 1.5, blind: 6 };
const MOST_FORECASTS = 4;

/** The ends of the slabs, frame by frame. Fixed steps are all alike, so each slab has a whole number of them. */
function slabsOf({ end, step, frames: asked = DEFAULT_FRAMES }: TimeSettings): number[][] {
  const steps = step === undefined ? undefined : Math.max(Math.ceil(end / step - 1e-9), 1);
  const frames = Math.min(asked, steps ?? Infinity);
  const each = Math.ceil(LEAST_SLABS / frames);
  const endOf = (slab: number): number => {
    const share = slab / (frames * each);
    return end * (steps ? Math.round(share * steps) / steps : share);
  };
  return Array.from({ length: frames }, (_, frame) =>
    Array.from({ length: each }, (_, k) => frame * each + k + 1)
      .filter((slab) => endOf(slab) > endOf(slab - 1))
      .map(endOf),
  );
}

function solutionNow({ scheme: { equations, viscosity }, history }: Stepper): Solution {
  const [{ u, time }, ...earlier] = history;
  const state = { u, time, viscosity, change: earlier.length > 0 ? backwardDifference(earlier, time) : undefined };
  return solutionOf(equations, state, () => equations.assembler.assemble(equations.form(state, 'frozen')).residual(u));
}

export function* march(model: Model, settings: TimeSettings): Generator<Cycle, Outcome> {
  let began = performance.now();
  const start = startOf(model);
  const { schedule, sizer } = start;
  const isAdaptive = start.cycles !== 1;
  const frames = slabsOf(settings);
  const schemeOn = (mesh: Mesh): Scheme => new Scheme(equationsOn(model, mesh), model);
  const meshFor = ({ mesh, shapes, span, error }: Forecast): Mesh =>
    error === 0
      ? sizer.uniform(mesh, schedule).mesh
      : sizer.adapted(
          mesh,
          metricOfShapes(mesh, shapes, span, model.discretization.order, model.adaptation, sizer.limits.maxStretch),
          schedule,
        ).mesh;

  function begin(): { stepper: Stepper; meshError?: number } {
    for (let { mesh } = start; ;) {
      const scheme = schemeOn(mesh);
      const given = initialField(model, scheme.equations);
      const course: Course = { history: [{ time: 0, u: withFixed(given, scheme.equations.fixed(0)) }] };
      const ahead = isAdaptive ? forecast(scheme, settings, course, frames[0][0], given) : undefined;
      if (ahead) schedule.record(ahead.error, cellCount(mesh));
      if (!ahead || schedule.finished) {
        return { stepper: new Stepper(scheme, settings, { ...course, size: ahead?.size }), meshError: ahead?.error };
      }
      mesh = meshFor(ahead);
    }
  }

  /** A stepper on the mesh that suits the time up to `until`, unless the present one does. */
  function moveMesh({ scheme, course }: Stepper, until: number): { next: Stepper; drift: number } | undefined {
    const from = scheme.equations.space;
    const carriedTo = (fields: Float64Array[]): Course => ({
      ...course,
      history: course.history.map(({ time }, i) => ({ time, u: fields[i] })),
    });
    const fields = course.history.map(({ u }) => u);
    let ahead = forecast(scheme, settings, course, until);
    if (ahead.waste < WASTE.kept) return undefined;
    for (let pass = 1; ; pass++) {
      const next = schemeOn(meshFor(ahead));
      const { space, seams } = next.equations;
      if (ahead.waste < WASTE.blind || pass === MOST_FORECASTS) {
        const projected = project(from, space, fields, next.equations.fixed(0), seams);
        return { next: new Stepper(next, settings, carriedTo(projected.fields)), drift: projected.drift };
      }
      ahead = forecast(next, settings, carriedTo(fields.map((u) => interpolate(from, space, u))), until);
    }
  }

  let { stepper, meshError = 0 } = begin();
  for (let index = 0; index <= frames.length; index++) {
    const work = { steps: 0, remeshings: 0, drift: 0 };
    for (const until of frames[index - 1] ?? []) {
      const moved = isAdaptive && stepper.history[0].time > 0 ? moveMesh(stepper, until) : undefined;
      if (moved) stepper = moved.next;
      work.steps -= stepper.steps;
      stepper.advance(until, meshError);
      work.steps += stepper.steps;
      work.remeshings += moved ? 1 : 0;
      work.drift = Math.max(work.drift, moved?.drift ?? 0);
    }
    const solution = solutionNow(stepper);
    const { l2 } = solution.estimate(model.adaptation.estimator);
    const ofMesh = Math.sqrt(dot(l2, l2));
    if (index > 0 || !isAdaptive) meshError = ofMesh;
    // The steps' errors have no place, so each element takes a like share of them.
    const share = (stepper.course.error ?? 0) / Math.sqrt(l2.length);
    const cycle = cycleOf(
      model,
      solution,
      l2.map((error) => Math.hypot(error, share)),
    );
    const seconds = (performance.now() - began) / 1000;
    const summary = { ...cycle.summary, time: solution.time, ...work, range: rangeOf(solution.u), seconds };
    yield { ...cycle, index, summary, progress: index / frames.length };
    began = performance.now();
  }
  return { warnings: meshWarnings(model, start, stepper.scheme.equations.space.mesh) };
}
