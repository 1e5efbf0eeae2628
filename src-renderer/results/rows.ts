/** The outputs as the window shows them: with how much they still change. */
import type { OutputHistory } from '../../src-shared/messages.ts';
import { printedUnit } from '../../src-shared/project/units.ts';
import type { CycleSummary, LineProfile, Reading } from '../../src-shared/results.ts';
import { changeAt, lastCoarser } from '../../src-shared/trust.ts';

export interface OutputRow {
  /** In the project's `outputs`. */
  readonly index: number;
  readonly name: string;
  /** Empty where there is none. */
  readonly unit: string;
  /** Nothing if there is a fault. The distances and points of a line stay in metres. */
  readonly value?: number | LineProfile;
  readonly fault?: string;
  /** As the run has estimated it, if it has. */
  readonly error?: number;
  /** Over the last cycles, if there are any. */
  readonly change?: number;
  /** Whether the change reaches back to a coarser mesh. If not, it is only the scatter between meshes of one size. */
  readonly refined: boolean;
  /** By cycle. It is empty until it is known. */
  readonly history: readonly (number | null)[];
}

export function outputRows(
  readings: readonly Reading[],
  cycle: number,
  cycles: readonly CycleSummary[],
  histories: OutputHistory,
): OutputRow[] {
  const refined = lastCoarser(cycles, cycle) >= 0;
  return readings.map(({ name, unit = '', value, fault, error }, index) => {
    const history = histories.map((numbers) => numbers[index] ?? null);
    // The newest cycle's value may be here before its history is.
    if (typeof value === 'number' && history.length === cycle) history.push(value);
    return {
      index,
      name,
      unit: printedUnit(unit),
      value,
      fault,
      error,
      history,
      refined,
      change: changeAt(cycles, history, cycle),
    };
  });
}
