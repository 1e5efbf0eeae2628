/**
 * Advances a solution on one mesh, with fixed steps or with steps that follow the error.
 *
 * A step's error e comes from the divided differences of the last levels. The errors of all steps add up, unless the
 * equations damp them. So a step may take the share of the tolerance that it has of the whole time, or the share of e
 * that it damps away, whichever is more. That keeps steps long after a sudden start, and on a new mesh.
 */
import { ComputationError } from '../../../src-shared/errors.ts';
import { formatNumber } from '../../../src-shared/numbers.ts';
import { referenceElement } from '../elements/reference.ts';
import { nodeCount } from '../elements/space.ts';
import { elementMeasures } from '../metric/derivatives.ts';
import type { TimeSettings } from '../model.ts';
import { NoConvergence } from '../solving/newton.ts';
import { combine, type History, type Scheme } from './schemes.ts';

/** As shares of the whole time. The shortest is taken whatever its error, which is how a jump in the data is passed. */
const STEP = { first: 1e-6, shortest: 1e-10 };
/** So many shortest steps in a row mean that the solution itself has no future. */
const MOST_STALLS = 100;
/** A step doubles at most, which keeps BDF2 stable, and changes only when that is worth a new matrix. */
const GROWTH = { most: 2, worthwhile: 1.25, least: 0.2, safety: 0.85 };
/** However short a step, it may take this share of the tolerance: at a kink in the data, the error falls no faster than the step. */
const LEAST_SHARE = 1e-5;
/** The damping of errors is measured again after so many steps. */
const REFRESH = 10;
/** Without a tolerance of its own, time's error matches that of the mesh, within these shares of the solution's size. */
const DEFAULT_TOLERANCE = { least: 2e-4, most: 1e-2 };

/** All that goes from one mesh to the next. */
export interface Course {
  readonly history: History;
  /** The length that the next step should have. */
  readonly step?: number;
  /** The mean of the solution at t = 0, and the largest L2 norm so far of what has varied in space or time. */
  readonly firstMean?: number;
  readonly size?: number;
  /** What is left in the solution of the errors of all steps so far, in the L2 norm. */
  readonly error?: number;
}

export class Stepper {
  history: History;
  /** Those that were accepted. */
  steps = 0;
  private step: number;
  private size: number;
  private error: number;
  private readonly firstMean: number;
  private readonly weights: Float64Array;
  private readonly measure: number;
  private readonly isCarriedOver: boolean;
  private decayRate = 0;
  private refreshAt = 0;
  private stalls = 0;

  /** @param slack multiplies the tolerance */
  constructor(
    readonly scheme: Scheme,
    private readonly settings: TimeSettings,
    course: Course,
    private readonly slack = 1,
  ) {
    const { space } = scheme.equations;
    const { count } = referenceElement(space);
    this.weights = new Float64Array(nodeCount(space));
    space.elementToNode.forEach(
      (node, at) => (this.weights[node] += elementMeasures(space)[Math.floor(at / count)] / count),
    );
    this.measure = this.weights.reduce((a, b) => a + b);
    this.history = course.history;
    this.isCarriedOver = course.history.length > 1;
    this.step = course.step ?? STEP.first * settings.end;
    this.size = course.size ?? 0;
    this.error = course.error ?? 0;
    this.firstMean = course.firstMean ?? this.meanOf(course.history[0].u);
  }

  get course(): Course {
    return { history: this.history, step: this.step, size: this.size, error: this.error, firstMean: this.firstMean };
  }

  /** Returns a function that takes it back to where it is now. */
  mark(): () => void {
    const { history, steps, step, size, error, decayRate } = this;
    const { viscosity } = this.scheme;
    return () => {
      Object.assign(this, { history, steps, step, size, error, decayRate });
      this.scheme.viscosity = viscosity;
    };
  }

  /** @param meshError the estimated L2 error of the mesh */
  advance(until: number, meshError: number): void {
    const { step: fixed, maxStep = Infinity, end } = this.settings;
    for (let [last, before] = this.history; last.time < until; [last, before] = this.history) {
      const longest =
        fixed ?? Math.min(this.step, maxStep, before ? GROWTH.most * (last.time - before.time) : Infinity);
      const count = Math.ceil((until - last.time) / longest - 1e-6);
      const time = count <= 1 ? until : last.time + (until - last.time) / count;
      const isForced = fixed !== undefined || time - last.time <= STEP.shortest * end;
      this.stalls = isForced && fixed === undefined ? this.stalls + 1 : 0;
      try {
        if (this.stalls > MOST_STALLS)
          throw new NoConvergence(
            'The steps have become too short to go on: the solution may be growing without bound.',
          );
        this.attempt(time, meshError, isForced);
      } catch (error) {
        if (!(error instanceof NoConvergence)) throw error;
        if (isForced) throw new ComputationError(`At t = ${formatNumber(last.time)}: ${error.message}`);
        this.step = GROWTH.least * (time - last.time);
      }
    }
  }

