/** What `info`, `convert` and `mesh` read: a project, an archive, or a file in any format. */
import { resolve } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type { Mesh } from '../../src-shared/mesh.ts';
import { DEFAULT_ELEMENTS, Sizer } from '../engine/adaptation/sizing.ts';
import { requireCapacity } from '../engine/capacity.ts';
import type { Domain } from '../engine/geometry/domain.ts';
import { applySizes } from '../engine/mesh-editing/sizes.ts';
import type { MeshModel } from '../engine/model.ts';
import { loadGeometry, loadMeshModel } from '../engine/project/load.ts';
import { projectSource } from './project-source.ts';
import { readProject } from './storage.ts';

/** Only what the mesh depends on has to be sound. */
export async function projectModel(path: string): Promise<MeshModel> {
  const source = projectSource({ ...readProject(path), path: resolve(path) });
  return loadMeshModel(source, await loadGeometry(source));
}

export const fileModel = (domain: Domain): MeshModel => ({ domain, adaptation: { metric: 'none', estimator: 'tau' } });

/** Also gives the count that was aimed at, unless an edited mesh or a file's geometry was left as it is. */
export function meshOf(model: MeshModel, count?: number): { mesh: Mesh; wanted?: number } {
  const { domain, adaptation, meshing: { edited, elements, sizes = [] } = {} } = model;
  if (domain.grid) {
    if (count === undefined) return { mesh: domain.mesh };
    throw new InputError('--elements', 'is not for a grid. Set geometry.grid.cells');
  }
  // The first mesh of shapes is too coarse to follow their curves.
  const needed = domain.patchShapes.size > 0 || (sizes.length > 0 && !domain.given) ? DEFAULT_ELEMENTS : undefined;
  const wanted = count ?? (edited ? undefined : (elements ?? adaptation.elements ?? needed));
  if (wanted !== undefined)
    requireCapacity(count ? '--elements' : 'the number of elements', 'meshing', domain.mesh.dimension, wanted);
  const mesh =
    wanted === undefined
      ? (edited ?? applySizes(domain.mesh, domain.patchShapes, sizes))
      : new Sizer(domain, adaptation, sizes).uniform(domain.mesh, { elements: wanted, full: true }).mesh;
  return { mesh, wanted };
}
