/** What a slab of time will ask of its mesh, from a rough solution through it. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import { largestMagnitude, normOf, spanOf } from '../elements/dense.ts';
import type { Space } from '../elements/space.ts';
import { recoverDerivatives } from '../metric/derivatives.ts';
import type { TimeSettings } from '../model.ts';
import { combine, type Scheme } from './schemes.ts';
import { Stepper, type Course } from './stepper.ts';

/** The solution is looked at whenever it has changed by this share of its span, within these counts. */
const LOOKS = { change: 0.2, least: 2, most: 6 };
/** The forecast's tolerance, over the study's. Its errors do not outlast the slab. */
const SLACK = 100;

export interface Forecast {
  readonly mesh: Mesh;
  /** The mean over the slab of `Subscales.shapes`. */
  readonly shapes: Float64Array;
  /** The greatest span of the solution, and its size as in `Course`. */
  readonly span: number;
  readonly size?: number;
  /** The root mean square over the slab of the estimated L2 error. */
  readonly error: number;
  readonly waste: number;
}

/** The L2 error, over what as many elements would give if their sizes shared it out evenly. @param errors by element */
export function wasteOf({ mesh: { dimension: d }, order }: Space, errors: Float64Array): number {
  const mean = (power: number): number =>
    (errors.reduce((sum, error) => sum + error ** power, 0) / errors.length) ** (1 / power);
  return mean(2) / mean((2 * d) / (2 * order + 2 + d)) || 1;
}

/** @param first stands for the solution at the start, which may not yet agree with the walls */
export function forecast(
  scheme: Scheme,
  settings: TimeSettings,
  course: Course,
  until: number,
  first = course.history[0].u,
): Forecast {
  const { space } = scheme.equations;
  const { viscosity } = scheme;
  const { time: from } = course.history[0];
  const stepper = new Stepper(
    scheme,
    { ...settings, step: undefined, theta: undefined, tolerance: undefined },
    course,
    SLACK,
  );
  const fields = [first];
  const found = [recoverDerivatives(space, first)];
  const meshError = normOf(found[0].l2);
  for (let k = 1; k <= LOOKS.most; k++) {
    stepper.advance(from + ((until - from) * k) / LOOKS.most, meshError);
    const { u } = stepper.history[0];
    const change = largestMagnitude(combine(1, u, -1, fields[fields.length - 1]));
    if (change <= LOOKS.change * spanOf(u) && k % (LOOKS.most / LOOKS.least) > 0) continue;
    fields.push(u);
    found.push(recoverDerivatives(space, u));
  }
  scheme.viscosity = viscosity;

  const shapes = found.map((own) => own.shapes).reduce((sum, own) => combine(1, sum, 1, own));
  const errors = found[0].l2.map((_, element) =>
    Math.sqrt(found.reduce((sum, { l2 }) => sum + l2[element] ** 2, 0) / found.length),
  );
  return {
    mesh: space.mesh,
    shapes: shapes.map((sum) => sum / found.length),
    span: Math.max(...fields.map(spanOf)),
    size: stepper.course.size,
    error: normOf(errors),
    waste: wasteOf(space, errors),
  };
}
