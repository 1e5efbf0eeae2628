/**
 * The general equation of Oliveto and Sanchez Sarmiento (1978), (1), as a transport problem: the diffusion is the diagonal
 * matrix of b, the velocity is -a, and the source is -g. One axis may be time, so no units are checked.
 */
import type { ScalarField } from '../../../../src-shared/field.ts';
import type { General, GeneralCoefficients } from '../../../../src-shared/project/general.ts';
import type { Project } from '../../../../src-shared/project/schema.ts';
import type { Names } from '../../project/names.ts';
import { NOT_NEGATIVE, type Range, type Reader } from '../../project/reader.ts';
import type { TransportCoefficients } from '../transport/problem.ts';
import { TransportReader, type CompiledTransport } from '../transport/reader.ts';

const negated = (field: ScalarField): ScalarField => ({
  place: field.place,
  inputs: field.inputs,
  constant: field.constant === undefined ? undefined : 0 - field.constant,
  evaluate(points, dimension, count, out, fields): void {
    field.evaluate(points, dimension, count, out, fields);
    for (let i = 0; i < count; i++) out[i] = -out[i];
  },
});

export function compileGeneral(reader: Reader, names: Names, project: Project, physics: General): CompiledTransport {
  const transport = new TransportReader(
    reader,
    names,
    (role, place, value, range) => reader.field(place, value, { range, nonlinear: role !== 'value' }).field,
  );
  const nothing = transport.coefficients('physics', {});
  function list(place: string, entries: readonly (number | string)[], range?: Range): ScalarField[] {
    reader.checkLength(place, entries, names.axes);
    return entries.map((entry, i) => reader.field(`${place}[${i}]`, entry, { range, nonlinear: true }).field);
  }
  function read(
    place: string,
    { a, b, g }: GeneralCoefficients,
    inherited: TransportCoefficients,
  ): TransportCoefficients {
    const diagonal = b && list(`${place}.b`, b, NOT_NEGATIVE);
    return {
      ...inherited,
      ...(diagonal && {
        diffusion: diagonal.flatMap((own, i) => diagonal.map((_, j) => (i === j ? own : nothing.reaction))),
      }),
      ...(a && { velocity: list(`${place}.a`, a).map(negated) }),
      ...(g !== undefined && { source: negated(reader.field(`${place}.g`, g, { nonlinear: true }).field) }),
    };
  }
  const everywhere = read('physics', physics, nothing);
  const coefficients = transport.byRegion(everywhere, physics.regions, (place, given) =>
    read(place, given, everywhere),
  );
  return { ...transport.complete(project, coefficients), dimensions: {} };
}
