/** Results as VTU files, and all the cycles of a run as a series that ParaView plays. */
import type { MeshNames } from '../../../src-shared/mesh.ts';
import type { Cycle } from '../../../src-shared/results.ts';
import type { Written } from '../format.ts';
import { gridOfCells, gridOfElements } from './outgoing.ts';
import { escaped, fileTag, writeXmlGrid } from './write-xml.ts';

type Solved = Pick<Cycle, 'mesh' | 'elements' | 'fields' | 'indicator'>;
type File = Written['files'][number];

/** The cells of the domain and no others, with the fields, the estimate and the names. */
export function writeResult(
  { mesh, elements, fields, indicator }: Solved,
  { boundaries, regions }: MeshNames,
): Uint8Array {
  const named = { mesh, boundaries, regions, pointData: fields, cellData: { estimate: indicator } };
  return writeXmlGrid(elements ? gridOfElements(named, elements) : gridOfCells(named));
}

/** @param series the name of the PVD file @param index of the cycle, from 0 */
export const stepName = (series: string, index: number): string =>
  `${series.replace(/\.pvd$/i, '')}-${String(index + 1).padStart(3, '0')}.vtu`;

/** The PVD file. @param times of the frames of a transient study; otherwise the number of a cycle stands for the time */
export function writeCollection(
  series: string,
  stepCount: number,
  times: readonly (number | undefined)[] = [],
): Uint8Array {
  const steps = Array.from(
    { length: stepCount },
    (_, index) =>
      `<DataSet timestep="${times[index] ?? index + 1}" part="0" file="${escaped(stepName(series, index))}"/>\n`,
  );
  return new TextEncoder().encode(`${fileTag('Collection')}<Collection>\n${steps.join('')}</Collection>\n</VTKFile>\n`);
}

/**
 * One file at a time, so that only one cycle need be in memory. The PVD file comes last, when all that it lists exists.
 *
 * @param name of the PVD file, without its folder
 */
export function* writeSeries(cycles: Iterable<Solved>, names: MeshNames, name: string): Generator<File> {
  let count = 0;
  for (const cycle of cycles) yield { name: stepName(name, count++), bytes: writeResult(cycle, names) };
  yield { name, bytes: writeCollection(name, count) };
}
