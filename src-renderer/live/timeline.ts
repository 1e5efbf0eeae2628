/**
 * One timeline for a run and its comparison. Two adaptive runs are shown at the same cycle, and the shorter one then
 * stays at its last. Uniform refinement has no cycles to speak of, so it is shown at the nearest count.
 */
import type { RunState } from '../../src-shared/messages.ts';

type Track = Pick<RunState, 'cycles' | 'strategy' | 'transient'>;

const goesByCount = (runs: readonly Track[], which: number): boolean =>
  which > 0 && runs[which].strategy.metric === 'none' && runs[0].cycles.length > 0 && !runs[0].transient;

/** Of those that are as near, to within the scatter of a remesher, the latest. */
function nearestInCount({ cycles }: Track, elements: number): number {
  const misses = cycles.map((cycle) => Math.abs(Math.log(cycle.elements / elements)));
  const least = misses.reduce((a, b) => Math.min(a, b), Infinity);
  return misses.reduce((found, miss, index) => (miss < least + 0.1 ? index : found), -1);
}

export const timelineLength = (runs: readonly Track[]): number =>
  Math.max(0, ...runs.map(({ cycles }, which) => (goesByCount(runs, which) ? 0 : cycles.length)));

/** For each run, its cycle at a position of the timeline, or -1 if it has none yet. */
export function cyclesAt(runs: readonly Track[], position: number): number[] {
  const within = ({ cycles }: Track): number => Math.min(position, cycles.length - 1);
  return runs.map((run, which) =>
    goesByCount(runs, which) ? nearestInCount(run, runs[0].cycles[within(runs[0])].elements) : within(run),
  );
}

/** The position at which a cycle of one of the runs is shown, or the nearest to it. */
export const positionOf = (runs: readonly Track[], which: number, index: number): number =>
  goesByCount(runs, which) ? nearestInCount(runs[0], runs[which].cycles[index].elements) : index;
