/**
 * One implicit time step. Both schemes solve the equations once, with du/dt = rate (u - base):
 *
 * - BDF2 at the new time, from the parabola through the last two levels;
 * - the theta-method at t + theta dt, for the mean of the old and the new solution. With constant coefficients that is
 *   its usual form, and it needs no derivative from an earlier mesh.
 */
import { InputError } from '../../../src-shared/errors.ts';
import { multiply } from '../algebra/sparse-matrix.ts';
import { ConstrainedSolver } from '../elements/constrained.ts';
import { dot } from '../elements/dense.ts';
import { LinearSystem } from '../elements/linear-system.ts';
import type { Model, SolverSettings } from '../model.ts';
import type { Equations, State, Terms } from '../physics/equations.ts';
import { solveState, withFixed } from '../solving/newton.ts';

/** Each solve finds only the change from a good guess, so an iterative solver may stop early. */
const SOLVER_TOLERANCE = 1e-8;
/** As in `solveState`. The square of this is far below the error of any step. */
const CONVERGED = 1e-4;
/** Two steps that differ by less than this share are the same but for rounding, and have one matrix. */
const SAME = 1e-9;
/** Forward Euler is taken as this theta, since the equations are solved a share theta into the step. */
const LEAST_THETA = 1e-6;

export interface Level {
  readonly time: number;
  readonly u: Float64Array;
}

/** The latest first. */
export type History = readonly Level[];

export const combine = (a: number, x: Float64Array, b: number, y: Float64Array): Float64Array => {
  const sum = new Float64Array(x.length);
  for (let i = 0; i < sum.length; i++) sum[i] = a * x[i] + b * y[i];
  return sum;
};

/** Of BDF2, or of backward Euler where there is only one level. */
export function backwardDifference([last, before]: History, time: number): NonNullable<State['change']> {
  const step = time - last.time;
  if (!before) return { rate: 1 / step, base: last.u, step };
  const ratio = step / (last.time - before.time);
  const lag = ratio ** 2 / (1 + 2 * ratio);
  return { rate: (1 + 2 * ratio) / (1 + ratio) / step, base: combine(1 + lag, last.u, -lag, before.u), step };
}

/** Takes steps on one mesh. Where the equations are linear and their matrix is steady, it is assembled once. */
export class Scheme {
  private readonly settings: SolverSettings;
  private readonly isSteady: boolean;
  private readonly capturing: boolean;
  private readonly parts = new Map<Terms, LinearSystem>();
  private factorised?: { readonly rate: number; readonly solver: ConstrainedSolver };
  /** Each step captures with the viscosity that the step before left. */
  viscosity?: Float64Array;

  constructor(
    readonly equations: Equations,
    { solver, discretization }: Model,
  ) {
    const { withSolution, matrixInTime } = equations.variation;
    this.settings = { ...solver, tolerance: solver.tolerance ?? SOLVER_TOLERANCE };
    this.capturing = discretization.capturing;
    this.isSteady = !withSolution && !matrixInTime && !this.capturing;
  }

  /**
   * The solution at `time`.
   *
   * @param theta absent for BDF2
   * @param slack multiplies the change at which Newton's method stops
   */
  step(history: History, time: number, theta?: number, slack = 1): Float64Array {
    const [last, before] = history;
    const share = Math.max(theta ?? 1, LEAST_THETA);
    const step = share * (time - last.time);
    const change = theta === undefined ? backwardDifference(history, time) : { rate: 1 / step, base: last.u };
    const ahead = before ? step / (last.time - before.time) : 0;
    const guess = before ? combine(1 + ahead, last.u, -ahead, before.u) : last.u;
    const fixed = combine(share, this.equations.fixed(time), 1 - share, last.u);
    const solveFrom = (start: Float64Array): Float64Array =>
      this.solve({ u: start, time: last.time + step, change }, fixed, slack);
    let u: Float64Array;
    try {
      u = solveFrom(guess);
    } catch (error) {
      // The guess may have gone where a coefficient has no value.
      if (!(error instanceof InputError) || !this.equations.variation.withSolution) throw error;
      u = solveFrom(last.u);
    }
    return share === 1 ? u : combine(1 / share, u, 1 - 1 / share, last.u);
  }

  /** How fast the equations damp a disturbance of this shape, near a solution. */
  decayRate(disturbance: Float64Array, level: Level): number {
    const [loss, content] = (['damping', 'storage'] as const).map((terms) =>
      dot(disturbance, multiply(this.part(terms, level).matrix, disturbance)),
    );
    return Math.max(loss / content || 0, 0);
  }

  private part(terms: Terms, { u, time }: State): LinearSystem {
    const { equations, viscosity } = this;
    const system = this.parts.get(terms) ?? equations.assembler.assemble(equations.form({ u, time, viscosity }, terms));
    if (this.isSteady) this.parts.set(terms, system);
    return system;
  }

  private solve(state: State & Required<Pick<State, 'change'>>, fixed: Float64Array, slack: number): Float64Array {
    const { equations, settings } = this;
    if (!this.isSteady) {
      const solve = (): State =>
        solveState(equations, { ...state, viscosity: this.viscosity }, fixed, settings, {
          converged: slack * CONVERGED,
        }).state;
      if (this.capturing) this.viscosity ??= equations.viscosity(solve());
      const solved = solve();
      if (this.capturing) this.viscosity = equations.viscosity(solved);
      return solved.u;
    }
    const [steady, storage] = [this.part('all', state), this.part('storage', state)];
    if (!this.factorised || Math.abs(this.factorised.rate / state.change.rate - 1) > SAME) {
      const system = new LinearSystem(steady.entries.pattern);
      system.matrix.values.set(combine(1, steady.matrix.values, state.change.rate, storage.matrix.values));
      const solver = new ConstrainedSolver(equations.space, system, fixed, settings, equations.seams?.twins);
      this.factorised = { rate: state.change.rate, solver };
    }
    const { rate, solver } = this.factorised;
    const load = equations.variation.loadInTime
      ? equations.assembler.load(equations.form({ u: state.u, time: state.time }))
      : steady.rhs;
    return solver.solve(withFixed(state.u, fixed), combine(1, load, rate, multiply(storage.matrix, state.change.base)));
  }
}
