/** Reads the project's `mesh`: local sizes, the names of a file's regions, and the edited mesh. */
import { InputError } from '../../../src-shared/errors.ts';
import { DIMENSIONLESS, LENGTH } from '../../../src-shared/expressions/dimension.ts';
import { quote } from '../../../src-shared/expressions/spelling.ts';
import type { Mesh } from '../../../src-shared/mesh.ts';
import type { LocalSizeEntry } from '../../../src-shared/project/mesh.ts';
import type { Project } from '../../../src-shared/project/schema.ts';
import type { Domain } from '../geometry/domain.ts';
import { misfit } from '../mesh-editing/fit.ts';
import type { LocalSize, MeshSettings } from '../model.ts';
import type { Names } from './names.ts';
import { NOT_NEGATIVE, POSITIVE, type Reader } from './reader.ts';

export interface EditedMesh {
  readonly mesh: Mesh;
  /** Of the geometry that it was made for, where its shapes do not tell. */
  readonly signature?: readonly number[];
}

export type MeshReader = (path: string) => EditedMesh;

function readSize(reader: Reader, names: Names, entry: LocalSizeEntry, place: string): LocalSize {
  const size = reader.number(`${place}.size`, entry.size, { dimension: LENGTH, range: POSITIVE });
  switch (entry.type) {
    case 'boundary':
      return { place, size, type: 'boundary', labels: names.boundaries(`${place}.on`, entry.on) };
    case 'region': {
      const labels = entry.in.flatMap((name, i) => names.region(`${place}.in[${i}]`, name));
      return { place, size, type: 'region', labels };
    }
    case 'ball': {
      const radius = reader.number(`${place}.radius`, entry.radius, { dimension: LENGTH, range: NOT_NEGATIVE });
      return { place, size, type: 'ball', center: reader.point(`${place}.center`, entry.center, names.axes), radius };
    }
    case 'box': {
      const [from, to] = (['from', 'to'] as const).map((key) =>
        reader.point(`${place}.${key}`, entry[key], names.axes),
      );
      const [low, high] = [Math.min, Math.max].map((pick) => from.map((x, axis) => pick(x, to[axis] ?? x)));
      return { place, size, type: 'box', low, high };
    }
  }
}

/** All but the edited mesh. */
export function readMeshSettings(reader: Reader, names: Names, { mesh, geometry }: Project): MeshSettings {
  const range = { must: 'be at least 1', holds: (count: number): boolean => count >= 1 };
  if (Object.keys(mesh.regionNames ?? {}).length > 0 && !geometry.file) {
    reader.report(
      'mesh.regionNames',
      'is only for the regions of a file. The region of a shape has the name of that shape.',
    );
  }
  for (const key of ['file', 'elements', 'sizes'] as const) {
    const isGiven = key === 'sizes' ? mesh.sizes.length > 0 : mesh[key] !== undefined;
    if (geometry.grid && isGiven)
      reader.report(`mesh.${key}`, 'is not for a grid. Set geometry.grid.cells, or grade it with a map');
  }
  return {
    fixed: mesh.use === 'fixed',
    sizes: mesh.sizes.map((entry, i) => readSize(reader, names, entry, `mesh.sizes[${i}]`)),
    ...(mesh.elements !== undefined && {
      elements: Math.round(reader.number('mesh.elements', mesh.elements, { dimension: DIMENSIONLESS, range })),
    }),
  };
}

/** The file's own numbers stay valid beside the names. */
export function withRegionNames(domain: Domain, { regionNames = {} }: Project['mesh']): Domain {
  const regions = new Map(domain.regions);
  for (const [number, name] of Object.entries(regionNames)) {
    const [group, place] = [domain.regionGroups?.get(number), `mesh.regionNames.${number}`];
    const label = group?.length === 1 ? group[0] : domain.regions.get(number);
    if (label === undefined) {
      throw new InputError(
        place,
        `the file has no such region. It has ${[...domain.regions.keys()].map(quote).join(', ')}.`,
      );
    }
    if ((domain.regionGroups?.get(name) ?? [regions.get(name) ?? label]).some((other) => other !== label))
      throw new InputError(place, `duplicate name: ${quote(name)} names another region`);
    regions.set(name, label);
  }
  return { ...domain, regions };
}

const WAY_OUT = 'Undo the change, or discard the edited mesh.';

export function readEditedMesh(file: string, domain: Domain, readMesh?: MeshReader): Mesh {
  if (!readMesh) throw new InputError('mesh.file', 'cannot be read, since the project is not in a folder');
  let stored: EditedMesh;
  try {
    stored = readMesh(file);
  } catch (error) {
    throw error instanceof InputError ? new InputError('mesh.file', error.message) : error;
  }
  const reason = misfit(stored.mesh, domain, stored.signature);
  if (reason) throw new InputError('mesh.file', `the edited mesh no longer fits the geometry: ${reason}. ${WAY_OUT}`);
  return stored.mesh;
}
