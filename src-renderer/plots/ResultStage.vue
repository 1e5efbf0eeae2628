<!-- The results in the middle of the window: the current plot of each run, or the geometry until there is one. -->
<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch } from 'vue';
import type { LinkedMesh } from '../../src-shared/messages.ts';
import { opensSolid } from '../../src-shared/plots/style.ts';
import CycleTimeline from '../live/CycleTimeline.vue';
import EllipseLayer from '../live/EllipseLayer.vue';
import { useCommands } from '../state/commands.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { dark } from '../state/theme.ts';
import ModelView from '../view/ModelView.vue';
import { geometryPicture } from '../view/picture.ts';
import { useCutting } from '../view/solid/cutting.ts';
import ArrowLayer from './ArrowLayer.vue';
import { useCurrentPlot } from './current-plot.ts';
import { useFrames } from './frames.ts';
import HoverProbe from './HoverProbe.vue';
import MarkLayer from './MarkLayer.vue';
import type { MarkType } from './marks.ts';
import PlotBar from './PlotBar.vue';

/** The keys of a plot, as the toolbar calls them. */
const WORDS: Readonly<Record<string, string>> = {
  of: 'Expression',
  quantity: 'This quantity',
  min: 'Minimum',
  max: 'Maximum',
};

const project = useProject();
const results = useResults();
const commands = useCommands();
const plot = useCurrentPlot();
const section = useTemplateRef('section');
const tool = ref<MarkType>();

const solid = computed(() => [results.geometry?.mesh, results.cycle?.mesh].find((mesh) => mesh?.dimension === 3));
const cutting = useCutting(
  () => solid.value as LinkedMesh,
  () => false,
);
/** Whether contours lie on the solid, and so depend on where it is cut. */
const contoured = computed(() =>
  Boolean(solid.value && plot.checked?.style.contours && !opensSolid(plot.checked.style)),
);
// Contours lie in the plane, so whole cells would hide them.
watch(contoured, (on) => on && (cutting.flat = true), { immediate: true });

const { shown, busy } = useFrames(() => (contoured.value ? cutting.cut : undefined));
const first = computed(() => shown.value.frames.at(0));
const geometry = computed(() => results.geometry && geometryPicture(results.geometry, dark.value));
/** The first view lasts from the geometry to the results, and from one run to the next. */
const panes = computed(() =>
  first.value
    ? shown.value.frames.map((frame) => ({ frame, picture: frame.picture }))
    : [geometry.value].flatMap((picture) => (picture ? { frame: undefined, picture } : [])),
);

/** A first cycle usually comes within this time, and drawing the geometry before it would only hold it up. */
const PATIENCE_MILLISECONDS = 600;
const justOpened = ref(true);
setTimeout(() => (justOpened.value = false), PATIENCE_MILLISECONDS);

const fault = computed(() => {
  const problem = first.value && plot.checked?.problems[0];
  const text = shown.value.fault ?? (problem && `${problem.place}: ${problem.reason}`);
  return text?.replace(/^(\w+)(: (?=is |must |needs |uses ))?/, (all, key: string, joint?: string) =>
    Object.hasOwn(WORDS, key) ? `${WORDS[key]}${joint ? ' ' : ''}` : all,
  );
});

watch(
  () => !first.value || Boolean(first.value.picture.heights),
  () => (tool.value = undefined),
);
// The keys of a tool go to the picture.
watch(tool, (taken) => taken && section.value?.querySelector<HTMLElement>('canvas[tabindex]')?.focus());
</script>

<template>
  <section ref="section" aria-label="View" @keydown.esc="tool = undefined">
    <PlotBar v-model:tool="tool" :picture="first?.picture" :faulty="Boolean(shown.fault)" />
    <p v-if="fault" class="message error" role="alert">{{ fault }}</p>
    <div class="panes" :aria-busy="busy">
      <div v-for="({ frame, picture }, i) in panes" :key="i" class="pane">
        <h2 v-if="frame?.title" class="clipped">{{ frame.title }}</h2>
        <ModelView
          :picture
          :dimension="picture.mesh.dimension"
          :edges="frame && plot.entry.edges === true"
          :held="!frame && justOpened && project.running"
        >
          <EllipseLayer v-if="frame && plot.entry.ellipses === true" :mesh="picture.mesh" />
          <template v-if="!picture.heights">
            <ArrowLayer
              v-if="picture.mesh.dimension === 2 && frame && (frame.arrows || frame.heads?.positions.length)"
              :frame
            />
            <MarkLayer
              v-model:tool="tool"
              :picture
              :rows="!frame ? [] : i === 0 ? results.outputs : results.comparedOutputs"
            />
          </template>
          <HoverProbe v-if="frame" :picture />
        </ModelView>
      </div>
      <div class="notes">
        <span v-for="note in shown.notes" :key="note" class="badge warning">{{ note }}</span>
        <span v-if="busy" class="badge late">Drawing…</span>
        <p v-if="first && project.run?.stale" class="message warning stale">
          This picture is out of date.
          <button v-if="commands.enabled('run')" @click="commands.perform('run')"><Play />Run again</button>
        </p>
      </div>
      <div v-if="!first && !busy" class="invitation" :class="{ alone: panes.length === 0 }">
        <span v-if="project.running" class="muted">Solving the first cycle…</span>
        <span v-else-if="project.problems.length > 0" class="muted"
          >There are no results yet. Mend the model, then run it.</span
        >
        <template v-else-if="results.cycleCount === 0">
          <span class="muted">There are no results yet.</span>
          <button class="primary" :disabled="!commands.enabled('run')" @click="commands.perform('run')">
            <Play />Run the study
          </button>
        </template>
      </div>
    </div>
    <CycleTimeline />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  container-type: inline-size;
}

.stale {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 32px;
  padding-block: 2px;
  border: 1px solid color-mix(in srgb, currentColor 35%, transparent);
  border-radius: 7px;
  box-shadow: var(--shadow);
}

.stale button {
  margin-right: -9px;
  font-weight: 550;
  pointer-events: auto;
}

.panes {
  position: relative;
  display: flex;
  flex: 1;
  min-height: 0;
  background: var(--surface);
}

.pane {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}

.pane + .pane {
  border-left: 1px solid var(--line);
}

h2 {
  flex: none;
  padding: 6px 12px 0;
  font-weight: 600;
  text-align: center;
}

.notes {
  position: absolute;
  bottom: 52px;
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 4px;
  width: 100%;
  padding: 0 32px;
  pointer-events: none;
}

/* Narrow panes have their colour bars below them. */
.pane + .pane + .notes {
  bottom: 104px;
}

.notes .badge {
  white-space: normal;
}

/* Most pictures arrive before it shows. */
.late {
  animation: appear 0.5s step-end;
}

@keyframes appear {
  from {
    visibility: hidden;
  }
}

.invitation {
  position: absolute;
  bottom: 64px;
  left: 50%;
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 8px 12px;
  border: 1px solid var(--line-strong);
  border-radius: 7px;
  background: var(--raised);
  box-shadow: var(--shadow);
  white-space: nowrap;
  translate: -50%;
}

.invitation:not(:has(*)) {
  display: none;
}

.invitation.alone {
  bottom: 50%;
}
</style>
