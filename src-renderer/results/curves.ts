/** Curves in a plane, and the arithmetic of looking closely at one. */
import { bisectLeft, bisectRight } from 'd3-array';

export type Span = readonly [low: number, high: number];

export interface Samples {
  readonly x: readonly number[];
  /** Null leaves a gap. */
  readonly y: readonly (number | null)[];
}

export interface Curve extends Samples {
  readonly label: string;
  /** A variable of the theme. */
  readonly color: string;
  readonly dashed?: boolean;
  /** The points are marked, and can be picked. Without this, x must rise. */
  readonly points?: boolean;
  /** Marks alone, in any order and number. */
  readonly scattered?: boolean;
  /** The point that is ringed. */
  readonly chosen?: number;
  /** It is there to be compared with, and does not widen the axes. */
  readonly guide?: boolean;
}

/** By run. */
export const RUN_COLORS = ['accent', 'second'];

/** On the straight line between the samples on either side. */
export function valueAlong({ x, y }: Samples, at: number): number | null {
  const after = bisectLeft(x, at);
  if (x[after] === at) return y[after];
  const [a, b] = [y[after - 1], y[after]];
  if (typeof a !== 'number' || typeof b !== 'number') return null;
  return a + ((b - a) * (at - x[after - 1])) / (x[after] - x[after - 1]);
}

/** The part within a span, with ends on its edges. A canvas cannot be trusted with points a million widths away. */
export function clipped<Own extends Samples>(curve: Own, [low, high]: Span): Own {
  const [from, to] = [bisectRight(curve.x, low), bisectLeft(curve.x, high)];
  const y = [valueAlong(curve, low), ...curve.y.slice(from, to), valueAlong(curve, high)];
  return { ...curve, x: [low, ...curve.x.slice(from, to), high], y };
}

/** The narrowest span, as a share of the whole. */
const FINEST = 1e-12;

/** A span moved and cut to lie within `whole`. Nothing if it is all of that. */
export function within([low, high]: Span, whole: Span): Span | undefined {
  const most = whole[1] - whole[0];
  const width = Math.max(high - low, FINEST * most);
  if (width > 0.999 * most) return undefined;
  const start = Math.min(Math.max(low, whole[0]), whole[1] - width);
  return [start, Math.min(start + width, whole[1])];
}

/** The ends of a layer are where the slope has fallen to this share of its greatest. */
const LAYER_SLOPE = 0.01;

/** The stretch round the steepest part of a curve, with as much again to frame it. Nothing if the curve is level. */
export function steepestSpan({ x, y }: Samples): Span | undefined {
  const rise = (i: number): number => {
    const [a, b] = [y[i], y[i + 1]];
    return typeof a === 'number' && typeof b === 'number' && x[i + 1] > x[i] ? Math.abs(b - a) : 0;
  };
  const slope = (i: number): number => rise(i) && rise(i) / (x[i + 1] - x[i]);
  let steepest = 0;
  // Weighted by the rise, so that a sliver of a cell with next to no change in it is not taken for a layer.
  for (let i = 1; i < x.length - 1; i++) if (slope(i) * rise(i) > slope(steepest) * rise(steepest)) steepest = i;
  const least = LAYER_SLOPE * slope(steepest);
  if (least === 0) return undefined;
  let [from, to] = [steepest, steepest];
  while (slope(from - 1) > least) from--;
  while (slope(to + 1) > least) to++;
  const margin = (x[to + 1] - x[from]) / 2;
  return [x[from] - margin, x[to + 1] + margin];
}
