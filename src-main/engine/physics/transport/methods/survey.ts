/** The flow through each element, for the methods and the advice that look at the whole mesh. */
import { normOf } from '../../../elements/dense.ts';
import { ElementValues } from '../../../elements/element-values.ts';
import { elementCount, type Space } from '../../../elements/space.ts';
import type { State } from '../../equations.ts';
import { TransportPoint } from '../general/point.ts';
import type { Coefficients } from '../problem.ts';

/** The equation along the flow, as if in one dimension. */
export interface Streamline {
  /** |b| */
  readonly speed: number;
  /** The spacing of the nodes along the flow; without one, across the element's least width. */
  readonly length: number;
  readonly diffusion: number;
  /** speed length / (2 diffusion) */
  readonly peclet: number;
}

export function streamlineAt(point: TransportPoint): Streamline {
  const { flow, values } = point;
  const { dimension: d, inverse, space } = values;
  const speed = normOf(flow);
  if (speed === 0) {
    const slope = new Float64Array(d);
    const steepest = Math.max(
      ...values.reference.shape.walls.map((_, wall) => (values.slopeFrom(wall, slope), normOf(slope))),
    );
    return { speed, length: 1 / steepest / space.order, diffusion: point.across / steepest ** 2, peclet: 0 };
  }
  // On a square that is its side, whichever way the flow goes.
  const rate =
    space.shape === 'quadrilateral'
      ? space.order *
        Math.hypot(inverse[0] * flow[0] + inverse[1] * flow[1], inverse[2] * flow[0] + inverse[3] * flow[1])
      : point.crossingRate / 2;
  const [length, diffusion] = [speed / rate, point.conduction(flow) / speed ** 2];
  return { speed, length, diffusion, peclet: (speed * length) / (2 * diffusion) };
}

/** Visits every quadrature point of the mesh. */
export function survey(
  space: Space,
  regions: Coefficients,
  state: State,
  visit: (point: TransportPoint) => void,
): void {
  const values = new ElementValues(space);
  const point = new TransportPoint(values, regions, false);
  for (let element = 0; element < elementCount(space); element++) {
    values.moveTo(element);
    point.sample(state);
    for (let q = 0; q < values.count; q++) {
      values.at(q);
      point.at(q);
      visit(point);
    }
  }
}

/** The least and the greatest of some number at the quadrature points. */
export function extremesOf(
  space: Space,
  regions: Coefficients,
  state: State,
  measure: (along: Streamline, point: TransportPoint) => number,
): number[] {
  let [least, most] = [Infinity, -Infinity];
  survey(space, regions, state, (point) => {
    const value = measure(streamlineAt(point), point);
    [least, most] = [Math.min(least, value), Math.max(most, value)];
  });
  return [least, most];
}
