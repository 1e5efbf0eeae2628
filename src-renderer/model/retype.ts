/** Changes the type of an entry, or of the physics. Values that mean the same in the new type are kept. */
import { childOf, valueAt } from '../../src-shared/project/navigation.ts';
import { physicsKind } from '../../src-shared/project/physics.ts';
import type { Path } from '../../src-shared/project/place.ts';
import { blankShape } from '../sketch/blank-shape.ts';
import { Lengths } from '../sketch/lengths.ts';
import { bodyOf, entriesAt, writtenOf, type Body, type ShapeType, type Written } from '../sketch/shapes.ts';
import { extentOf } from '../sketch/solids.ts';
import { useUnits } from '../state/units.ts';
import { blankEntry } from './blank-entries.ts';
import { listAt, materialIn, recordAt, REGIONS, samePath, SHAPES, startsWith, type Data } from './data.ts';
import type { Facts } from './facts.ts';
import { fieldAt, fieldsOf } from './form/fields.ts';
import { Draft } from './references.ts';
import { memberFor } from './schema.ts';

/** What a region has under heat transfer, as the coefficients of transport. */
function asTransport(data: Data, region: string): Data {
  const material = recordAt(data, ['materials', materialIn(data, region) ?? '']);
  const own = recordAt(data, [...REGIONS, region]);
  const values = { ...material, ...recordAt(data, ['physics']), ...(material.regions ? material : {}), ...own };
  const { conductivity, density, specificHeat, velocity } = values;
  const capacity = velocity && density && specificHeat ? `(${density})*(${specificHeat})` : undefined;
  return { diffusion: conductivity, capacity };
}

function retypePhysics(draft: Draft, facts: Facts, type: string): void {
  const { data } = draft;
  const { schema, blank, usesMaterials } = physicsKind(type);
  const hasMaterials = Object.keys(recordAt(data, ['materials'])).length > 0;
  /** Without a region, the values for the whole model. */
  function carried(region?: string): Data {
    const { diffusion, ...values } = recordAt(data, region === undefined ? ['physics'] : [...REGIONS, region]);
    const converted = usesMaterials ? !hasMaterials && { conductivity: diffusion } : asTransport(data, region ?? '');
    const fits = ([key, value]: [string, unknown]): boolean =>
      key in schema.shape && key !== 'type' && key !== 'regions' && value !== undefined;
    return Object.fromEntries(Object.entries({ ...values, ...converted }).filter(fits));
  }
  const general: Data = { type, ...blank.physics, ...carried() };
  const regions = ('regions' in schema.shape ? facts.regions : []).flatMap((region) => {
    const differing = Object.entries(carried(region)).filter(([key, value]) => value !== general[key]);
    return differing.length > 0 ? [[region, Object.fromEntries(differing)]] : [];
  });
  draft.set(['physics'], { ...general, ...(regions.length > 0 && { regions: Object.fromEntries(regions) }) });
  if (type !== 'species')
    listAt(data, ['boundaries']).forEach(
      (own, i) => childOf(own, 'species') && draft.set(['boundaries', i, 'species']),
    );
  if (usesMaterials && !hasMaterials && !general.conductivity) draft.set(['materials'], blank.materials);
}

/** A shape of another type about the same middle, and as large as fits in the old one's box. */
function shapeInPlace(data: Data, path: Path, type: ShapeType): Data | undefined {
  const lengths = new Lengths(data, useUnits().length);
  const old = entriesAt(data, path.slice(0, -1), lengths).find((entry) => samePath(entry.path, path));
  const blank = bodyOf(blankShape(type, { units: data.units }) as Written, lengths);
  const [target, source] = [old?.body, blank].map((body) => body && extentOf([body]));
  if (!blank || !target || !source) return undefined;
  const sidesOf = ({ low, high }: typeof target): number[] => high.map((x, axis) => x - low[axis]);
  const side = Math.min(...sidesOf(target));
  const factor = side / Math.max(...sidesOf(source));
  if (!(factor > 0)) return undefined;
  // Round shapes are measured on their facets, so the last digits mean nothing.
  const step = lengths.roundAbove(side / 200);
  const rounded = (x: number): number => step * Math.round(x / step);
  const placed = (point: number[]): number[] =>
    point.map((x, i) =>
      rounded((target.low[i] + target.high[i] + factor * (2 * x - source.low[i] - source.high[i])) / 2),
    );
  function fitted(value: unknown, isPlace: boolean): unknown {
    if (typeof value !== 'object' || !value) return typeof value === 'number' ? rounded(factor * value) : value;
    if (isPlace && Array.isArray(value) && typeof value[0] === 'number') return placed(value);
    if (Array.isArray(value)) return value.map((inner) => fitted(inner, isPlace));
    // An outline has an origin of its own.
    const entries = Object.entries(value).map(([key, inner]) => [key, fitted(inner, isPlace && key !== 'outline')]);
    return Object.fromEntries(entries);
  }
  return { ...writtenOf(fitted(blank, true) as Body, lengths), name: undefined };
}

export function retyped(data: Data, facts: Facts, path: Path, type: string): Draft {
  const draft = new Draft(data);
  if (path[0] === 'physics') {
    retypePhysics(draft, facts, type);
    return draft;
  }
  const old = fieldAt(data, path);
  const before = new Map(fieldsOf(old).map((field) => [field.key, field]));
  // A total is in another unit than the values that it sums.
  const summed = [type, childOf(old.value, 'type')].some((either) => either === 'flux' || either === 'integral');
  const kept = fieldsOf({ ...old, value: { type } }).flatMap(({ key, title, notes }) => {
    const previous = before.get(key);
    const sameMeaning = previous?.title === title && previous.notes.unit === notes.unit && !(key === 'unit' && summed);
    return key !== 'type' && previous?.value !== undefined && sameMeaning ? [[key, previous.value]] : [];
  });
  const inPlace = startsWith(path, SHAPES) ? shapeInPlace(data, path, type as ShapeType) : undefined;
  const { unit, ...blank } = inPlace ?? blankEntry(data, facts, path, type);
  // The unit of the solution need not suit an expression of it.
  const suits = valueAt(data, [...path, 'of']) === undefined || !memberFor(old.schema, { type })?.schema.shape.of;
  const next: Data = { ...blank, ...(suits && { unit }), ...Object.fromEntries(kept) };
  // Keys that stay keep their order.
  const entries = [...Object.keys(recordAt(data, path)), ...Object.keys(next)].map((key) => [key, next[key]]);
  draft.set(path, Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
  return draft;
}
