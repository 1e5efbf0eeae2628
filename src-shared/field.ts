import type { Node } from './expressions/graph.ts';

/** A checked expression of position, in SI units. */
export interface ScalarField {
  /** The project field that it came from, for error messages: `physics.regions.wool.diffusion`. */
  readonly place: string;
  /** Its value when it depends on nothing, so that callers can skip evaluation. */
  readonly constant: number | undefined;
  /** All that another thread needs to evaluate it. One that uses imported data has none. */
  readonly formula?: Node;
  /**
   * Fills `out[0..count)` from `points` (stride `dimension`). Made for batches of some hundreds of points or more.
   * Throws an InputError that names the place and the point when a value is NaN or infinite.
   *
   * @param fields values of the solution's fields at the points, by name, for the expressions that may use them
   */
  evaluate(
    points: Float64Array,
    dimension: number,
    count: number,
    out: Float64Array,
    fields?: Readonly<Record<string, Float64Array>>,
  ): void;
}
