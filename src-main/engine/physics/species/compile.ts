/** From a project's species and reactions to a checked system. */
import { DIMENSIONLESS, dimensionOf } from '../../../../src-shared/expressions/dimension.ts';
import { isName } from '../../../../src-shared/expressions/parse.ts';
import { advice, quote } from '../../../../src-shared/expressions/spelling.ts';
import type { Project } from '../../../../src-shared/project/schema.ts';
import type { Species } from '../../../../src-shared/project/species.ts';
import type { Names } from '../../project/names.ts';
import { NOT_NEGATIVE, type Reader } from '../../project/reader.ts';
import { variationOf } from '../transport/problem.ts';
import { TransportReader, type CompiledTransport } from '../transport/reader.ts';

const RATE = { dimension: dimensionOf({ s: -1 }), range: NOT_NEGATIVE };
/** A field of the result must not hide what expressions and files know by these names. */
export const isTaken = (name: string): boolean =>
  /^([xyztu]|pi|e|inf|d\w+d[xyz]|estimate|region)$/.test(name) || name in Object.prototype;

export function compileSpecies(reader: Reader, names: Names, project: Project, physics: Species): CompiledTransport {
  const all = physics.species.map(({ name }) => name);
  const declared = [project.parameters, project.definitions, project.data].flatMap(Object.keys);
  all.forEach((name, i) => {
    const place = `physics.species[${i}].name`;
    if (!isName(name))
      reader.report(place, `${quote(name)} cannot be a name: use letters, digits and _, and start with a letter`);
    else if (isTaken(name) || declared.includes(name) || all.indexOf(name) < i)
      reader.report(place, `the name ${quote(name)} is taken`);
  });
  function numberOf(place: string, name: string): number {
    if (!all.includes(name)) reader.report(place, `unknown species ${quote(name)}.${advice(name, all)}`);
    return all.indexOf(name);
  }
  const transport = new TransportReader(
    reader,
    names,
    (_role, place, value, range) => reader.field(place, value, { range }).field,
  );
  const shared = transport.coefficients('physics', { velocity: physics.velocity });
  const { problem, ...rest } = transport.complete(project, new Map());
  const owners = project.boundaries.map(({ species }, i) =>
    species === undefined ? undefined : numberOf(`boundaries[${i}].species`, species),
  );
  const problems = physics.species.map(({ name, ...given }, m) => {
    const own = transport.coefficients(`physics.species[${m}]`, given, shared);
    return {
      coefficients: transport.byRegion(own, {}, () => own),
      conditions: problem.conditions.filter((_, i) => (owners[i] ?? m) === m),
    };
  });
  const reactions = (physics.reactions ?? []).map(({ from, to, rate, yield: share = 1 }, i) => {
    const place = `physics.reactions[${i}]`;
    return {
      from: numberOf(`${place}.from`, from),
      to: to === undefined ? undefined : numberOf(`${place}.to`, to),
      rate: reader.field(`${place}.rate`, rate, RATE).field,
      share: reader.number(`${place}.yield`, share, { dimension: DIMENSIONLESS, range: NOT_NEGATIVE }),
    };
  });
  project.boundaries.forEach(({ type }, i) => {
    if (type === 'periodic' || type === 'radiation')
      reader.report(`boundaries[${i}].type`, 'is not for several species, which take a value, a flux or convection');
  });
  if (problems.some((own) => variationOf(own).withSolution))
    reader.report('physics', 'several species need coefficients that do not depend on the solution');
  return { ...rest, problem: problems[0], species: { names: all, problems, reactions }, dimensions: {} };
}
