/**
 * Heat transfer as a transport problem: the capacity is density times specific heat, and the diffusion is the
 * conductivity. A region takes each value from the first of these that has it:
 * `physics.regions`, the material that names the region, `physics`, the material that names no region.
 */
import { dimensionOf, type Dimension } from '../../../../src-shared/expressions/dimension.ts';
import { quote } from '../../../../src-shared/expressions/spelling.ts';
import { productOf } from '../../../../src-shared/expressions/graph.ts';
import type { ScalarField } from '../../../../src-shared/field.ts';
import type { Heat, HeatCoefficients } from '../../../../src-shared/project/heat.ts';
import { materialOf } from '../../../../src-shared/project/materials.ts';
import type { Project } from '../../../../src-shared/project/schema.ts';
import type { Names } from '../../project/names.ts';
import { POSITIVE, type Reader } from '../../project/reader.ts';
import type { TransportCoefficients } from '../transport/problem.ts';
import {
  ABOVE_ZERO,
  TEMPERATURE,
  TransportReader,
  type CompiledTransport,
  type FieldReader,
} from '../transport/reader.ts';

const DENSITY = dimensionOf({ kg: 1, m: -3 });
const SPECIFIC_HEAT = dimensionOf({ m: 2, s: -2, K: -1 });
const watts = (metres: number, kelvins = 0): Dimension => dimensionOf({ kg: 1, m: 2 + metres, s: -3, K: kelvins });
const DIMENSIONS = {
  value: TEMPERATURE,
  capacity: dimensionOf({ kg: 1, m: -1, s: -2, K: -1 }),
  diffusion: watts(-1, -1),
  reaction: watts(-3, -1),
  transfer: watts(-2, -1),
  source: watts(-3),
  flux: watts(-2),
};

/** The values that one place in the project gives. */
interface Layer {
  readonly conductivity?: readonly ScalarField[];
  readonly density?: ScalarField;
  readonly specificHeat?: ScalarField;
  readonly velocity?: readonly ScalarField[];
  readonly source?: ScalarField;
}

function product(a: ScalarField, b: ScalarField): ScalarField {
  let second = new Float64Array(0);
  return {
    place: a.place,
    constant: a.constant === undefined || b.constant === undefined ? undefined : a.constant * b.constant,
    inputs: new Set([...(a.inputs ?? []), ...(b.inputs ?? [])]),
    formula: a.formula && b.formula && productOf(a.formula, b.formula),
    evaluate(points, dimension, count, out, fields): void {
      if (second.length < count) second = new Float64Array(count);
      a.evaluate(points, dimension, count, out, fields);
      b.evaluate(points, dimension, count, second, fields);
      for (let i = 0; i < count; i++) out[i] *= second[i];
    },
  };
}

export function compileHeat(reader: Reader, names: Names, project: Project, physics: Heat): CompiledTransport {
  const field: FieldReader = (role, place, value, range) =>
    reader.field(place, value, {
      dimension: DIMENSIONS[role],
      range: role === 'value' ? ABOVE_ZERO : range,
      nonlinear: role !== 'value',
    }).field;
  const transport = new TransportReader(reader, names, field);
  reader.settleFields(new Map([['u', TEMPERATURE]]));

  function layer(place: string, given: HeatCoefficients): Layer {
    const { conductivity, density, specificHeat, velocity, source } = given;
    const positive = (key: string, value: string | number, dimension: Dimension): ScalarField =>
      reader.field(`${place}.${key}`, value, { dimension, range: POSITIVE, nonlinear: true }).field;
    return {
      ...(conductivity !== undefined && { conductivity: transport.diffusion(`${place}.conductivity`, conductivity) }),
      ...(density !== undefined && { density: positive('density', density, DENSITY) }),
      ...(specificHeat !== undefined && { specificHeat: positive('specificHeat', specificHeat, SPECIFIC_HEAT) }),
      ...(velocity !== undefined && { velocity: transport.velocity(`${place}.velocity`, velocity) }),
      ...(source !== undefined && { source: field('source', `${place}.source`, source) }),
    };
  }

  const labels = new Map<string, readonly number[]>();
  const materials = new Map<string | undefined, Layer>();
  for (const [name, material] of Object.entries(project.materials)) {
    materials.set(name, layer(`materials.${name}`, material));
    material.regions?.forEach((region, i) =>
      labels.set(region, names.region(`materials.${name}.regions[${i}]`, region)),
    );
  }
  const general = layer('physics', physics);
  const regional = new Map<string | undefined, Layer>();
  for (const [region, given] of Object.entries(physics.regions ?? {})) {
    labels.set(region, names.region(`physics.regions.${region}`, region));
    regional.set(region, layer(`physics.regions.${region}`, given));
  }

  const defaults = transport.coefficients('physics', {});
  const hasMaterial = (region: string): boolean =>
    Object.values(project.materials).some(({ regions }) => regions?.includes(region));
  /** @param regions the names of one region, widest first, since a file's groups may overlap; none for the unnamed rest */
  function coefficientsOf(regions: readonly string[] = []): TransportCoefficients {
    const region = regions.at(-1);
    const name = materialOf(project.materials, regions.findLast(hasMaterial));
    const material = materials.get(name);
    const named = name !== undefined && project.materials[name].regions;
    const shared: Layer = { ...material, ...general, ...(named && material) };
    const values = regions.reduce((sum, one) => ({ ...sum, ...regional.get(one) }), shared);
    const { conductivity, density, specificHeat, velocity = defaults.velocity, source = defaults.source } = values;

    const carried = reader.isTransient || velocity.some(({ constant }) => constant !== 0);
    for (const key of carried ? (['conductivity', 'density', 'specificHeat'] as const) : (['conductivity'] as const)) {
      if (values[key]) continue;
      const why =
        key === 'conductivity' ? '' : `, which ${reader.isTransient ? 'a transient study' : 'a velocity'} needs`;
      const others = labels.size > 0 ? `a region other than ${[...labels.keys()].map(quote).join(', ')}` : 'the model';
      const owner = region === undefined ? others : `the region ${quote(region)}`;
      if (name !== undefined) reader.report(`materials.${name}.${key}`, `is missing${why}`);
      else reader.report('materials', `${owner} has no ${key}${why}; give it a material, or set physics.${key}`);
    }
    const capacity = carried && density && specificHeat ? product(density, specificHeat) : defaults.capacity;
    return { ...defaults, capacity, velocity, source, diffusion: conductivity ?? defaults.diffusion };
  }

  const coefficients = new Map<number, TransportCoefficients>();
  const widestFirst = [...labels].sort(([, a], [, b]) => b.length - a.length);
  for (const label of new Set([...labels.values()].flat())) {
    coefficients.set(
      label,
      coefficientsOf(widestFirst.filter(([, own]) => own.includes(label)).map(([region]) => region)),
    );
  }
  // Without a mesh this only checks. Which of a file's groups overlap is not known yet.
  for (const [region, own] of labels) if (own.length === 0 && !project.geometry.file) coefficientsOf([region]);
  // Whether any region is left over shows only once there is a mesh.
  const rest = names.regionLabels.filter((label) => !coefficients.has(label));
  if (rest.length > 0 || labels.size === 0) {
    const everywhere = coefficientsOf();
    for (const label of rest) coefficients.set(label, everywhere);
  }
  return { ...transport.complete(project, coefficients), dimensions: { u: TEMPERATURE, flux: DIMENSIONS.flux } };
}
