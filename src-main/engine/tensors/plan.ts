/**
 * The order in which a product of several tensors is taken, two at a time: Paz et al. (2012), section 2.5.1. Each axis has
 * a label. A positive one is its place in the result, from 1; a negative one is summed with the one other axis that has it.
 */

export type Labels = readonly number[];
export type Strategy = 'natural' | 'heuristic' | 'optimal';

/** Beyond this many tensors there are too many orders to try. */
const MOST_TRIED = 5;

export interface Plan {
  /** Each step multiplies two entries of the list of tensors. The result takes the place of the first, and the second goes. */
  readonly steps: readonly (readonly [first: number, second: number])[];
  /** Multiplications and additions, (6) to (8). */
  readonly cost: number;
}

/** The labels that are left of a product: the first tensor's, then the second's. */
export const freeLabels = (a: Labels, b: Labels): number[] => [
  ...a.filter((label) => !b.includes(label)),
  ...b.filter((label) => !a.includes(label)),
];

/** @param extents by label */
export function planOf(
  labels: readonly Labels[],
  extents: ReadonlyMap<number, number>,
  strategy: Strategy = labels.length > MOST_TRIED ? 'heuristic' : 'optimal',
): Plan {
  if (labels.length < 2) return { steps: [], cost: 0 };
  const pairs = labels.flatMap((a, first) =>
    labels.slice(first + 1).map((b, k) => {
      const cost = [...new Set([...a, ...b])].reduce((product, label) => product * (extents.get(label) as number), 2);
      return { first, second: first + 1 + k, cost };
    }),
  );
  const cheapest = <Own extends { cost: number }>(all: Own[]): Own =>
    all.reduce((best, own) => (own.cost < best.cost ? own : best));
  const tried = strategy === 'optimal' ? pairs : [strategy === 'natural' ? pairs[0] : cheapest(pairs)];
  return cheapest(
    tried.map(({ first, second, cost }): Plan => {
      const rest = planOf(
        labels.with(first, freeLabels(labels[first], labels[second])).toSpliced(second, 1),
        extents,
        strategy,
      );
      return { steps: [[first, second], ...rest.steps], cost: cost + rest.cost };
    }),
  );
}
