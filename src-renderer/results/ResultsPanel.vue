<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import CompareMenu from '../live/CompareMenu.vue';
import RefineMenu from '../live/RefineMenu.vue';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { useSelection } from '../state/selection.ts';
import ConvergenceChart from './ConvergenceChart.vue';
import CycleFacts from './CycleFacts.vue';
import HistoryChart from './HistoryChart.vue';
import OutputInvitation from './OutputInvitation.vue';
import OutputTable from './OutputTable.vue';
import ProfileChart from './ProfileChart.vue';
import type { OutputRow } from './rows.ts';
import RunVerdict from './RunVerdict.vue';

const project = useProject();
const results = useResults();
const selection = useSelection();

/** What holds for both strategies is said once. Uniform meshes are there for contrast, and need no caution. */
const verdicts = computed(() => {
  const [own, other] = results.verdicts;
  const compared = results.runs.at(1);
  const contrast = compared?.strategy.metric === 'none' && compared.status === 'done';
  if (!other || contrast || JSON.stringify(own) === JSON.stringify(other)) return own ? [{ verdict: own }] : [];
  const named = results.verdicts.map((verdict, run) => ({ verdict, of: results.titles[run] }));
  return named.filter(({ verdict }) => verdict.tone !== 'good');
});

const inEachRun = (row: OutputRow): OutputRow[] => [
  row,
  ...results.comparedOutputs.filter(({ name }) => name === row.name),
];

const selected = computed(() => {
  const [section, index] = selection.path ?? [];
  return section === 'outputs' ? results.outputs[Number(index)] : undefined;
});
/** In a transient study the history is the result, so one is always on show. */
const chosen = computed(() => {
  const rows = [selected.value, ...(project.run?.transient ? results.outputs : [])];
  const row = rows.find((own) => typeof own?.value === 'number');
  return row && inEachRun(row);
});

const body = useTemplateRef('body');
watch(
  () => selected.value?.index,
  () => body.value?.querySelector('.selected')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

const lines = computed(() =>
  results.outputs.flatMap((row) => {
    const profiles = inEachRun(row).flatMap(({ value }) => (typeof value === 'object' ? [value] : []));
    return typeof row.value === 'object' ? [{ name: row.name, unit: row.unit, profiles }] : [];
  }),
);

const noOutputs = computed(() => {
  const outputs = project.data?.outputs;
  return Boolean(project.data) && !(Array.isArray(outputs) && outputs.length > 0);
});
</script>

<template>
  <aside aria-label="Results">
    <div class="bar">
      <h2>Results</h2>
      <span class="spacer" />
      <RefineMenu />
      <CompareMenu />
    </div>
    <RunVerdict v-for="(verdict, run) in verdicts" :key="run" v-bind="verdict" />
    <div ref="body" class="body" :class="{ stale: project.run?.stale }">
      <p v-if="!project.run" class="empty muted">
        Press Run, or Step for one cycle at a time. Each cycle's mesh, error and outputs appear as it ends.
      </p>
      <OutputInvitation v-if="noOutputs" />
      <template v-if="project.run?.cycles.length">
        <OutputTable class="outputs" />
        <HistoryChart v-if="chosen" :rows="chosen" />
        <ProfileChart
          v-for="line in lines"
          :key="line.name"
          :class="{ selected: line.name === selected?.name }"
          v-bind="line"
        />
        <ConvergenceChart />
        <CycleFacts />
      </template>
    </div>
  </aside>
</template>

<style scoped>
aside {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border-left: 1px solid var(--line);
}

.bar {
  gap: 1px;
  padding-right: 6px;
}

.bar :deep(button) {
  gap: 5px;
  padding-inline: 5px;
}

h2 {
  padding-left: 4px;
  font-weight: 600;
}

.body {
  overflow: hidden auto;
}

.stale > :is(section, table) {
  filter: grayscale(1);
  opacity: 0.6;
}

section.selected {
  box-shadow: inset 2px 0 var(--accent);
}

.empty {
  padding: 10px 12px;
}

.outputs {
  border-bottom: 1px solid var(--line);
}
</style>
