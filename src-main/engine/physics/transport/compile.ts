/** From the physics of a project to a checked transport problem. */
import type { Project } from '../../../../src-shared/project/schema.ts';
import { Balance } from '../../project/balance.ts';
import type { Names } from '../../project/names.ts';
import type { Reader } from '../../project/reader.ts';
import { compileHeat } from '../heat/compile.ts';
import { TransportReader, type CompiledTransport } from './reader.ts';

export function compileTransport(reader: Reader, names: Names, project: Project): CompiledTransport {
  const { physics } = project;
  if (physics.type === 'heat') return compileHeat(reader, names, project, physics);

  const balance = new Balance();
  const transport = new TransportReader(reader, names, (role, place, value, range) => {
    const { field, dimension } = reader.field(place, value, { range, nonlinear: role !== 'value' });
    if (dimension) balance.add(role, place, dimension);
    return field;
  });
  const everywhere = transport.coefficients('physics', physics);
  const coefficients = new Map(names.regionLabels.map((label) => [label, everywhere]));
  const regional = Object.entries(physics.regions ?? {}).map(([name, given]) => {
    const place = `physics.regions.${name}`;
    return { labels: names.region(place, name), own: transport.coefficients(place, given, everywhere) };
  });
  // Where a file's groups overlap, the narrowest counts.
  for (const { labels, own } of regional.sort((a, b) => b.labels.length - a.labels.length)) {
    for (const label of labels) coefficients.set(label, own);
  }
  return { ...transport.complete(project, coefficients), dimensions: balance.settle(reader) };
}
