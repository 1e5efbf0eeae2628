<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatError, formatNumber } from '../../src-shared/numbers.ts';
import type { CycleSummary } from '../../src-shared/results.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { RUN_COLORS } from './curves.ts';

const project = useProject();
const results = useResults();

const formatSeconds = (seconds: number): string => `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;

const facts = computed(() => {
  const histories = results.runs.map(({ cycles }, run) => cycles.slice(0, results.indices[run] + 1));
  const fact = (name: string, tell: (last: CycleSummary, all: readonly CycleSummary[]) => string | undefined) => ({
    name,
    values: histories.map((cycles) => (cycles.length > 0 ? tell(cycles[cycles.length - 1], cycles) : undefined)),
  });
  return [
    fact('Time', ({ time }) => (time === undefined ? undefined : `${formatNumber(time)} s`)),
    fact('Steps so far', ({ time }, all) =>
      time === undefined ? undefined : formatCount(all.reduce((sum, { steps = 0 }) => sum + steps, 0)),
    ),
    fact('Elements', ({ elements }) => formatCount(elements)),
    fact('Vertices', ({ vertices }) => formatCount(vertices)),
    fact('Estimated error', ({ estimate }) => formatError(estimate)),
    fact('True error', ({ l2Error }) => (l2Error === undefined ? undefined : formatError(l2Error))),
    fact('Relative error', ({ relativeError }) =>
      relativeError === undefined ? undefined : formatError(relativeError),
    ),
    fact(project.run?.transient ? 'Computing time' : 'Time so far', (_, all) =>
      formatSeconds(all.reduce((sum, { seconds }) => sum + seconds, 0)),
    ),
  ].filter(({ values }) => values.some(Boolean));
});
</script>

<template>
  <section aria-label="Cycle shown">
    <table class="table">
      <thead>
        <tr>
          <th scope="col" class="title">{{ results.stepTitle }} {{ results.index + 1 }}</th>
          <th
            v-for="(title, run) in results.titles"
            :key="run"
            scope="col"
            :style="{ color: `var(--${RUN_COLORS[run]})` }"
          >
            {{ title }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, values } in facts" :key="name">
          <th scope="row">{{ name }}</th>
          <td v-for="(value, run) in values" :key="run">{{ value ?? '–' }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
section {
  padding: 4px 12px 8px;
}

thead th {
  border: none;
  vertical-align: baseline;
}

thead .title {
  color: inherit;
  font-size: inherit;
  font-weight: 600;
}

tbody :is(th, td) {
  padding-block: 1px;
  white-space: nowrap;
}
</style>
