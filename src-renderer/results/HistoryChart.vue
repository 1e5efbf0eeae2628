<!-- How one output has moved from cycle to cycle. -->
<script setup lang="ts">
import { ScanSearch } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatNumber } from '../../src-shared/numbers.ts';
import { useResults } from '../state/results.ts';
import ChartFrame from './ChartFrame.vue';
import ChartLegend from './ChartLegend.vue';
import { RUN_COLORS, type Curve } from './curves.ts';
import type { OutputRow } from './rows.ts';
import XyChart, { type Pointing } from './XyChart.vue';

const props = defineProps<{
  /** By run. The first is there. */
  rows: readonly OutputRow[];
}>();

const results = useResults();
const pointing = ref<Pointing>();
/** The first cycles are far off, and flatten the rest. */
const lateOnly = ref(false);

const inTime = computed(() => Boolean(results.runs[0]?.transient));

const curves = computed(() =>
  props.rows.map(({ history }, run): Curve => {
    const first = lateOnly.value ? Math.floor(history.length / 2) : 0;
    const [x, y] = [history.map((_, index) => results.runs[run]?.cycles[index]?.time ?? index + 1), [...history]].map(
      (values) => values.slice(first),
    );
    const chosen = results.indices[run] - first;
    return { label: results.titles[run], color: RUN_COLORS[run], x: x as number[], y, points: true, chosen };
  }),
);

const hovered = computed(() => {
  const point = pointing.value?.point;
  const curve = point && curves.value[point.curve];
  const value = point && curve?.y[point.index];
  return point && curve && typeof value === 'number'
    ? {
        run: point.curve,
        x: curve.x[point.index],
        index: point.index + props.rows[point.curve].history.length - curve.x.length,
        value,
      }
    : undefined;
});

const caption = computed(() => {
  if (!hovered.value) return inTime.value ? 'Time [s]' : 'Cycle';
  const { x, value } = hovered.value;
  return `${inTime.value ? `t = ${formatNumber(x, 4)} s` : `Cycle ${x}`}: ${formatNumber(value, 8)} ${props.rows[0].unit}`;
});
</script>

<template>
  <ChartFrame :title="`History of ${rows[0].name}`" :unit="rows[0].unit">
    <template #tools>
      <button
        v-if="!inTime"
        class="icon"
        aria-label="Only the later cycles"
        title="Only the later cycles"
        :aria-pressed="lateOnly"
        @click="lateOnly = !lateOnly"
      >
        <ScanSearch />
      </button>
    </template>
    <template #default="{ large }">
      <ChartLegend v-if="large && curves.length > 1" :entries="curves" />
      <XyChart
        v-model:pointing="pointing"
        :curves
        :x="{ whole: !inTime }"
        :y="{}"
        role="img"
        :aria-label="`${rows[0].name} against ${inTime ? 'time' : 'cycle'}`"
        @click="hovered && results.pick(hovered.run, hovered.index)"
      />
      <p class="chart-caption" :class="{ muted: !hovered }">
        {{ caption }}
      </p>
    </template>
  </ChartFrame>
</template>

<style scoped src="./caption.css" />
