/** A transient study, frame by frame. */
import type { Cycle, Outcome } from '../../../src-shared/results.ts';
import { startOf } from '../adaptation/start.ts';
import { meshWarnings } from '../adaptation/warnings.ts';
import { rangeOf } from '../elements/dense.ts';
import type { Model, TimeSettings } from '../model.ts';
import type { Solution } from '../physics/physics.ts';
import { cycleOf } from '../runs/cycle.ts';
import { solutionOf } from '../solving/method.ts';
import { backwardDifference } from './schemes.ts';
import type { Stepper } from './stepper.ts';
import { Tracker } from './tracking.ts';

const DEFAULT_FRAMES = 40;
const LEAST_SLABS = 40;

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
  const frames = slabsOf(settings);
  const tracker = new Tracker(model, settings, start, frames[0][0]);
  for (let index = 0; index <= frames.length; index++) {
    const work = { steps: 0, remeshings: 0, drift: 0 };
    for (const until of frames[index - 1] ?? []) tracker.advance(until, work);
    const solution = solutionNow(tracker.stepper);
    const { l2 } = tracker.subscales;
    // The steps' errors have no place, so each element takes a like share of them.
    const share = (tracker.stepper.course.error ?? 0) / Math.sqrt(l2.length);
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
  const last = solutionNow(tracker.stepper);
  return { warnings: [...meshWarnings(model, start, last.mesh), ...(last.warnings?.() ?? [])] };
}
