<!-- The outputs of the cycle on show. A row selects its output in the model tree. -->
<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../../src-shared/numbers.ts';
import { isStill } from '../../src-shared/trust.ts';
import { useResults } from '../state/results.ts';
import { useSelection } from '../state/selection.ts';
import { RUN_COLORS } from './curves.ts';
import OutputValue from './OutputValue.vue';
import type { OutputRow } from './rows.ts';

const CHANGE = 'How far it has moved in the last cycles and since the last coarser mesh. Bold digits have held still.';

const ERROR = 'The estimated error. Bold digits lie above it.';

const results = useResults();
const selection = useSelection();
const comparing = computed(() => results.runs.length > 1);
/** Lines have charts. */
const rows = computed(() => results.outputs.filter(({ value }) => typeof value !== 'object'));

const hasErrors = computed(() => rows.value.some(({ error }) => error !== undefined));
const hint = computed(() => (hasErrors.value ? ERROR : CHANGE));
/** From one frame to the next an output is meant to change. */
const isTransient = computed(() => results.runs[0]?.transient);

const columnsOf = (row: OutputRow): (OutputRow | undefined)[] =>
  comparing.value ? [row, results.comparedOutputs.find(({ name }) => name === row.name)] : [row];
const isSelected = ({ index }: OutputRow): boolean => selection.path?.[0] === 'outputs' && selection.path[1] === index;

const onlyScatter = computed(
  () =>
    results.verdicts[0]?.tone === 'good' &&
    !hasErrors.value &&
    rows.value.some(({ refined, value, change }) => !refined && change && !isStill(Number(value), change)),
);

function toggle(row: OutputRow): void {
  selection.select('results', isSelected(row) ? undefined : ['outputs', row.index]);
}

function changeOf(row?: OutputRow): string {
  if (hasErrors.value) return row?.error === undefined ? '–' : `± ${formatNumber(row.error, 2)}`;
  if (row?.change === undefined || typeof row.value !== 'number') return '–';
  if (isStill(row.value, row.change)) return 'none';
  return `±${formatNumber(row.change, 1)}`;
}
</script>

<template>
  <table v-if="rows.length > 0" class="table" :class="{ comparing }" aria-label="Outputs">
    <thead>
      <tr>
        <th scope="col">Output</th>
        <template v-if="comparing">
          <th
            v-for="(title, run) in results.titles"
            :key="run"
            scope="col"
            :style="{ color: `var(--${RUN_COLORS[run]})` }"
          >
            {{ title }}
          </th>
        </template>
        <template v-else>
          <th scope="col">Value</th>
          <th v-if="!isTransient" scope="col" :title="hint">{{ hasErrors ? 'Error' : 'Change' }}</th>
        </template>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="row in rows"
        :key="row.index"
        :class="{ selected: isSelected(row) }"
        @click="toggle(row)"
        @pointerenter="selection.hovered = ['outputs', row.index]"
        @pointerleave="selection.hovered = undefined"
      >
        <th scope="row">
          <button :aria-current="isSelected(row)" title="Select it, and show its history">{{ row.name }}</button>
          <small v-if="comparing" class="muted">{{ row.unit }}</small>
        </th>
        <td v-if="row.fault" colspan="2" class="fault">{{ row.fault }}</td>
        <template v-else>
          <td v-for="(column, run) in columnsOf(row)" :key="run">
            <template v-if="typeof column?.value === 'number'">
              <OutputValue
                :value="column.value"
                :change="column.error ?? column.change"
                :refined="column.error !== undefined || column.refined"
                :title="String(column.value)"
              />
              <small v-if="comparing" class="muted" :title="hint">{{ changeOf(column) }}</small>
              <template v-else-if="row.unit">{{ ` ${row.unit}` }}</template>
            </template>
            <span v-else class="muted" :title="column?.fault">–</span>
          </td>
          <td v-if="!comparing && !isTransient" class="change muted" :title="hint">{{ changeOf(row) }}</td>
        </template>
      </tr>
    </tbody>
    <caption v-if="onlyScatter" class="muted">
      All meshes so far had about the same count, so the change is only their scatter. Refine to see which digits hold.
    </caption>
  </table>
</template>

<style scoped>
th,
td {
  vertical-align: top;
}

tr > :first-child {
  padding-left: 12px;
}

tr > :last-child {
  padding-right: 12px;
}

thead th {
  padding-top: 5px;
  vertical-align: bottom;
}

tbody tr {
  cursor: pointer;
}

tbody tr:hover {
  background: var(--hover);
}

tbody tr.selected {
  background: var(--accent-soft);
}

tbody button,
tbody button:hover:enabled {
  display: block;
  min-height: 0;
  padding: 0;
  border: none;
  border-radius: 2px;
  outline-offset: 1px;
  background: none;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}

tbody th {
  width: 100%;
  min-width: 70px;
}

td {
  padding-left: 8px;
  white-space: nowrap;
}

.change {
  font-size: 11px;
  line-height: 18px;
}

caption {
  padding: 5px 12px 6px;
  border-bottom: 1px solid var(--line);
  font-size: 11px;
  text-align: left;
  caption-side: bottom;
}

small {
  display: block;
  font-size: 11px;
  line-height: 1.2;
}

.fault {
  min-width: 140px;
  color: var(--error);
  font-size: 11.5px;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
