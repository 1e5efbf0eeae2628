<!-- Continues a run with more elements. The count goes into the project, which so keeps describing its results. -->
<script setup lang="ts">
import { Grid2x2Plus } from '@lucide/vue';
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';
import { computed, ref, watch } from 'vue';
import { formatCount } from '../../src-shared/numbers.ts';
import { valueAt } from '../../src-shared/project/navigation.ts';
import { useCommands } from '../state/commands.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';

const project = useProject();
const results = useResults();
const { perform } = useCommands();
const open = ref(false);
const typed = ref('');

const elements = computed(() => project.run?.cycles.at(-1)?.elements ?? 0);
/** Why it cannot be done now. */
const obstacle = computed(() => {
  const { run, data } = project;
  if (run?.transient) return 'A transient study has to be run again: set Elements under Study';
  if (run?.toTolerance) return 'The tolerance decides the count: lower it under Study, and continue';
  if (valueAt(data, ['geometry', 'grid'])) return 'Set the cells of the grid under Geometry';
  if (!run?.continuable) return 'Run first: refining goes on from the last mesh';
  if (results.runs.some(({ status }) => status === 'running')) return 'Pause or stop the run first';
  const ownMesh = ['file', 'elements'].some((key) => valueAt(data, ['mesh', key]) !== undefined);
  const asItIs =
    valueAt(data, ['mesh', 'use']) === 'fixed' || (ownMesh && valueAt(data, ['adaptation', 'metric']) === 'none');
  return asItIs ? 'The mesh is used as it is; refine it under Mesh' : undefined;
});

const count = computed(() => {
  const number = Number(typed.value.replace(/[,\s]/g, ''));
  return Number.isInteger(number) && number >= 1 ? number : undefined;
});

watch(open, () => {
  const asked = Number(valueAt(project.data, ['adaptation', 'elements']));
  typed.value = formatCount(Number((2 * Math.max(elements.value, asked || 0)).toPrecision(2)));
});

async function refine(): Promise<void> {
  const edits = [{ path: ['adaptation', 'elements'], value: count.value }];
  if (count.value === undefined) return;
  open.value = false;
  if (await project.edit('Refine', edits)) await perform('continue');
}
</script>

<template>
  <PopoverRoot v-model:open="open">
    <PopoverTrigger :disabled="Boolean(obstacle)" :title="obstacle ?? 'Continue with more elements'">
      <Grid2x2Plus />Refine
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="popover" align="center" :side-offset="4" :collision-padding="8">
        <form @submit.prevent="refine">
          <p class="muted">
            Go on from the last mesh, which has {{ formatCount(elements) }} elements, and see how far the outputs move.
          </p>
          <div>
            <label>
              Elements
              <input v-model="typed" class="numeric" type="text" inputmode="numeric" :aria-invalid="!count" />
            </label>
            <button class="primary" :disabled="!count">Continue</button>
          </div>
          <p v-if="!count" class="fault" role="alert">Give a whole number, such as 50,000.</p>
        </form>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style scoped>
form {
  display: grid;
  gap: 8px;
  width: 244px;
}

div,
label {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 8px;
}

input {
  flex: 1;
  width: 0;
}

.fault {
  color: var(--error);
}
</style>
