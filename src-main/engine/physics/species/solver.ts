/** Solves all species together, on one mesh that suits them all. */
import { cellCount } from '../../../../src-shared/mesh.ts';
import { Assembler } from '../../elements/assembler.ts';
import { spanOf } from '../../elements/dense.ts';
import { solveFields } from '../../elements/fields.ts';
import type { LinearSystem } from '../../elements/linear-system.ts';
import { nodeCount, type Space } from '../../elements/space.ts';
import { recoverDerivatives } from '../../metric/derivatives.ts';
import type { Discretization, SolverSettings } from '../../model.ts';
import { spread } from '../../threads/spread.ts';
import type { Solution, Subscales } from '../physics.ts';
import { Walls } from '../transport/general/walls.ts';
import { speciesTask } from './assembly.ts';
import type { SpeciesSystem } from './system.ts';

export function assembleSpecies(
  space: Space,
  system: SpeciesSystem,
  { method, tau }: Discretization,
  walls: readonly Walls[] = [],
): LinearSystem {
  const { mesh } = space;
  const [size, count] = [system.names.length * (mesh.dimension + 1), cellCount(mesh)];
  const output = { matrices: new Float64Array(size * size * count), loads: new Float64Array(size * count) };
  const { matrices, loads } = spread(
    speciesTask,
    { mesh, system, tau: method === 'galerkin' ? undefined : tau },
    output,
    count,
  );
  const state = { u: new Float64Array(nodeCount(space)), time: 0 };
  return new Assembler(space, { fields: system.names.length, complex: false }).assemble({
    element({ element }, local) {
      local.matrix.set(matrices.subarray(size * size * element, size * size * (element + 1)));
      local.load.set(loads.subarray(size * element, size * (element + 1)));
    },
    facet: (values, local, facet) =>
      walls.forEach((own, field) => own.form(values, local, facet, state, 0, { test: field, trial: field })),
  });
}

/** The errors add in squares. For the mesh, each species counts by its share of its own span, so that a faint one is seen too. */
function subscalesOf(space: Space, fields: readonly Float64Array[]): Subscales {
  const all = fields.map((field) => recoverDerivatives(space, field));
  const weights = fields.map((field) => (spanOf(fields[0]) || 1) / (spanOf(field) || 1));
  const combined = (key: 'l2' | 'peak'): Float64Array =>
    all[0][key].map((_, cell) => Math.hypot(...all.map((own) => own[key][cell])));
  return {
    l2: combined('l2'),
    peak: combined('peak'),
    shapes: all[0].shapes.map((_, e) => all.reduce((sum, { shapes }, i) => sum + weights[i] * shapes[e], 0)),
  };
}

export function solveSpecies(
  space: Space,
  system: SpeciesSystem,
  discretization: Discretization,
  settings: SolverSettings,
): Solution {
  const walls = system.problems.map((problem) => new Walls(space, problem));
  const assembled = assembleSpecies(space, system, discretization, walls);
  const { fields, reactions } = solveFields(
    space,
    assembled,
    walls.map((own) => own.fixed(0)),
    settings,
  );
  const [u] = fields;
  return {
    ...{ mesh: space.mesh, space, u, others: Object.fromEntries(system.names.map((name, i) => [name, fields[i]])) },
    estimate: () => subscalesOf(space, fields),
    facetFluxes: () => walls[0].fluxes({ u, time: 0 }, reactions[0]),
  };
}
