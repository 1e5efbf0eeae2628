/** Makes a mesh whose edges have unit length in a metric. docs/remeshing.md says how, and what is kept. */
import { ComputationError, InputError } from '../../../src-shared/errors.ts';
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import { formatCount } from '../../../src-shared/numbers.ts';
import { elementsThatFit, kernelLimit } from '../capacity.ts';
import type { PatchShape } from '../geometry/domain.ts';
import { checkMesh } from '../mesh/validity.ts';
import { describeCurves } from './curves.ts';
import { measureDemand } from './demand.ts';
import { remeshTriangles } from './kernel.ts';
import { remeshTetrahedra } from './solid/kernel.ts';

export interface RemeshOptions {
  /** By facet label. A label with no entry has its shape reconstructed from its facets. */
  readonly patchShapes?: ReadonlyMap<number, PatchShape>;
  /** A metric that asks for more elements is refused. */
  readonly maxElements?: number;
}

export interface Remeshed {
  readonly mesh: Mesh;
  /** For each new vertex, the input cell that holds it, or the nearest. */
  readonly origin: Int32Array;
}

export const mostElements = (dimension: number): number => elementsThatFit('meshing', dimension);
/** On its way to the count that was asked for, a mesh may pass it by this factor. */
const OVERSHOOT = 2;

/** Our own results need no check when they come back as input. */
const madeHere = new WeakSet<Mesh>();

/** For a mesh that has been through the same checks on import. */
export const takeAsValid = (mesh: Mesh): void => void madeHere.add(mesh);

const describeCount = (count: number): string => (count < 1e12 ? formatCount(Math.round(count)) : 'over a trillion');

/** @param metric at each vertex, the lower triangle by rows. It is followed as it is, with no gradation. */
export function remesh(mesh: Mesh, metric: Float64Array, options: RemeshOptions = {}): Remeshed {
  const { patchShapes, maxElements = mostElements(mesh.dimension) } = options;
  const [problem] = madeHere.has(mesh) ? [] : checkMesh(mesh);
  if (problem) throw new InputError('mesh', problem);
  const demand = measureDemand(mesh, metric);
  const forMemory = options.maxElements === undefined && maxElements < kernelLimit(mesh.dimension);
  const advice = (): string =>
    `the limit is ${describeCount(maxElements)}${forMemory ? ", which is what fits in this machine's memory" : ''}. Use larger sizes.`;
  if (!(demand.cells <= maxElements)) {
    throw new ComputationError(`The metric asks for ${describeCount(demand.cells)} elements, and ${advice()}`);
  }

  const mostCells = Math.min(OVERSHOOT * maxElements + cellCount(mesh), 2 ** 28);
  const result =
    mesh.dimension === 2
      ? remeshTriangles(mesh, demand, describeCurves(mesh, patchShapes), mostCells)
      : remeshTetrahedra(mesh, demand, patchShapes, mostCells);
  if (!result) throw new ComputationError(`The metric and the boundary need too many elements: ${advice()}`);
  madeHere.add(result.mesh);
  return result;
}
