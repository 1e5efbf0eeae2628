/** Assembles and solves the steady transport equation on one mesh. */
import { InputError } from '../../../../src-shared/errors.ts';
import { vertexCount, type Mesh } from '../../../../src-shared/mesh.ts';
import { SingularMatrixError, solveLinear } from '../../algebra/solve.ts';
import { LinearSystem } from '../../elements/linear-system.ts';
import { describePoint } from '../../mesh/measures.ts';
import { vertexNeighbours } from '../../mesh/topology.ts';
import type { SolverSettings } from '../../model.ts';
import { spread } from '../../threads/spread.ts';
import type { Solver } from '../physics.ts';
import { assemblyTask } from './assembly.ts';
import { layBoundary, type Boundary } from './boundary.ts';
import { estimateSubscales } from './estimator.ts';
import { facetFluxes } from './flux.ts';
import type { TransportProblem } from './problem.ts';
import { facetForm } from './weak-form.ts';

/** Every connected part needs a vertex that is tied to a level, or any constant could be added to u there. */
function requireLevel(mesh: Mesh, tied: Uint8Array): void {
  const { start, items } = vertexNeighbours(mesh);
  const reached: number[] = [];
  for (let v = 0; v < tied.length; v++) if (tied[v]) reached.push(v);
  for (const v of reached) {
    for (let at = start[v]; at < start[v + 1]; at++) {
      if (!tied[items[at]]) reached.push(items[at]);
      tied[items[at]] = 1;
    }
  }
  if (reached.length === tied.length) return;
  const where = describePoint(mesh.coordinates, mesh.dimension, tied.indexOf(0));
  throw new InputError(
    'boundaries',
    `the problem is singular: nothing fixes the level of u${reached.length ? ` in the separate part at ${where}` : ''}. ` +
      'Add a "value" or "convective" boundary, or a reaction',
  );
}

function assemble(mesh: Mesh, problem: TransportProblem, boundary: Boundary, hessian?: Float64Array): LinearSystem {
  const system = new LinearSystem(mesh);
  const { pattern, values, rhs } = system.entries;
  const tied = new Uint8Array(vertexCount(mesh));
  spread(
    assemblyTask,
    { mesh, coefficients: problem.coefficients, pattern, hessian },
    { values, rhs, tied },
    tied.length,
  );
  const local = new Float64Array(mesh.dimension ** 2);
  const load = new Float64Array(mesh.dimension);
  for (const facet of boundary.naturalFacets) {
    facetForm(facet, local, load);
    system.add(facet.vertices, local, load);
    if (facet.transfer.some((h) => h > 0)) tied[facet.vertices[0]] = 1;
  }
  for (const facet of boundary.fixedFacets) tied[facet.vertices[0]] = 1;
  requireLevel(mesh, tied);
  return system;
}

function solveSystem(
  mesh: Mesh,
  system: LinearSystem,
  fixed: Float64Array,
  settings: SolverSettings,
  guess?: Float64Array,
): Float64Array {
  const { matrix, rhs, free } = system.eliminate(fixed);
  const u = fixed.slice();
  try {
    const hints = {
      dimension: mesh.dimension,
      coordinates: mesh.coordinates,
      unknownToVertex: free,
      guess: guess && rhs.map((_, i) => guess[free[i]]),
    };
    const { solution } = solveLinear(matrix, rhs, settings, hints);
    for (let i = 0; i < free.length; i++) u[free[i]] = solution[i];
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    throw new InputError(
      'physics.diffusion',
      `the problem is singular: nothing determines u near ${describePoint(mesh.coordinates, mesh.dimension, free[error.row])}. ` +
        'Give a positive diffusion there, or a "value" boundary where the flow enters',
    );
  }
  return u;
}

export function transportSolver(problem: TransportProblem): Solver {
  return (mesh, settings, previous) => {
    const boundary = layBoundary(mesh, problem.conditions);
    const system = assemble(mesh, problem, boundary, previous?.hessian);
    const u = solveSystem(mesh, system, boundary.fixed, settings, previous?.u);
    return {
      mesh,
      u,
      estimate: (estimator) => estimateSubscales(mesh, problem, boundary, u, estimator),
      facetFluxes: () => facetFluxes(mesh, problem, boundary, u, system.residual(u)),
    };
  };
}
