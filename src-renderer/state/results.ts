/** What is on show: the geometry, and one cycle of each run with its outputs. Arrays stay outside Vue's reactivity. */
import { defineStore } from 'pinia';
import { computed, ref, watch, type ShallowRef } from 'vue';
import type { Geometry, LinkedCycle, RunState } from '../../src-shared/messages.ts';
import { textAt } from '../model/data.ts';
import { verdictOf } from '../../src-shared/trust.ts';
import { titlesOf } from '../live/strategies.ts';
import { cyclesAt, positionOf, timelineLength } from '../live/timeline.ts';
import { outputRows, type OutputRow } from '../results/rows.ts';
import { follow } from './follow.ts';
import { useProject } from './project.ts';
import { warmWhenIdle } from './warming.ts';

export interface Pane {
  /** Empty unless two strategies are compared. */
  readonly title: string;
  readonly runId: number;
  readonly cycle: LinkedCycle;
}

export const useResults = defineStore('results', () => {
  const project = useProject();
  warmWhenIdle();

  const built = follow(
    () => String(project.file?.geometryVersion),
    () => project.host().geometry(),
  );
  /** As text, so that other edits leave the geometry the same object. */
  const renamed = computed(() =>
    JSON.stringify(
      built.value?.regions.map(([name, label]) => [textAt(project.data, ['mesh', 'regionNames', name]) ?? name, label]),
    ),
  );
  const geometry = computed(
    (): Geometry | undefined => built.value && { ...built.value, regions: JSON.parse(renamed.value) },
  );

  /** The run, and then the one that it is compared with. */
  const runs = computed(() => [project.run, project.state?.comparison].filter((run) => run !== undefined));
  const titles = computed(() => {
    const [own, other] = runs.value.map(({ strategy }) => strategy);
    return other ? titlesOf(own, other) : [''];
  });

  /** What one position of the timeline is called. */
  const stepTitle = computed(() => (project.run?.transient ? 'Frame' : 'Cycle'));
  const cycleCount = computed(() => timelineLength(runs.value));
  /** The position that the user went to. Without one, the newest is shown. */
  const pinned = ref<number>();
  /** The position on the timeline. */
  const index = computed({
    get: () => Math.min(pinned.value ?? Infinity, cycleCount.value - 1),
    set: (chosen) => (pinned.value = chosen < cycleCount.value - 1 ? Math.max(chosen, 0) : undefined),
  });
  const following = computed({
    get: () => pinned.value === undefined,
    set: (on) => (pinned.value = on ? undefined : Math.max(index.value, 0)),
  });
  watch(
    () => project.run?.id,
    () => (pinned.value = undefined),
  );
  /** For each run, the cycle that the timeline asks for. */
  const indices = computed(() => cyclesAt(runs.value, index.value));

  function pick(which: number, cycle: number): void {
    index.value = positionOf(runs.value, which, cycle);
  }

  /** Keeps something of one of the runs loaded. It is nothing once that run has been replaced. */
  function ofRun<Value>(
    which: number,
    key: (run: RunState) => string | number,
    load: (run: RunState, cycle: number) => Promise<Value | undefined>,
  ): Readonly<ShallowRef<{ run: RunState; cycle: number; value: Value } | undefined>> {
    const current = (): RunState | undefined => runs.value.at(which);
    const loaded = follow(
      () => [current()].map((run) => run && `${run.id} ${key(run)}`).join(),
      async () => {
        const [run, cycle] = [current(), indices.value[which]];
        const value = run && cycle >= 0 ? await load(run, cycle) : undefined;
        return run && value ? { run, cycle, value } : undefined;
      },
    );
    return computed(() => (loaded.value?.run.id === current()?.id ? loaded.value : undefined));
  }

  const shown = [0, 1].map((which) => {
    const at = (): number => indices.value[which];
    const host = project.host();
    const cycle = ofRun(which, at, ({ id }, cycle) => host.cycle(id, cycle));
    const readings = ofRun(
      which,
      (run) => `${at()} ${run.outputsKey}`,
      ({ id }, cycle) => host.outputs(id, cycle),
    );
    const history = ofRun(
      which,
      (run) => `${run.cycles.length} ${run.outputsKey}`,
      ({ id }) => host.outputHistory(id),
    );
    const rows = computed((): OutputRow[] => {
      if (!readings.value) return [];
      const { run, cycle, value } = readings.value;
      const known = history.value?.run.outputsKey === run.outputsKey ? history.value.value : [];
      return outputRows(value, cycle, run.cycles, known);
    });
    return { cycle: computed(() => cycle.value?.value), readings, rows };
  });

  /** What the result view shows side by side. It is the same list for as long as it holds the same. */
  const panes = computed((before?: readonly Pane[]): readonly Pane[] => {
    const next = runs.value.flatMap(({ id }, which) => {
      const cycle = shown[which].cycle.value;
      return cycle && shown[0].cycle.value ? [{ title: titles.value[which], runId: id, cycle }] : [];
    });
    const same = ({ title, cycle }: Pane, i: number): boolean => title === next[i].title && cycle === next[i].cycle;
    return before?.length === next.length && before.every(same) ? before : next;
  });

  /** For each run, how far the outputs on show can be trusted. */
  const verdicts = computed(() => runs.value.map((run, which) => verdictOf(run, shown[which].readings.value?.cycle)));
  /** Whether the view has the cycles that the timeline asks for. */
  const caughtUp = computed(() => indices.value.every((at, which) => at === (shown[which].cycle.value?.index ?? -1)));

  return {
    ...{ geometry, runs, titles, panes, verdicts, cycle: shown[0].cycle },
    ...{ outputs: shown[0].rows, comparedOutputs: shown[1].rows },
    ...{ stepTitle, cycleCount, index, indices, following, caughtUp, pick },
  };
});
