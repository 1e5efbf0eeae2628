/** Which elements a model is solved with. Linear simplices have a fast path for the steady, linear equation. */
import { atTime } from '../../../src-shared/field.ts';
import type { Elements, Mesh } from '../../../src-shared/mesh.ts';
import { curvedSpace } from '../elements/curving.ts';
import { interpolate } from '../elements/projection.ts';
import { simplexShape } from '../elements/reference.ts';
import { nodeCount, straightSpace, type Space } from '../elements/space.ts';
import { gridSpace } from '../geometry/grid.ts';
import { recoverDerivatives } from '../metric/derivatives.ts';
import type { Model } from '../model.ts';
import type { Equations, State } from '../physics/equations.ts';
import type { Solution, Solver } from '../physics/physics.ts';
import { transportEquations } from '../physics/transport/general/equations.ts';
import { variationOf } from '../physics/transport/problem.ts';
import { transportSolver } from '../physics/transport/solver.ts';
import { solveSteady } from './newton.ts';

export function spaceOn({ domain, discretization }: Model, mesh: Mesh, order = discretization.order): Space {
  const { axisymmetric } = discretization;
  if (domain.grid) return gridSpace(domain.grid, mesh, order, axisymmetric);
  return curvedSpace(straightSpace(mesh, simplexShape(mesh.dimension), order, axisymmetric), domain.patchShapes);
}

export const equationsOn = (model: Model, mesh: Mesh, order?: number): Equations =>
  transportEquations(model.problem, spaceOn(model, mesh, order));

/** What a cycle has to say of its space, beyond the mesh. */
export function elementsOf(space?: Space): Elements | undefined {
  if (!space) return undefined;
  const { mesh, chart, ...elements } = space;
  const isPlain = space.order === 1 && !space.axisymmetric && ['triangle', 'tetrahedron'].includes(space.shape);
  return isPlain ? undefined : elements;
}

export function initialField({ initial }: Model, equations: Equations): Float64Array {
  const { space } = equations;
  const u = new Float64Array(nodeCount(space));
  if (initial) atTime(initial).evaluate(space.nodes, space.mesh.dimension, u.length, u);
  return initial || !equations.variation.withSolution ? u : u.fill(equations.typicalValue());
}

/** @param reactions gives the residual of the equations */
export function solutionOf(equations: Equations, state: State, reactions: () => Float64Array): Solution {
  const { space } = equations;
  const { u, time } = state;
  return {
    ...{ mesh: space.mesh, space, u, time },
    estimate: () => recoverDerivatives(space, u),
    facetFluxes: () => equations.facetFluxes(state, reactions()),
  };
}

function hasFastPath({ domain, discretization: { order, capturing, axisymmetric }, problem }: Model): boolean {
  const isPeriodic = problem.conditions.some(({ type }) => type === 'periodic');
  const isSimplicial = (domain.grid?.shape ?? 'triangle') === 'triangle';
  return (
    order === 1 && isSimplicial && !capturing && !axisymmetric && !isPeriodic && !variationOf(problem).withSolution
  );
}

/** For the meshes of one steady run, in turn. Newton's method starts from the solution before. */
export function steadySolver(model: Model): Solver {
  if (hasFastPath(model)) return transportSolver(model.problem);
  let last: { space: Space; u: Float64Array } | undefined;
  return (mesh, settings) => {
    const equations = equationsOn(model, mesh);
    const { space } = equations;
    const start = last ? interpolate(last.space, space, last.u) : initialField(model, equations);
    const isNear = Boolean(last ?? model.initial);
    const { state, solver } = solveSteady(equations, start, settings, {
      isNear,
      capturing: model.discretization.capturing,
    });
    if (equations.variation.withSolution) last = { space, u: state.u };
    const reactions = solver.system.residual(state.u);
    return solutionOf(equations, state, () => reactions);
  };
}
