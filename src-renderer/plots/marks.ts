/** The probes and lines of a project as points of the model, and the edits that add and move them. */
import { InputError } from '../../src-shared/errors.ts';
import { Scope, type Quantity } from '../../src-shared/expressions/scope.ts';
import { formatNumber } from '../../src-shared/numbers.ts';
import { isObject } from '../../src-shared/project/navigation.ts';
import { GRID, listAt } from '../model/data.ts';
import type { Position } from '../view/viewport.ts';

export type MarkType = 'probe' | 'line';

/** By type, the keys of an output that hold its points. */
export const POINT_KEYS = { probe: ['at'], line: ['from', 'to'] } as const;

export interface Mark {
  /** In the project's `outputs`. */
  readonly index: number;
  readonly type: MarkType;
  readonly name: string;
  readonly points: readonly Position[];
}

export const isIntervalIn = (data: unknown): boolean => listAt(data, [...GRID, 'from']).length === 1;

const isQuantity = (value: unknown): value is Quantity => typeof value === 'number' || typeof value === 'string';

/** An output whose points have a mistake in them has no mark. */
export function marksOf(data: Record<string, unknown> | undefined, dimension: number): Mark[] {
  const declared = Object.entries({
    ...(isObject(data?.definitions) && data.definitions),
    ...(isObject(data?.parameters) && data.parameters),
  });
  const scope = new Scope(declared.flatMap(([name, value]) => (isQuantity(value) ? { name, place: name, value } : [])));
  const isInterval = isIntervalIn(data);
  const coordinate = (value: unknown): number => {
    try {
      const node = isQuantity(value) ? scope.term('', value).node : undefined;
      return node?.type === 'constant' ? node.value : NaN;
    } catch (error) {
      if (error instanceof InputError) return NaN;
      throw error;
    }
  };
  return (Array.isArray(data?.outputs) ? data.outputs : []).flatMap((output: unknown, index): Mark[] => {
    if (!isObject(output) || (output.type !== 'probe' && output.type !== 'line')) return [];
    const points = POINT_KEYS[output.type]
      .map((key) => [output[key]].flat().map(coordinate))
      // An interval is drawn along the lower side of a strip.
      .map((point) => (point.length === 1 && isInterval ? [point[0], 0] : point));
    const sound = points.every((point) => point.length === dimension && point.every(Number.isFinite));
    return sound ? [{ index, type: output.type, name: String(output.name), points }] : [];
  });
}

/** A point as a project spells it: in metres as bare numbers, and otherwise with its unit. */
export const written = (point: Position, { text, scale }: { text: string; scale: number }): Quantity[] =>
  point.map((x) => (scale === 1 || x === 0 ? Number(x.toPrecision(15)) : `${formatNumber(x / scale, 15)}[${text}]`));
