/** From a project's geometry to a domain, in two steps: reading it, which is quick, and meshing it. */
import { InputError } from '../../../src-shared/errors.ts';
import { describeDimension, LENGTH, sameDimension } from '../../../src-shared/expressions/dimension.ts';
import { quote } from '../../../src-shared/expressions/spelling.ts';
import type { Shape } from '../../../src-shared/project/geometry.ts';
import type { Project } from '../../../src-shared/project/schema.ts';
import type { Domain, PatchShape } from '../geometry/domain.ts';
import { withGroups } from '../geometry/groups.ts';
import { planarDomain, type PlanarShape } from '../geometry/planar.ts';
import { solidDomain, type SolidShape } from '../geometry/solid/solid.ts';
import { describePoint, meshDiameter } from '../mesh/measures.ts';
import { planGrid } from './grid.ts';
import type { Sketch } from './names.ts';
import type { Reader } from './reader.ts';
import { isPlanar, partsOf, readPlanar, readSolid } from './shapes.ts';

export interface GeometryReader {
  (path: string): Domain | Promise<Domain>;
  /** Takes the place of building, for a caller that has the domain of this very geometry already. */
  readonly built?: Domain;
}

export interface GeometryPlan {
  readonly sketch: Sketch;
  /** All that decides the domain, but for its groups and the content of a file. NaN stands for a faulty number. */
  readonly recipe: unknown;
  /** Only for a geometry that was read without errors. */
  build(readGeometry?: GeometryReader): Promise<Domain>;
}

function planShapes(reader: Reader, shapes: readonly Shape[]): GeometryPlan {
  const place = (i: number): string => `geometry.shapes[${i}]`;
  const axes = isPlanar(shapes[0]) ? 2 : 3;
  const owners = new Map([['*', 'the whole outer boundary']]);
  const planar: PlanarShape[] = [];
  const solids: SolidShape[] = [];
  shapes.forEach((shape, i) => {
    const names = [shape.name, ...partsOf(shape).map((part) => `${shape.name}.${part}`)];
    const taken = names.find((name) => owners.has(name));
    if (taken) reader.report(`${place(i)}.name`, `duplicate name: ${quote(taken)} already names ${owners.get(taken)}`);
    for (const name of names) owners.set(name, name === shape.name ? place(i) : `a side of ${place(i)}`);

    if (isPlanar(shape) !== (axes === 2)) reader.report(`${place(i)}.type`, mixed(shape, shapes[0]));
    else if (isPlanar(shape)) planar.push(readPlanar(reader, shape, place(i), shape.name));
    else solids.push(readSolid(reader, shape, place(i)));
  });
  const regions = shapes.filter(({ operation }) => operation === 'add').map(({ name }) => name);
  return {
    sketch: { axes, boundaries: [...owners.keys()], regions },
    recipe: [planar, solids],
    build: () => (axes === 2 ? planarDomain(planar) : solidDomain(solids)),
  };
}

function mixed(shape: Shape, first: Shape): string {
  const [own, other] = [shape, first].map((one) => `the ${one.type} ${quote(one.name)} is ${isPlanar(one) ? 2 : 3}D`);
  return `${own}, but ${other}. Shapes are all 2D or all 3D; an extrusion or a revolution makes a solid of 2D shapes.`;
}

function scaled(domain: Domain, scale: number): Domain {
  if (scale === 1) return domain;
  const scaledShape = (shape: PatchShape): PatchShape => ({
    ...shape,
    ...('center' in shape && { center: shape.center.map((x) => scale * x) }),
    ...('radius' in shape && { radius: scale * shape.radius }),
    ...('tube' in shape && { tube: scale * shape.tube }),
  });
  return {
    ...domain,
    mesh: { ...domain.mesh, coordinates: domain.mesh.coordinates.map((x) => scale * x) },
    patchShapes: new Map([...domain.patchShapes].map(([label, shape]) => [label, scaledShape(shape)])),
  };
}

function planFile(reader: Reader, file: string, unitText?: string): GeometryPlan {
  const unit = unitText === undefined ? undefined : reader.unit('geometry.unit', unitText);
  if (unitText && unit && !sameDimension(unit.dimension, LENGTH)) {
    reader.report(
      'geometry.unit',
      `must be a unit of length, but ${quote(unitText)} is ${describeDimension(unit.dimension)}`,
    );
  }
  const build = async (readGeometry?: GeometryReader): Promise<Domain> => {
    if (!readGeometry) throw new InputError('geometry.file', 'cannot be read, since the project is not in a folder');
    const domain = await readGeometry(file);
    return scaled(domain, (unit ?? reader.unit('geometry.unit', domain.unit ?? 'm'))?.scale ?? 1);
  };
  return { sketch: {}, recipe: [file, unit?.scale], build };
}

export function planGeometry(
  reader: Reader,
  { shapes, file, grid, unit, groups = {} }: Project['geometry'],
): GeometryPlan {
  const given = Object.entries({ shapes: shapes?.length, file, grid }).flatMap(([key, value]) =>
    value ? `"${key}"` : [],
  );
  if (given.length > 1) reader.report('geometry', `has both ${given[0]} and ${given[1]}; give one of them`);
  else if (given.length === 0) reader.report('geometry', 'is empty: draw or add a shape, or name a "file"');
  else if (!file && unit) reader.report('geometry.unit', 'is only for a file. In shapes, write lengths as "200[mm]".');
  const { sketch, recipe, build } = shapes?.length
    ? planShapes(reader, shapes)
    : grid
      ? planGrid(reader, grid)
      : planFile(reader, file ?? '', unit);
  const members = new Map(Object.entries(groups));
  return {
    sketch: { ...sketch, groups: members },
    recipe,
    build: async (readGeometry) => withGroups(readGeometry?.built ?? (await build(readGeometry)), members),
  };
}

/** Of the model's size: a point this far beyond the axis is on it, but for rounding. */
const ON_AXIS = 1e-9;

export function requireHalfSection({ mesh }: Domain): void {
  const { coordinates, dimension } = mesh;
  const beyond = coordinates.findIndex((x, i) => i % dimension === 0 && x < -ON_AXIS * meshDiameter(mesh));
  if (beyond < 0) return;
  const where = describePoint(coordinates, dimension, beyond / dimension);
  throw new InputError(
    'geometry.axisymmetric',
    `x is the radius and must not be negative, but the geometry reaches ${where}`,
  );
}
