/** Reads `geometry.grid`. */
import { InputError } from '../../../src-shared/errors.ts';
import { DIMENSIONLESS, LENGTH } from '../../../src-shared/expressions/dimension.ts';
import { atTime, dependsOn, type ScalarField } from '../../../src-shared/field.ts';
import { formatCount } from '../../../src-shared/numbers.ts';
import type { GridEntry } from '../../../src-shared/project/geometry.ts';
import { GRID_SIDES, gridDomain } from '../geometry/grid.ts';
import type { GeometryPlan } from './geometry.ts';
import { wholeNumber, type Reader } from './reader.ts';

const PLACE = 'geometry.grid';
const MOST_CELLS = 5_000_000;

/** A few values of a map, which tell it from another. */
function fingerprint(field: ScalarField, low: number[], high: number[]): number[] {
  const shares = [0.137, 0.911, 0.523, 0.308, 0.762, 0.049, 0, 0, 1, 1];
  const values = new Float64Array(shares.length / low.length);
  try {
    const points = Float64Array.from(
      shares,
      (s, i) => low[i % low.length] + s * (high[i % low.length] - low[i % low.length]),
    );
    if (field.formula) atTime(field).evaluate(points, low.length, values.length, values);
  } catch (error) {
    // Building the grid reports it.
    if (!(error instanceof InputError)) throw error;
  }
  return [...values.map((value) => value || 0)];
}

export function planGrid(reader: Reader, entry: GridEntry): GeometryPlan {
  const { name } = entry;
  const axes = Math.min(Math.max(entry.from.length, 1), 2);
  if (entry.from.length !== axes)
    reader.report(`${PLACE}.from`, `must have 1 or 2 coordinates, but has ${entry.from.length}`);
  const [from, to] = (['from', 'to'] as const).map((key) => reader.point(`${PLACE}.${key}`, entry[key], axes));
  if (from.some((x, i) => x === to[i])) reader.report(`${PLACE}.to`, 'must differ from "from" along every axis');
  reader.checkLength(`${PLACE}.cells`, entry.cells, axes);
  const cells = entry.cells.map((count, i) =>
    reader.number(`${PLACE}.cells[${i}]`, count, { dimension: DIMENSIONLESS, range: wholeNumber(1, MOST_CELLS) }),
  );
  const count = cells.reduce((a, b) => a * b, 1);
  if (count > MOST_CELLS) {
    reader.report(`${PLACE}.cells`, `makes ${formatCount(count)} cells, but the limit is ${formatCount(MOST_CELLS)}`);
  }
  if (entry.map) reader.checkLength(`${PLACE}.map`, entry.map, axes);
  const map = entry.map?.map((value, i) => reader.field(`${PLACE}.map[${i}]`, value, { dimension: LENGTH }).field);
  for (const field of map ?? [])
    if (dependsOn(field, 't')) reader.report(field.place, 'depends on t, but a grid cannot move');
  const [low, high] = [Math.min, Math.max].map((pick) => from.map((x, i) => pick(x, to[i])));
  const shape = axes === 1 ? 'line' : (entry.shape ?? 'quadrilateral');
  const boundaries = ['*', name, ...GRID_SIDES.slice(0, 2 * axes).map((side) => `${name}.${side}`)];
  return {
    sketch: { axes, boundaries, regions: [name] },
    recipe: [name, low, high, cells, shape, entry.map, map?.map((field) => fingerprint(field, low, high))],
    build: async () => gridDomain(name, { shape, low, high, cells, map }),
  };
}
