/** Reads what an output or a plot evaluates. That may use the solution's fields, and the derivatives of the first. */
import { LENGTH, times, type Dimension } from '../../../src-shared/expressions/dimension.ts';
import { AXES } from '../../../src-shared/expressions/program.ts';
import type { Quantity } from '../../../src-shared/expressions/scope.ts';
import type { ScalarField } from '../../../src-shared/field.ts';
import type { Reader } from './reader.ts';

export interface Expression {
  readonly field: ScalarField;
  readonly dimension?: Dimension;
  /** The derivatives of u that it mentions, each with its axis. */
  readonly derivatives: readonly (readonly [name: string, axis: number])[];
}

/** @param u the dimension of the solution, if it is known */
export function readExpression(reader: Reader, u: Dimension | undefined, place: string, value?: Quantity): Expression {
  if (value === undefined) return { ...reader.result(place, value), derivatives: [] };
  const words = new Set(String(value).match(/\w+/g));
  const derivatives = [...new Set(['u', reader.physics.unknown.name])].flatMap((name) =>
    AXES.map((axis, i) => [`d${name}d${axis}`, i] as const),
  );
  reader.settleFields(new Map([['u', u], ...derivatives.map(([name]) => [name, u && times(u, LENGTH, -1)] as const)]));
  const result = reader.result(place, value);
  reader.settleFields(new Map([['u', u]]));
  return { ...result, derivatives: derivatives.filter(([name]) => words.has(name)) };
}
