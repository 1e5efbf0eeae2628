/**
 * Solves the equations of one state. Nonlinear ones take Newton's method, whose step is halved until the residual falls.
 * Where no step does that, or there is no good guess, it takes a step with the coefficients frozen.
 */
import { ComputationError, InputError } from '../../../src-shared/errors.ts';
import { ConstrainedSolver } from '../elements/constrained.ts';
import { largestMagnitude, spanOf } from '../elements/dense.ts';
import type { LinearSystem } from '../elements/linear-system.ts';
import { describePoint } from '../mesh/measures.ts';
import type { SolverSettings } from '../model.ts';
import type { Equations, State } from '../physics/equations.ts';
import { seenResidual, within } from '../elements/subspace.ts';

const MOST_ITERATIONS = 60;
const MOST_HALVINGS = 8;
const CONVERGED = 1e-7;
/** A solution's span counts as no less than this share of its size. */
const LEAST_SPAN = 1e-3;
/** The viscosity that captures discontinuities is raised this often. The count is fixed, so nothing has to converge. */
const CAPTURING_PASSES = 4;

export class NoConvergence extends ComputationError {}

export interface Solved {
  readonly state: State;
  /** Of the last linearisation, which the state satisfies. */
  readonly solver: ConstrainedSolver;
}

export const withFixed = (u: Float64Array, fixed: Float64Array): Float64Array =>
  u.map((value, i) => (Number.isNaN(fixed[i]) ? value : fixed[i]));

/** Each row over its largest entry, so that thin elements do not drown out the rest. */
function rowWeights({ matrix: { rowStart, values } }: LinearSystem, fixed: Float64Array): Float64Array {
  return fixed.map((value, i) => {
    const largest = largestMagnitude(values.subarray(rowStart[i], rowStart[i + 1]));
    return Number.isNaN(value) && largest > 0 ? 1 / largest : 0;
  });
}

interface Options {
  /** Whether the first guess is likely to be near the solution. */
  readonly isNear?: boolean;
  /** A full step below this share of the solution's span ends it. What is left is about the square of that. */
  readonly converged?: number;
}

/** @param start its u is the first guess */
export function solveState(
  equations: Equations,
  start: State,
  fixed: Float64Array,
  settings: SolverSettings,
  { isNear = true, converged = CONVERGED }: Options = {},
): Solved {
  const { space, assembler, seams } = equations;
  const linearise = (u: Float64Array, terms?: 'frozen'): LinearSystem =>
    assembler.assemble(equations.form({ ...start, u }, terms));
  const solverOf = (system: LinearSystem): ConstrainedSolver =>
    new ConstrainedSolver(space, system, fixed, settings, seams?.twins);
  let u = within(space.subspace, withFixed(start.u, fixed));
  if (!equations.variation.withSolution) {
    const solver = solverOf(linearise(u));
    return { state: { ...start, u: solver.solve(u) }, solver };
  }

  /** The last thing that went wrong at an iterate. It may not hold at the solution, so it ends nothing. */
  let obstacle: Error | undefined;
  function attempt<Value>(work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError || error instanceof ComputationError)) throw error;
      obstacle = error;
      return undefined;
    }
  }
  /** The first point on the way to `goal`, from the far end, at which the equations can be set up and are accepted. */
  function approach(
    goal: Float64Array,
    accepts: (system: LinearSystem, at: Float64Array, share: number) => boolean,
  ): boolean {
    for (let halvings = 0, share = 1; halvings <= MOST_HALVINGS; halvings++, share /= 2) {
      const trial = u.map((value, i) => value + share * (goal[i] - value));
      const next = attempt(() => linearise(trial));
      if (!next || !accepts(next, trial, share)) continue;
      [u, system] = [trial, next];
      return true;
    }
    return false;
  }
  function stepFrozen(): boolean {
    const goal = attempt(() => solverOf(linearise(u, 'frozen')).solve(u));
    return goal !== undefined && approach(goal, () => true);
  }

  let system = linearise(u);
  if (!isNear) stepFrozen();
  let change: Float64Array = new Float64Array(u.length);
  let iteration = 0;
  while (iteration++ < MOST_ITERATIONS) {
    const solver = solverOf(system);
    const goal = attempt(() => solver.solve(u));
    if (goal) change = goal.map((value, i) => Math.abs(value - u[i]));
    if (goal && largestMagnitude(change) <= converged * Math.max(spanOf(goal), LEAST_SPAN * largestMagnitude(goal))) {
      return { state: { ...start, u: goal }, solver };
    }
    const weights = rowWeights(system, fixed);
    const size = (own: LinearSystem, at: Float64Array): number =>
      seenResidual(space.subspace, own.residual(at)).reduce(
        (sum, residual, i) => sum + (weights[i] * residual) ** 2,
        0,
      );
    const before = size(system, u);
    if (goal && approach(goal, (next, at, share) => size(next, at) <= (1 - share / 10) * before)) continue;
    if (!stepFrozen()) break;
  }
  // Without a single step there is nothing to blame but the input.
  if (obstacle && largestMagnitude(change) === 0) {
    if (!(obstacle instanceof InputError) || start.change) throw obstacle;
    throw new InputError(
      obstacle.place,
      `${obstacle.reason.replace(/\.$/, '')}. Or, as this may hold only at the first guess, give another in study.initial`,
    );
  }
  const where = describePoint(space.nodes, space.mesh.dimension, change.indexOf(largestMagnitude(change)));
  throw new NoConvergence(
    `Newton's method did not converge: after ${Math.min(iteration, MOST_ITERATIONS)} iterations the solution still ` +
      `changes by ${largestMagnitude(change).toPrecision(2)} near ${where}.` +
      `${obstacle ? ` On the way, ${obstacle.message.replace(/\.?$/, '.')}` : ''} ` +
      'There may be no solution. If there is, start nearer to it with study.initial, or approach it in time.',
  );
}

export function solveSteady(
  equations: Equations,
  start: Float64Array,
  settings: SolverSettings,
  { isNear, capturing }: { isNear: boolean; capturing: boolean },
): Solved {
  const fixed = equations.fixed(0);
  let solved = solveState(equations, { u: start, time: 0 }, fixed, settings, { isNear });
  for (let pass = 0; capturing && pass < CAPTURING_PASSES; pass++) {
    const { state } = solved;
    const viscosity = equations.viscosity(state).map((own, element) => Math.max(own, state.viscosity?.[element] ?? 0));
    solved = solveState(equations, { ...state, viscosity }, fixed, settings);
  }
  return solved;
}
