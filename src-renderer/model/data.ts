/** Reads a project whose structure has not been checked. */
import { materialOf } from '../../src-shared/project/materials.ts';
import { childOf, isObject, valueAt } from '../../src-shared/project/navigation.ts';
import { placeOf, type Path } from '../../src-shared/project/place.ts';

export type Data = Readonly<Record<string, unknown>>;

export const SHAPES: Path = ['geometry', 'shapes'];
export const GRID: Path = ['geometry', 'grid'];
export const GROUPS: Path = ['geometry', 'groups'];
export const REGIONS: Path = ['physics', 'regions'];

export function listAt(data: unknown, path: Path): readonly unknown[] {
  const list = valueAt(data, path);
  return Array.isArray(list) ? list : [];
}

export function recordAt(data: unknown, path: Path): Data {
  const record = valueAt(data, path);
  return isObject(record) ? record : {};
}

/** The keys of a record, or the indices of a list. */
export function stepsAt(data: unknown, path: Path): (string | number)[] {
  const value = valueAt(data, path);
  return Array.isArray(value) ? [...value.keys()] : Object.keys(recordAt(data, path));
}

export function textAt(data: unknown, path: Path): string | undefined {
  const text = valueAt(data, path);
  return typeof text === 'string' ? text : undefined;
}

export const textsAt = (data: unknown, path: Path): string[] =>
  listAt(data, path).filter((text) => typeof text === 'string');

export const startsWith = (path: Path, start: Path): boolean => start.every((step, i) => path[i] === step);
export const samePath = (a?: Path, b?: Path): boolean => a?.length === b?.length && startsWith(a ?? [], b ?? []);

/** Whether a problem's place is that of `path`, or lies inside it. */
export function isWithin(place: string, path: Path): boolean {
  const own = placeOf(path);
  return place.startsWith(own) && /^($|[.[])/.test(place.slice(own.length));
}

export const isPlanar = (type: unknown): boolean => type === 'rectangle' || type === 'disk' || type === 'polygon';

/** Nothing for a geometry from a file, whose text does not tell. */
export function dimensionOf(data: unknown): 2 | 3 | undefined {
  const [first] = listAt(data, SHAPES);
  if (first) return isPlanar(childOf(first, 'type')) ? 2 : 3;
  if (textAt(data, ['geometry', 'file'])) return undefined;
  return valueAt(data, ['geometry', 'dimension']) === 3 ? 3 : 2;
}

/** The name of a region's material, by the rule that a run follows. */
export function materialIn(data: unknown, region?: string): string | undefined {
  const assigned = Object.entries(recordAt(data, ['materials'])).map(([name, entry]) => [
    name,
    { regions: childOf(entry, 'regions') ? textsAt(entry, ['regions']) : undefined },
  ]);
  return materialOf(Object.fromEntries(assigned), region);
}

/** `stem`, or else the stem with the first number that makes it free. */
export function unusedName(stem: string, taken: readonly unknown[], separator = ''): string {
  if (!taken.includes(stem)) return stem;
  const bare = /^(.*[^\d\s]) ?\d{1,2}$/.exec(stem)?.[1] ?? stem;
  let number = 2;
  while (taken.includes(bare + separator + number)) number++;
  return bare + separator + number;
}
