import type { Node } from './expressions/graph.ts';

/** A checked expression of position, and perhaps of time and the solution, in SI units. */
export interface ScalarField {
  /** The project field that it came from, for error messages: `physics.regions.wool.diffusion`. */
  readonly place: string;
  /** Its value when it depends on nothing, so that callers can skip evaluation. */
  readonly constant: number | undefined;
  /** The names of the variables that it depends on. */
  readonly inputs?: ReadonlySet<string>;
  /** All that another thread needs to evaluate it. One that uses imported data has none. */
  readonly formula?: Node;
  /**
   * Fills `out[0..count)` from `points` (stride `dimension`). Made for batches of some hundreds of points or more.
   * Throws an InputError that names the place and the point when a value is NaN or infinite.
   *
   * @param fields values of the solution's fields and of t at the points, by name, for the expressions that may use them
   */
  evaluate(
    points: Float64Array,
    dimension: number,
    count: number,
    out: Float64Array,
    fields?: Readonly<Record<string, Float64Array>>,
  ): void;
}

export const dependsOn = (field: ScalarField | undefined, name: string): boolean => field?.inputs?.has(name) ?? false;

/** The field at one time, which then needs no values of t. */
export function atTime(field: ScalarField, time = 0): ScalarField {
  if (!dependsOn(field, 't')) return field;
  let t = new Float64Array(0);
  return {
    place: field.place,
    constant: undefined,
    inputs: new Set([...(field.inputs ?? [])].filter((name) => name !== 't')),
    evaluate(points, dimension, count, out, fields): void {
      if (t.length < count) t = new Float64Array(count).fill(time);
      field.evaluate(points, dimension, count, out, { ...fields, t });
    },
  };
}