  private attempt(time: number, meshError: number, isForced: boolean): void {
    const { scheme, settings } = this;
    const { viscosity } = scheme;
    // Crank-Nicolson would carry for ever what a start or a new mesh stirs up, so BDF2 takes the first steps there.
    const isStirred = this.steps < 2 && (settings.step === undefined || this.isCarriedOver);
    const theta = isStirred ? undefined : settings.theta;
    const levels = [{ time, u: scheme.step(this.history, time, theta, this.slack) }, ...this.history];
    const step = time - levels[1].time;
    const { excess = 0, norm = 0, size = 0 } = levels.length > 3 ? this.judge(levels, meshError) : {};
    if (Number.isNaN(excess)) throw new NoConvergence('The solution is no longer finite.');
    if ((settings.theta ?? 1) < 0.5 && size > 0 && this.error + norm > size / 2)
      throw new NoConvergence('The steps are unstable, or their error is half the solution. Shorten study.step, or raise study.theta to 0.5.');
    const factor = GROWTH.safety / excess ** ((settings.theta ?? 0.5) === 0.5 ? 1 / 2 : 1);
    if (excess > 1 || factor > GROWTH.worthwhile) {
      this.step = Math.max(
        Math.min(Math.max(factor, GROWTH.least), GROWTH.most) * step,
        (STEP.shortest * settings.end) / 2,
      );
    }
    if (excess > 1 && !isForced) {
      scheme.viscosity = viscosity;
      return;
    }
    this.history = levels.slice(0, 3);
    this.size = Math.max(this.size, size);
    this.error = (this.error + norm) / (1 + this.decayRate * step);
    this.steps++;
  }

  /** The norm of the error of the step that led to the first level, that over what it may be, and the solution's size. */
  private judge(levels: History, meshError: number): { norm: number; excess: number; size: number } {
    const { end, theta, tolerance } = this.settings;
    const step = levels[0].time - levels[1].time;
    const differences = [levels.map(({ u }) => u)];
    for (let order = 1; order <= 3; order++) {
      const lower = differences[order - 1];
      const gap = (i: number): number => (levels[i].time - levels[i + order].time) / step;
      differences.push(lower.slice(1).map((older, i) => combine(1 / gap(i), lower[i], -1 / gap(i), older)));
    }
    const error = combine(
      theta === undefined ? 2 : 1 / 2,
      differences[3][0],
      2 * (theta ?? 0.5) - 1,
      differences[2][0],
    );
    const fixed = this.scheme.equations.fixed(levels[0].time);
    for (let i = 0; i < error.length; i++) if (!Number.isNaN(fixed[i])) error[i] = 0;

    const mean = this.meanOf(levels[0].u);
    const level = Math.max(Math.abs(mean - this.firstMean), 1e-6 * Math.abs(mean)) * Math.sqrt(this.measure);
    const size = Math.max(this.size, this.normOf(levels[0].u, mean), level);
    const { least, most } = DEFAULT_TOLERANCE;
    const allowed = this.slack * size * (tolerance ?? Math.min(Math.max(meshError / size || 0, least), most));
    const norm = this.normOf(error);
    const excess = (): number =>
      norm === 0 ? 0 : norm / allowed / Math.max(step / end, LEAST_SHARE, 1 - 1 / (1 + this.decayRate * step));
    const isInDoubt = this.settings.step === undefined && excess() > 1;
    if (this.steps >= this.refreshAt || isInDoubt) {
      this.refreshAt = this.steps + REFRESH;

      this.decayRate = this.scheme.decayRate(error, levels[0]);
    }
    return { norm, excess: excess(), size };
  }

  private meanOf(u: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < u.length; i++) sum += this.weights[i] * u[i];
    return sum / this.measure;
  }

  private normOf(u: Float64Array, level = 0): number {
    let sum = 0;
    for (let i = 0; i < u.length; i++) sum += this.weights[i] * (u[i] - level) * (u[i] - level);
    return Math.sqrt(sum);
  }
}
