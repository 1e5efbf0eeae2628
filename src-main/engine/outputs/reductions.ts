/** Integrals and extremes of an expression over regions or boundaries. */
import type { ScalarField } from '../../../src-shared/field.ts';
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import { Block, range } from '../elements/block.ts';
import { simplexRule } from '../elements/quadrature.ts';
import { cellVolumes, facetMeasures } from '../mesh/measures.ts';
import { outerFacets } from '../mesh/topology.ts';
import type { Support } from '../model.ts';
import { spread, type Task } from '../threads/spread.ts';

export function membersOf(mesh: Mesh, support: Support): Int32Array {
  const labels = new Set(support.kind === 'domain' ? [] : support.labels);
  if (support.kind === 'boundaries') return outerFacets(mesh).filter((facet) => labels.has(mesh.facetLabels[facet]));
  const cells = range(0, cellCount(mesh));
  return support.kind === 'domain' ? cells : cells.filter((cell) => labels.has(mesh.cellLabels[cell]));
}

export function integrate(
  mesh: Mesh,
  u: Float64Array,
  of: ScalarField,
  support: Support,
): { integral: number; measure: number } {
  const onFacets = support.kind === 'boundaries';
  const block = new Block(mesh, onFacets ? 'facets' : 'cells', simplexRule(mesh.dimension - (onFacets ? 1 : 0), 4));
  const measures = onFacets ? facetMeasures(mesh) : cellVolumes(mesh);
  const fields = { u: block.buffer() };
  const values = block.buffer();
  const total = { integral: 0, measure: 0 };
  block.sweep(membersOf(mesh, support), () => {
    block.interpolate(u, fields.u);
    block.sample(of, values, fields);
    block.members.forEach((member, m) => {
      total.integral += measures[member] * block.mean(values, m);
      total.measure += measures[member];
    });
  });
  return total;
}

/** The extremes over the vertices, which are exact for u itself. */
export function extremes(
  mesh: Mesh,
  u: Float64Array,
  of: ScalarField,
  support: Support,
): { minimum: number; maximum: number } {
  const { dimension: d } = mesh;
  const [toVertex, corners] = support.kind === 'boundaries' ? [mesh.facets, d] : [mesh.cells, d + 1];
  const chosen = new Uint8Array(u.length);
  for (const member of membersOf(mesh, support)) {
    for (let k = 0; k < corners; k++) chosen[toVertex[corners * member + k]] = 1;
  }
  const fields = { u: u.filter((_, v) => chosen[v]) };
  const points = mesh.coordinates.filter((_, i) => chosen[Math.floor(i / d)]);
  const values = new Float64Array(fields.u.length);
  of.evaluate(points, d, values.length, values, fields);
  return { minimum: values.reduce((a, b) => Math.min(a, b)), maximum: values.reduce((a, b) => Math.max(a, b)) };
}

/** Quadrature points spent on the true error. A coarse mesh may hide a layer inside its cells, so it gets a finer rule. */
export const ERROR_POINTS = 300_000;

/** The mean square of the error in each cell. */
export const errorTask: Task<{ mesh: Mesh; u: Float64Array; exact: ScalarField }, { means: Float64Array }> = {
  name: 'true error',
  prepare({ mesh, u, exact }, { means }) {
    const perAxis = Math.floor((ERROR_POINTS / cellCount(mesh)) ** (1 / mesh.dimension));
    const block = new Block(mesh, 'cells', simplexRule(mesh.dimension, 2 * Math.min(Math.max(perAxis, 3), 8) - 1));
    const computed = block.buffer();
    const error = block.buffer();
    const visit = (): void => {
      block.interpolate(u, computed);
      block.sample(exact, error);
      for (let i = 0; i < error.length; i++) error[i] = (error[i] - computed[i]) * (error[i] - computed[i]);
      for (let m = 0; m < block.members.length; m++) means[block.members[m]] = block.mean(error, m);
    };
    return (from, to) => block.sweep(range(from, to), visit);
  },
};

/** The square of the L2 error in each cell. */
export function squaredErrors(mesh: Mesh, u: Float64Array, exact: ScalarField): Float64Array {
  const volumes = cellVolumes(mesh);
  const { means } = spread(errorTask, { mesh, u, exact }, { means: new Float64Array(volumes.length) }, volumes.length);
  for (let cell = 0; cell < means.length; cell++) means[cell] *= volumes[cell];
  return means;
}

export const l2Error = (mesh: Mesh, u: Float64Array, exact: ScalarField): number =>
  Math.sqrt(squaredErrors(mesh, u, exact).reduce((sum, square) => sum + square, 0));
