/** Chooses a writer, and gives it a mesh with the names of its domain. */
import { InputError } from '../../src-shared/errors.ts';
import type { Mesh } from '../../src-shared/mesh.ts';
import type { Domain } from '../engine/geometry/domain.ts';
import type { NamedMesh, Writer } from './format.ts';
import { extensionOf } from './geometry-file.ts';
import { FORMATS } from './registry.ts';
import { vertexTableWriter } from './vertex-table.ts';

export const WRITERS: readonly Writer[] = [...FORMATS.flatMap(({ writers }) => writers), vertexTableWriter];

/** By `id` if there is one, and otherwise by the extension of the file's name. */
export function writerFor(name: string, id?: string): Writer {
  const writer = WRITERS.find((one) => (id === undefined ? one.extension === extensionOf(name) : one.id === id));
  if (writer) return writer;
  if (id !== undefined) {
    throw new InputError(
      '--format',
      `unknown format "${id}". The choices are: ${WRITERS.map(({ id }) => id).join(', ')}.`,
    );
  }
  const endings = [...new Set(WRITERS.map(({ extension }) => `.${extension}`))].join(', ');
  throw new InputError(name, `the name must end in one of ${endings}`);
}

type Entry = readonly [name: string, labels: readonly number[]];

/** A name that selects nothing in this mesh is left out. */
function properNames(entries: readonly Entry[], present: ReadonlySet<number>): Map<string, number[]> {
  return new Map(
    entries
      .filter(([name, labels]) => name !== '*' && !(labels.length === 1 && name === String(labels[0])))
      .map(([name, labels]) => [name, labels.filter((label) => present.has(label))] as const)
      .filter(([, labels]) => labels.length > 0),
  );
}

/** @param mesh the domain's own, or one that was made from it */
export function namedMesh(mesh: Mesh, domain: Domain): NamedMesh {
  const regions = [...domain.regions].map(([name, label]): Entry => [name, [label]]);
  return {
    mesh,
    boundaries: properNames([...domain.boundaries, ...(domain.interfaces ?? [])], new Set(mesh.facetLabels)),
    regions: properNames([...regions, ...(domain.regionGroups ?? [])], new Set(mesh.cellLabels)),
  };
}

/** @param name of the file that is to be written */
export function requireCells(name: string, { dimension }: Mesh): void {
  if (dimension === 1)
    throw new InputError(
      name,
      'cannot hold an interval: the formats of meshes are 2D and 3D. A result is written as VTU or CSV',
    );
}
