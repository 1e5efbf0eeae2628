/** The mesh and the state that an analysis looks at. */
import { InputError } from '../../../src-shared/errors.ts';
import type { Cycle } from '../../../src-shared/results.ts';
import { adapt } from '../adaptation/loop.ts';
import type { SparseMatrix } from '../algebra/sparse-matrix.ts';
import { apply, confine } from '../elements/subspace.ts';
import type { Model } from '../model.ts';
import type { Equations, State } from '../physics/equations.ts';
import { isMixed } from '../physics/transport/methods/index.ts';
import { equationsOn } from '../solving/method.ts';

/** The last cycle of a steady run, or the frame at t = 0. */
export function subjectOf(model: Model): { equations: Equations; state: State } {
  let cycle: Cycle | undefined;
  for (cycle of adapt(model)) if (model.time) break;
  const { mesh, fields } = cycle as Cycle;
  return { equations: equationsOn(model, mesh), state: { u: fields.u, time: 0 } };
}

export function requireOneField({ species, discretization }: Model, what: string): void {
  if (species) throw new InputError('physics.type', `${what} are for one field, and not for several species`);
  if (isMixed(discretization.method))
    throw new InputError('discretization.method', `${what} are for one field, and the mixed method has more`);
}

/** Linearised about the state, without the rows and columns of what is fixed. */
export function freeSystem(
  { assembler, space: { subspace }, seams, ...equations }: Equations,
  state: State,
): { matrix: SparseMatrix; rhs: Float64Array } {
  const system = assembler.assemble(equations.form(state));
  const fixed = equations.fixed(state.time).map((value, node) => ((seams?.twins[node] ?? node) === node ? value : 0));
  return subspace ? confine(subspace, system).eliminate(apply(subspace.dual, fixed)) : system.eliminate(fixed);
}
