<script setup lang="ts">
import AnalysisSheet from '../results/AnalysisSheet.vue';
import { useCommands } from '../state/commands.ts';
import { useProject } from '../state/project.ts';
import FileDialog from './FileDialog.vue';
import ModalDialog from './ModalDialog.vue';
import NewProjectForm from './NewProjectForm.vue';
import ShortcutSheet from './ShortcutSheet.vue';

const commands = useCommands();
const project = useProject();
const answer = (value?: string): void => commands.prompt?.answer(value);
const close = (): void => (commands.sheet = undefined);
</script>

<template>
  <ModalDialog v-if="commands.prompt?.kind === 'changes'" title="Unsaved changes" :width="400" @cancel="answer()">
    <p class="question">Save the changes to {{ project.file?.fileName }} before opening another project?</p>
    <template #actions>
      <button class="outlined" @click="answer('discard')">Discard</button>
      <button class="primary" autofocus @click="answer('save')">Save</button>
    </template>
  </ModalDialog>
  <FileDialog v-else-if="commands.prompt" :request="commands.prompt.request" @choose="answer" />
  <ModalDialog v-else-if="commands.sheet === 'new'" title="New project" :width="380" @cancel="close">
    <NewProjectForm id="new-project" />
    <template #actions><button class="primary" form="new-project">Create</button></template>
  </ModalDialog>
  <ShortcutSheet v-else-if="commands.sheet === 'shortcuts'" @close="close" />
  <AnalysisSheet v-else-if="commands.sheet" :key="commands.sheet" :kind="commands.sheet" @close="close" />
</template>

<style scoped>
.question {
  overflow-wrap: anywhere;
}
</style>
