/**
 * A mesh that follows a transient solution. Time is cut into slabs, and each has one mesh that suits all of it (Alauzet
 * et al. 2007). A cheap forecast with long steps shows where the solution will go; the mesh is made for that; the levels
 * are projected on to it; and the slab is then stepped through in earnest. A mesh that still suits is kept, and is then
 * tried on the next slab without a forecast.
 */
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import type { Start } from '../adaptation/start.ts';
import { normOf } from '../elements/dense.ts';
import { interpolate, project } from '../elements/projection.ts';
import { recoverDerivatives } from '../metric/derivatives.ts';
import { metricOfShapes } from '../metric/strategies.ts';
import type { Model, TimeSettings } from '../model.ts';
import type { Subscales } from '../physics/physics.ts';
import { equationsOn, initialField } from '../solving/method.ts';
import { withFixed } from '../solving/newton.ts';
import { forecast, wasteOf, type Forecast } from './forecast.ts';
import { Scheme } from './schemes.ts';
import { Stepper, type Course } from './stepper.ts';

/** Below `kept` a mesh stays. Above `blind` its forecast has seen too little for one new mesh to do. */
const WASTE = { kept: 1.5, blind: 6 };
const MOST_FORECASTS = 4;

export interface Work {
  steps: number;
  remeshings: number;
  drift: number;
}

export class Tracker {
  stepper: Stepper;
  /** Of the latest level. */
  subscales: Subscales;
  private readonly isAdaptive: boolean;
  private meshError: number;
  private isQuiet = false;

  /** @param firstEnd of the first slab, for which the first mesh climbs to its count as in a steady run */
  constructor(
    private readonly model: Model,
    private readonly settings: TimeSettings,
    private readonly start: Start,
    firstEnd: number,
  ) {
    const { schedule } = start;
    this.isAdaptive = start.cycles !== 1;
    for (let { mesh } = start; ;) {
      const scheme = this.schemeOn(mesh);
      const given = initialField(model, scheme.equations);
      const course: Course = { history: [{ time: 0, u: withFixed(given, scheme.equations.fixed(0)) }] };
      const ahead = this.isAdaptive ? forecast(scheme, settings, course, firstEnd, given) : undefined;
      if (ahead) schedule.record(ahead.error, cellCount(mesh));
      if (!ahead || schedule.finished) {
        this.stepper = new Stepper(scheme, settings, { ...course, size: ahead?.size });
        this.subscales = this.look();
        this.meshError = ahead?.error ?? normOf(this.subscales.l2);
        return;
      }
      mesh = this.meshFor(ahead);
    }
  }

  /** Goes through one slab, and adds what that took to `work`. */
  advance(until: number, work: Work): void {
    const { stepper, isQuiet } = this;
    const restore = stepper.mark();
    let before = stepper.steps;
    if (isQuiet) {
      this.stepThrough(until);
      this.isQuiet = wasteOf(stepper.scheme.equations.space, this.subscales.l2) < WASTE.kept;
      if (!this.isQuiet) restore();
    }
    if (!this.isQuiet) {
      if (this.isAdaptive && stepper.history[0].time > 0) this.moveMesh(until, work);
      before = this.stepper.steps;
      this.stepThrough(until);
    }
    work.steps += this.stepper.steps - before;
    this.meshError = normOf(this.subscales.l2);
  }

  private stepThrough(until: number): void {
    this.stepper.advance(until, this.meshError);
    this.subscales = this.look();
  }

  private look(): Subscales {
    return recoverDerivatives(this.stepper.scheme.equations.space, this.stepper.history[0].u);
  }

  private schemeOn(mesh: Mesh): Scheme {
    return new Scheme(equationsOn(this.model, mesh), this.model);
  }

  private meshFor({ mesh, shapes, span, error }: Forecast): Mesh {
    const { sizer, schedule } = this.start;
    const { discretization, adaptation } = this.model;
    if (error === 0) return sizer.uniform(mesh, schedule).mesh;
    const metric = metricOfShapes(mesh, shapes, span, discretization.order, adaptation, sizer.limits.maxStretch);
    return sizer.adapted(mesh, metric, schedule).mesh;
  }

  private moveMesh(until: number, work: Work): void {
    const { scheme, course } = this.stepper;
    const from = scheme.equations.space;
    const fields = course.history.map(({ u }) => u);
    const courseOf = (carried: Float64Array[]): Course => ({
      ...course,
      history: course.history.map(({ time }, i) => ({ time, u: carried[i] })),
    });
    let ahead = forecast(scheme, this.settings, course, until);
    this.isQuiet = ahead.waste < WASTE.kept;
    for (let pass = 1; !this.isQuiet; pass++) {
      const next = this.schemeOn(this.meshFor(ahead));
      const { space, seams } = next.equations;
      if (ahead.waste < WASTE.blind || pass === MOST_FORECASTS) {
        const projected = project(from, space, fields, next.equations.fixed(course.history[0].time), seams);
        this.stepper = new Stepper(next, this.settings, courseOf(projected.fields));
        work.remeshings++;
        work.drift = Math.max(work.drift, projected.drift);
        return;
      }
      ahead = forecast(next, this.settings, courseOf(fields.map((u) => interpolate(from, space, u))), until);
    }
  }
}
