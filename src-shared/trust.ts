/** How far a run's numbers can be trusted. */
import type { RunState } from './messages.ts';
import { formatNumber } from './numbers.ts';
import type { CycleSummary } from './results.ts';

export interface Verdict {
  /** Only `good` is a finished answer. */
  readonly tone: 'good' | 'busy' | 'warning' | 'error';
  /** A few words. */
  readonly title: string;
  readonly notes: readonly string[];
}

/** A run of a set length counts as settled if its last cycle changed the estimate by less than this share. */
const SETTLED = 0.1;

function endOf({ cycles, warnings, strategy, fixedLength, transient, toTolerance }: RunState): Verdict {
  if (warnings.length > 0) return { tone: 'warning', title: 'Finished with warnings', notes: warnings };
  if (toTolerance && cycles.at(-1)?.relativeError !== undefined && strategy.metric !== 'none')
    return { tone: 'good', title: 'Tolerance met', notes: [] };
  if (transient) return { tone: 'good', title: 'Reached the end time', notes: [] };
  const settled: Verdict = { tone: 'good', title: 'Settled', notes: [] };
  if (strategy.metric !== 'none' && !fixedLength) return settled;
  if (strategy.metric === 'none' || cycles.length < 2) {
    const note = 'The mesh was not adapted to the solution. Refine it to see how far the outputs still move.';
    return { tone: 'warning', title: 'Solved without adaptation', notes: [note] };
  }
  const [before, last] = cycles.slice(-2).map(({ estimate }) => estimate);
  if (Math.abs(last - before) <= SETTLED * before) return settled;
  const note = `The last cycle changed the error estimate by ${Math.round((100 * Math.abs(last - before)) / before)}%.`;
  return { tone: 'warning', title: 'Not settled', notes: [`${note} Continue for more cycles.`] };
}

function courseOf(run: RunState): Verdict {
  const count = run.cycles.length;
  switch (run.status) {
    case 'running':
      return {
        tone: 'busy',
        title: run.transient
          ? 'Stepping through time'
          : count === 0
            ? 'Solving the first cycle'
            : 'Provisional: still adapting',
        notes: [],
      };
    case 'paused':
      return { tone: 'busy', title: 'Provisional: paused', notes: [] };
    case 'stopped': {
      const note =
        count === 0
          ? 'The first cycle had not ended.'
          : run.transient
            ? 'The end time was not reached.'
            : 'The mesh had not settled. Continue to go on from it.';
      return { tone: 'warning', title: 'Stopped early', notes: [note] };
    }
    case 'failed': {
      const rest = count === 0 || run.transient ? [] : ['The cycles before the failure are not the final answer.'];
      return { tone: 'error', title: 'The run failed', notes: [run.failure?.message ?? '', ...rest] };
    }
    case 'done':
      return endOf(run);
  }
}

/** @param index the cycle in question */
export function verdictOf(run: RunState, index = run.cycles.length - 1): Verdict {
  const course = courseOf(run);
  if (run.stale) {
    const cause = run.continuable
      ? 'The study has changed. Continue goes on from the last mesh; Run starts afresh.'
      : 'The model has changed since this run.';
    const notes = [cause, ...(course.tone === 'error' ? course.notes : [])];
    return { tone: 'warning', title: 'Out of date', notes };
  }
  if (course.tone !== 'good' || run.transient || index === run.cycles.length - 1) return course;
  return { tone: 'busy', title: 'An earlier cycle', notes: [] };
}

/** A mesh with at most this share of the elements is a coarser one, rather than another try at the same count. */
const COARSER = 0.75;

/** The last cycle before `index` that had a coarser mesh, or -1. Without one, nothing shows what refinement changes. */
export const lastCoarser = (cycles: readonly CycleSummary[], index: number): number =>
  cycles.findLastIndex(({ elements }, at) => at < index && elements <= COARSER * cycles[index].elements);

/**
 * The furthest that an output was from its value at `index`: in the two cycles before, which shows the scatter between
 * meshes of one size, and on the last coarser mesh, which shows what refinement still changes. Frames have none.
 */
export function changeAt(
  cycles: readonly CycleSummary[],
  values: readonly (number | null | undefined)[],
  index: number,
): number | undefined {
  const value = values[index];
  if (typeof value !== 'number' || cycles[index]?.time !== undefined) return undefined;
  const coarser = lastCoarser(cycles, index);
  const since = Math.max(coarser, 0);
  const earlier = [index - 1, index - 2, coarser].filter((at) => at >= since).map((at) => values[at]);
  const changes = earlier.flatMap((other) => (typeof other === 'number' ? [Math.abs(other - value)] : []));
  return changes.length > 0 ? Math.max(...changes) : undefined;
}

/** What is left of rounding and of the linear solver's tolerance is no change. */
export const isStill = (value: number, change: number): boolean => change <= 1e-11 * Math.abs(value);

const DIGITS = { least: 4, most: 7 };

/** Rounded at the first digit of its change. Zeros at the end stay, as they tell how far it is known. */
function spell(value: number, change: number): string {
  if (value === 0 || !Number.isFinite(change) || isStill(value, change)) return formatNumber(value);
  const reach = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(change)) + 1;
  const digits = Math.min(Math.max(reach, DIGITS.least), DIGITS.most);
  const rounded = Number(value.toPrecision(digits));
  if (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6) return value.toExponential(digits - 1).replace('e+', 'e');
  return Math.abs(rounded) < 10 ** digits ? value.toPrecision(digits) : value.toFixed(0);
}

/**
 * A number as text, cut where the digits begin whose place value is less than twice the change.
 *
 * @param refined without a coarser mesh behind the change, only a value that does not move at all has steady digits
 */
export function splitDigits(
  value: number,
  change = Infinity,
  refined = true,
): [steady: string, moving: string, exponent: string] {
  const text = spell(value, change);
  const [mantissa, power = '0'] = text.split('e');
  const point = mantissa.includes('.') ? mantissa.indexOf('.') : mantissa.length;
  const placeAt = (at: number): number => 10 ** (Number(power) + (at < point ? point - at - 1 : point - at));
  let cut = 0;
  for (let at = 0; at < mantissa.length; at++) if (/\d/.test(mantissa[at]) && placeAt(at) >= 2 * change) cut = at + 1;
  // Leading zeros alone tell nothing.
  if (change > 0 && !/[1-9]/.test(mantissa.slice(0, cut))) cut = 0;
  if (!refined && !isStill(value, change)) cut = 0;
  return [mantissa.slice(0, cut), mantissa.slice(cut), text.slice(mantissa.length)];
}
