<script setup lang="ts">
import { computed, shallowRef, watch, watchEffect } from 'vue';
import { valueAt } from '../src-shared/project/navigation.ts';
import MeshPanel from './meshing/MeshPanel.vue';
import MeshStage from './meshing/MeshStage.vue';
import { GRID } from './model/data.ts';
import { installGeometryImport } from './model/imported/geometry.ts';
import ModelPanel from './model/ModelPanel.vue';
import ResultStage from './plots/ResultStage.vue';
import ResultsPanel from './results/ResultsPanel.vue';
import DialogLayer from './shell/DialogLayer.vue';
import DropOverlay from './shell/DropOverlay.vue';
import { installNativeMenus } from './shell/menus.ts';
import NoticeBar from './shell/NoticeBar.vue';
import { installPanes } from './shell/panes.ts';
import { installShortcuts } from './shell/shortcuts.ts';
import SidePanel from './shell/SidePanel.vue';
import StartPage from './shell/StartPage.vue';
import StatusBar from './shell/StatusBar.vue';
import TopBar from './shell/TopBar.vue';
import ModelStage from './sketch/ModelStage.vue';
import { useCommands } from './state/commands.ts';
import { usePreferences } from './state/preferences.ts';
import { useProject } from './state/project.ts';
import { useSelection } from './state/selection.ts';

const project = useProject();
const commands = useCommands();
const preferences = usePreferences();
const selection = useSelection();
installShortcuts();
installPanes();
installGeometryImport();
installNativeMenus();
watchEffect(() => {
  document.title = project.file ? `${project.unsaved ? '• ' : ''}${project.file.fileName} – Subscale` : 'Subscale';
});

const stage = computed(() => {
  // A grid is set by its form, and has nothing to edit by hand.
  if (selection.section === 'mesh' && !valueAt(project.data, GRID)) return { centre: MeshStage, right: MeshPanel };
  if (selection.section === 'results' || selection.section === 'study')
    return { centre: ResultStage, right: ResultsPanel };
  return { centre: ModelStage };
});
/** Follows in a task of its own: a stage and its panel together take long enough to be felt. */
const right = shallowRef(stage.value.right);
watch(stage, () => setTimeout(() => (right.value = stage.value.right)));
</script>

<template>
  <div class="app">
    <TopBar />
    <div class="pages">
      <template v-if="project.state && preferences.loaded">
        <!-- Under the start page the project keeps its size, and with it its cameras. -->
        <main v-if="project.file" :key="project.file.id" class="workbench" :inert="commands.home">
          <SidePanel side="left"><ModelPanel /></SidePanel>
          <div class="centre-pane" data-pane><component :is="stage.centre" /></div>
          <SidePanel v-if="stage.right" side="right"><component :is="right" v-if="right === stage.right" /></SidePanel>
        </main>
        <StartPage v-if="!project.file || commands.home" />
      </template>
      <NoticeBar />
    </div>
    <StatusBar v-if="project.file" />
    <DialogLayer />
    <DropOverlay />
  </div>
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  min-width: 960px;
  height: 100%;
}

.pages,
.centre-pane {
  position: relative;
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-width: 0;
  min-height: 0;
}

/* The side panels give way before the picture gets narrower than this. */
.centre-pane {
  min-width: 440px;
}

.pages > main {
  grid-area: 1 / 1;
}

.workbench {
  display: flex;
  isolation: isolate;
}

.workbench[inert] {
  visibility: hidden;
  opacity: 0;
}
</style>
