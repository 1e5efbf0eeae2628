/** Which elements a model is solved with. Linear simplices have a fast path for the steady, linear equation. */
import { atTime } from '../../../src-shared/field.ts';
import type { Elements, Mesh } from '../../../src-shared/mesh.ts';
import { curvedSpace } from '../elements/curving.ts';
import { interpolate } from '../elements/projection.ts';
import { simplexShape } from '../elements/reference.ts';
import { nodeCount, straightSpace, type Space } from '../elements/space.ts';
import { splineSubspace } from '../elements/splines.ts';
import { seenResidual, within } from '../elements/subspace.ts';
import { gridSpace } from '../geometry/grid.ts';
import { recoverDerivatives } from '../metric/derivatives.ts';
import type { Model } from '../model.ts';
import type { Equations, State } from '../physics/equations.ts';
import type { Solution, Solver } from '../physics/physics.ts';
import { solveSpecies } from '../physics/species/solver.ts';
import { transportEquations } from '../physics/transport/general/equations.ts';
import { isMixed, methodOf } from '../physics/transport/methods/index.ts';
import { solveMixed } from '../physics/transport/methods/mixed.ts';
import { variationOf } from '../physics/transport/problem.ts';
import { transportSolver } from '../physics/transport/solver.ts';
import { solveSteady } from './newton.ts';

export function spaceOn({ domain, discretization }: Model, mesh: Mesh, order = discretization.order): Space {
  const { axisymmetric } = discretization;
  if (domain.grid) return gridSpace(domain.grid, mesh, order, axisymmetric);
  return curvedSpace(straightSpace(mesh, simplexShape(mesh.dimension), order, axisymmetric), domain.patchShapes);
}

/** @param order another than the model's, for its error. That is solved by the default method, whatever the model's is. */
export function equationsOn(model: Model, mesh: Mesh, order?: number): Equations {
  const { problem, discretization } = model;
  const space = spaceOn(model, mesh, order);
  if (order !== undefined) return transportEquations(problem, space);
  const isSmooth = discretization.basis === 'spline' && space.order > 1;
  return transportEquations(problem, isSmooth ? { ...space, subspace: splineSubspace(space) } : space, discretization);
}

/** What a cycle has to say of its space, beyond the mesh. */
export function elementsOf(space?: Space): Elements | undefined {
  if (!space) return undefined;
  const { mesh, chart, subspace, ...elements } = space;
  const isPlain = space.order === 1 && !space.axisymmetric && ['triangle', 'tetrahedron'].includes(space.shape);
  return isPlain ? undefined : elements;
}

export function initialField({ initial }: Model, equations: Equations): Float64Array {
  const { space } = equations;
  const u = new Float64Array(nodeCount(space));
  if (initial) atTime(initial).evaluate(space.nodes, space.mesh.dimension, u.length, u);
  return initial || !equations.variation.withSolution ? within(space.subspace, u) : u.fill(equations.typicalValue());
}

/** @param reactions gives the residual of the equations */
export function solutionOf(equations: Equations, state: State, reactions: () => Float64Array): Solution {
  const { space } = equations;
  const { u, time } = state;
  return {
    ...{ mesh: space.mesh, space, u, time },
    estimate: () => recoverDerivatives(space, u),
    facetFluxes: () => equations.facetFluxes(state, seenResidual(space.subspace, reactions())),
    warnings: () => equations.warnings(state),
  };
}

function hasFastPath({ domain, discretization, problem }: Model): boolean {
  const { order, capturing, axisymmetric, quadrature } = discretization;
  const isPeriodic = problem.conditions.some(({ type }) => type === 'periodic');
  const isSimplicial = (domain.grid?.shape ?? 'triangle') === 'triangle';
  const isDefault = !methodOf(discretization) && !capturing && quadrature === undefined;
  return order === 1 && isSimplicial && isDefault && !axisymmetric && !isPeriodic && !variationOf(problem).withSolution;
}

/** For the meshes of one steady run, in turn. Newton's method starts from the solution before. */
export function steadySolver(model: Model): Solver {
  const { species, discretization } = model;
  if (species) return (mesh, settings) => solveSpecies(spaceOn(model, mesh), species, discretization, settings);
  if (isMixed(discretization.method))
    return (mesh, settings) =>
      solveMixed(spaceOn(model, mesh), model.problem, discretization.method === 'mixed-original', settings);
  if (hasFastPath(model)) return transportSolver(model.problem);
  let last: { space: Space; u: Float64Array } | undefined;
  return (mesh, settings) => {
    const equations = equationsOn(model, mesh);
    const { space } = equations;
    const start = last ? interpolate(last.space, space, last.u) : initialField(model, equations);
    const isNear = Boolean(last ?? model.initial);
    const { state, solver } = solveSteady(equations, start, settings, {
      isNear,
      capturing: discretization.capturing,
    });
    if (equations.variation.withSolution) last = { space, u: state.u };
    const reactions = solver.system.residual(state.u);
    return solutionOf(equations, state, () => reactions);
  };
}
