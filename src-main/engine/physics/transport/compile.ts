/** From the physics of a project to a checked transport problem. */
import type { Project } from '../../../../src-shared/project/schema.ts';
import { Balance } from '../../project/balance.ts';
import type { Names } from '../../project/names.ts';
import type { Reader } from '../../project/reader.ts';
import { compileGeneral } from '../general/compile.ts';
import { compileHeat } from '../heat/compile.ts';
import { compileSpecies, isTaken } from '../species/compile.ts';
import { TransportReader, type CompiledTransport } from './reader.ts';

/** The fields that expressions may use. */
export const fieldsOf = ({ physics }: Project): string[] => [
  'u',
  ...(physics.type === 'species' ? physics.species.map(({ name }) => name).filter((name) => !isTaken(name)) : []),
];

export function compileTransport(reader: Reader, names: Names, project: Project): CompiledTransport {
  const { physics } = project;
  project.boundaries.forEach(({ species }, i) => {
    if (species !== undefined && physics.type !== 'species')
      reader.report(`boundaries[${i}].species`, 'is only for the physics "species"');
  });
  if (physics.type === 'species') return compileSpecies(reader, names, project, physics);
  if (physics.type === 'general') return compileGeneral(reader, names, project, physics);
  if (physics.type === 'heat') return compileHeat(reader, names, project, physics);

  const balance = new Balance();
  const transport = new TransportReader(reader, names, (role, place, value, range) => {
    const { field, dimension } = reader.field(place, value, { range, nonlinear: role !== 'value' });
    if (dimension) balance.add(role, place, dimension);
    return field;
  });
  const everywhere = transport.coefficients('physics', physics);
  const coefficients = transport.byRegion(everywhere, physics.regions, (place, given) =>
    transport.coefficients(place, given, everywhere),
  );
  return { ...transport.complete(project, coefficients), dimensions: balance.settle(reader) };
}
