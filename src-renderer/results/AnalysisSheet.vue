<!-- The answer to one question about the method: a table, charts and notes. -->
<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef } from 'vue';
import { ANALYSES, cellText, type Analysis, type AnalysisKind } from '../../src-shared/analysis.ts';
import ModalDialog from '../shell/ModalDialog.vue';
import { useProject } from '../state/project.ts';
import ChartLegend from './ChartLegend.vue';
import type { Curve } from './curves.ts';
import XyChart from './XyChart.vue';

const COLORS = ['accent', 'second', 'good', 'error', 'muted', 'warning'];

const { kind } = defineProps<{ kind: AnalysisKind }>();
const emit = defineEmits<{ close: [] }>();
const host = useProject().host();
const analysis = shallowRef<Analysis>();
const fault = ref<string>();

onMounted(async () => {
  try {
    analysis.value = await host.analyse(kind);
  } catch (error) {
    fault.value = error instanceof Error ? error.message : String(error);
  }
});
// The link may be gone, and the work with it.
onBeforeUnmount(() => void host.stopAnalysis().catch(() => undefined));

/** A label has one colour in all charts. */
const order = computed(() => [
  ...new Set(analysis.value?.charts.flatMap(({ series }) => series.map(({ label }) => label))),
]);
const charts = computed(() =>
  (analysis.value?.charts ?? []).map(({ series, ...chart }) => {
    const labels = [...new Set(series.map(({ label }) => label))];
    const curves = series.map((own): Curve => {
      const i = order.value.indexOf(own.label);
      return { ...own, color: COLORS[i % COLORS.length], dashed: i >= COLORS.length };
    });
    return { ...chart, curves, legend: labels.flatMap((label) => curves.find((curve) => curve.label === label) ?? []) };
  }),
);
</script>

<template>
  <ModalDialog
    :title="ANALYSES[kind]"
    :width="analysis ? 980 : 460"
    :dismiss="analysis || fault ? 'Close' : 'Stop'"
    @cancel="emit('close')"
  >
    <p v-if="fault" role="alert" class="fault">{{ fault }}</p>
    <p v-else-if="!analysis" role="status" class="muted">Computing…</p>
    <template v-else>
      <div class="scroll">
        <table class="numeric">
          <thead>
            <tr>
              <th v-for="(column, i) in analysis.table.columns" :key="i" scope="col">{{ column }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, i) in analysis.table.rows" :key="i">
              <td v-for="(cell, k) in row" :key="k">{{ cellText(cell) }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <div class="charts">
        <section v-for="{ title, along, logarithmic, curves, legend } in charts" :key="title" :aria-label="title">
          <h3>{{ title }}</h3>
          <XyChart :curves :x="{}" :y="{ logarithmic }" />
          <p class="muted along">{{ along }}</p>
          <ChartLegend :entries="legend" />
        </section>
      </div>
      <p v-for="note in analysis.notes" :key="note" class="muted note">{{ note }}</p>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fault {
  color: var(--error);
  overflow-wrap: anywhere;
}

.scroll {
  overflow-x: auto;
}

table {
  border-collapse: collapse;
}

:is(th, td) {
  padding: 2px 0 2px 22px;
  border-bottom: 1px solid var(--line);
  text-align: right;
  white-space: nowrap;
}

:is(th, td):first-child {
  padding-left: 0;
  text-align: left;
}

th,
h3 {
  font-weight: 600;
}

.charts {
  --chart-height: 240px;
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(340px, 1fr));
  gap: 14px;
  margin: 14px 0 10px;
}

.along {
  font-size: 11px;
  text-align: center;
}

.note {
  margin-top: 3px;
}
</style>
