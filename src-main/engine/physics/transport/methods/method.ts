/** What a stabilised method adds to the Galerkin form of the transport equation. Each is a file in this folder. */
import type { CellShape } from '../../../../../src-shared/mesh.ts';
import type { LocalSystem } from '../../../elements/assembler.ts';
import type { Space } from '../../../elements/space.ts';
import type { Discretization } from '../../../model.ts';
import type { State } from '../../equations.ts';
import type { TransportPoint } from '../general/point.ts';
import type { TransportProblem } from '../problem.ts';

/** L u - f at a point, as the sum over j of trial_j u_j, less `supply`. */
export interface Residual {
  readonly trial: Float64Array;
  supply: number;
  /** Whether it is only the factor of du/dt. */
  readonly isStorage: boolean;
}

/** Is called on each element: `begin` at its first point, then `add` at every point, and `end` after the last. */
export interface Stabiliser {
  begin?(): void;
  add(q: number, residual: Residual, local: LocalSystem): void;
  end?(local: LocalSystem): void;
}

/** A method on one mesh. */
export interface Stabilisation {
  /** In place of the problem, if the method takes its data in a way of its own. */
  readonly problem?: TransportProblem;
  /** Whether its terms change with the time step, and not only by the factor of du/dt. */
  readonly followsStep?: boolean;
  stabiliser(point: TransportPoint, state: State): Stabiliser;
  warnings?(state: State): string[];
}

/** What is known of a project before it has a mesh. */
export interface Setting extends Discretization {
  readonly shape: CellShape;
  readonly problem: TransportProblem;
  readonly isTransient: boolean;
}

export interface Method {
  /** What the method needs and the project lacks, as the end of a sentence. */
  needs?(setting: Setting): string | undefined;
  on(space: Space, problem: TransportProblem, settings: Discretization): Stabilisation;
}

/** Adds (test, L u - f). */
export function weigh(
  { values }: TransportPoint,
  q: number,
  test: Float64Array,
  residual: Omit<Residual, 'isStorage'>,
  local: LocalSystem,
): void {
  const tests = { basis: test, gradients: test, dimension: values.dimension };
  if (local.wantsMatrix) local.add(tests, values.dx[q], residual.trial);
  local.addLoad(tests, values.dx[q], residual.supply);
}

/** Writes `direction` . grad of each basis function. */
export function derivativesAlong({ values }: TransportPoint, direction: Float64Array, out: Float64Array): Float64Array {
  const { size: n, gradients } = values;
  out.fill(0);
  for (let i = 0; i < direction.length; i++) for (let j = 0; j < n; j++) out[j] += direction[i] * gradients[n * i + j];
  return out;
}
