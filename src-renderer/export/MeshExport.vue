<!-- Asks which mesh to write, and in which format. -->
<script lang="ts">
import { ref } from 'vue';

/** Outlives the dialog, since the next export is mostly for the same program. */
const format = ref('vtu');
</script>

<script setup lang="ts">
import type { MeshFormat } from '../../src-shared/messages.ts';
import ModalDialog from '../shell/ModalDialog.vue';
import { useResults } from '../state/results.ts';
import { useSelection } from '../state/selection.ts';

const { formats } = defineProps<{ formats: readonly MeshFormat[] }>();
const emit = defineEmits<{ choose: [format: MeshFormat, withResult: boolean]; cancel: [] }>();

const results = useResults();
const withResult = ref(results.panes.length > 0 && useSelection().section !== 'mesh');
const submit = (): void =>
  emit(
    'choose',
    formats.find(({ id }) => id === format.value) ?? formats[0],
    withResult.value && results.panes.length > 0,
  );
</script>

<template>
  <ModalDialog title="Export a mesh" :width="400" @cancel="emit('cancel')">
    <form id="mesh-export" @submit.prevent="submit">
      <label for="mesh-export-content">Content</label>
      <select id="mesh-export-content" v-model="withResult">
        <option v-if="results.panes.length > 0" :value="true">
          {{ results.stepTitle }} {{ results.index + 1 }}, with its solution
        </option>
        <option :value="false">The mesh that a run starts from</option>
      </select>
      <label for="mesh-export-format">Format</label>
      <select id="mesh-export-format" v-model="format" autofocus>
        <option v-for="{ id, title, extension } in formats" :key="id" :value="id">
          {{ title }} (.{{ extension }})
        </option>
      </select>
      <p class="muted">Lengths are in metres. Boundaries and regions keep their names.</p>
    </form>
    <template #actions><button class="primary" form="mesh-export">Export…</button></template>
  </ModalDialog>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 8px 14px;
}

p {
  grid-column: 1 / -1;
}
</style>
