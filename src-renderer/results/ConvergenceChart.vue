<!-- The error of every cycle, against its elements or its number. A click on a point shows that cycle. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount, formatError } from '../../src-shared/numbers.ts';
import { useFacts } from '../model/facts.ts';
import { useResults } from '../state/results.ts';
import ChartFrame from './ChartFrame.vue';
import ChartLegend from './ChartLegend.vue';
import { RUN_COLORS, type Curve } from './curves.ts';
import XyChart, { type Pointing } from './XyChart.vue';

const results = useResults();
const facts = useFacts();
const chosen = ref<'elements' | 'cycle'>('elements');
const against = computed(() => (results.runs[0]?.transient ? 'time' : chosen.value));
const axis = computed(() => ({ whole: against.value !== 'time', logarithmic: against.value === 'elements' }));
const ofGoal = computed(() => results.runs[0]?.goal);
const pointing = ref<Pointing>();

const measured = computed(() =>
  results.runs.flatMap(({ cycles }, run) => {
    const x = cycles.map(({ elements, time }, index) => time ?? (against.value === 'elements' ? elements : index + 1));
    const common = { run, x, color: RUN_COLORS[run], points: true };
    const estimated = {
      ...common,
      label: 'Estimate',
      y: cycles.map((c) => (ofGoal.value ? (c.relativeError ?? null) : c.estimate)),
      chosen: results.indices[run],
    };
    const known = cycles[0]?.l2Error !== undefined && !ofGoal.value;
    return [
      estimated,
      ...(known ? [{ ...common, label: 'True', y: cycles.map((c) => c.l2Error ?? null), dashed: true }] : []),
    ];
  }),
);

const SLOPES: Readonly<Record<string, string>> = { '0.67': '⅔', '1.50': '1½', '2.50': '2½' };

/** At order p the L2 error falls as h^(p + 1), which is elements^(-(p + 1)/d). The guide passes through the last cycle. */
const ideal = computed((): Curve[] => {
  const last = results.runs[0]?.cycles.at(-1);
  if (against.value !== 'elements' || !last || !results.cycle || ofGoal.value) return [];
  const slope = ((last.order ?? 1) + 1) / (facts.axes === 1 ? 1 : results.cycle.mesh.dimension);
  const x = [last.elements / 1e4, last.elements * 1e4];
  const y = x.map((elements) => last.estimate * (elements / last.elements) ** -slope);
  return [{ label: `Ideal slope −${SLOPES[slope.toFixed(2)] ?? slope}`, color: 'muted', guide: true, x, y }];
});

const curves = computed((): Curve[] => [...measured.value, ...ideal.value]);

/** Colours tell the runs apart, and dashes the estimate from the truth. */
const legend = computed(() => {
  if (results.runs.length < 2) return curves.value;
  const truth = measured.value.some((curve) => 'dashed' in curve)
    ? [{ label: 'True', color: 'muted', dashed: true }]
    : [];
  return [...results.titles.map((label, run) => ({ label, color: RUN_COLORS[run] })), ...truth, ...ideal.value];
});

const hovered = computed(() => {
  const point = pointing.value?.point;
  const curve = point && measured.value[point.curve];
  const error = point && curve?.y[point.index];
  return point && curve && typeof error === 'number' ? { run: curve.run, index: point.index, error } : undefined;
});

const caption = computed(() => {
  if (!hovered.value) return { elements: 'Elements', cycle: 'Cycle', time: 'Time [s]' }[against.value];
  const { run, index, error } = hovered.value;
  return `${results.stepTitle} ${index + 1}, ${formatCount(results.runs[run].cycles[index].elements)} elements: ${formatError(error)}`;
});
</script>

<template>
  <ChartFrame :title="ofGoal ? `Relative error of ${ofGoal}` : 'L2 error'">
    <template #tools>
      <div v-if="against !== 'time'" class="segmented" role="group" aria-label="Error against">
        <button :aria-pressed="against === 'elements'" @click="chosen = 'elements'">Elements</button>
        <button :aria-pressed="against === 'cycle'" @click="chosen = 'cycle'">Cycles</button>
      </div>
    </template>
    <ChartLegend :entries="legend" />
    <XyChart
      v-model:pointing="pointing"
      class="tall"
      :curves
      :x="axis"
      :y="{ logarithmic: true }"
      role="img"
      :aria-label="`Error against ${against}`"
      @click="hovered && results.pick(hovered.run, hovered.index)"
    />
    <p class="chart-caption" :class="{ muted: !hovered }">{{ caption }}</p>
  </ChartFrame>
</template>

<style scoped src="./caption.css" />
<style scoped>
.segmented {
  margin-right: 2px;
  padding: 1px;
  font-size: 11px;
}

.segmented > button {
  min-height: 18px;
  padding: 0 6px;
}

.chart.tall {
  height: calc(var(--chart-height) + 18px);
}
</style>
