/** Checks of coefficients at the points where they were sampled. Constants were checked when the project was read. */
import { InputError } from '../../../../src-shared/errors.ts';
import type { ScalarField } from '../../../../src-shared/field.ts';
import { describePoint } from '../../mesh/measures.ts';

export interface Points {
  readonly points: Float64Array;
  readonly dimension: number;
  readonly count: number;
}

export function requireNonNegative(field: ScalarField, values: Float64Array, at: Points): void {
  if (field.constant !== undefined) return;
  for (let i = 0, { count } = at; i < count; i++) {
    if (values[i] >= 0) continue;
    const where = describePoint(at.points, at.dimension, i);
    throw new InputError(field.place, `must not be negative, but is ${Number(values[i].toPrecision(4))} at ${where}`);
  }
}

/** No principal minor of the symmetric part may be negative. */
export function requireDiffusive(fields: readonly ScalarField[], k: readonly Float64Array[], at: Points): void {
  const { dimension: d, count } = at;
  for (let i = 0; i < fields.length; i += d + 1) requireNonNegative(fields[i], k[i], at);
  if (fields.length === 1 || fields.every((field) => field.constant !== undefined)) return;
  const grown = 1 + 1e-12;
  for (let p = 0; p < count; p++) {
    const [xx, yy, zz] = [k[0][p], k[d + 1][p], d > 2 ? k[8][p] : 1];
    const xy = (k[1][p] + k[d][p]) / 2;
    const xz = d > 2 ? (k[2][p] + k[6][p]) / 2 : 0;
    const yz = d > 2 ? (k[5][p] + k[7][p]) / 2 : 0;
    const determinant = xx * yy * zz * grown + 2 * xy * xz * yz - xx * yz * yz - yy * xz * xz - zz * xy * xy;
    if (xy * xy <= xx * yy * grown && xz * xz <= xx * zz * grown && yz * yz <= yy * zz * grown && determinant >= 0) {
      continue;
    }
    throw new InputError(
      fields[0].place.replace(/(\[\d+\])+$/, ''),
      `the matrix is not positive semi-definite at ${describePoint(at.points, d, p)}: diffusion would be negative`,
    );
  }
}
