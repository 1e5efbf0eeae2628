<!-- Under Materials and Physics: clicks on regions, and what can be done with one. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { valueAt } from '../../src-shared/project/navigation.ts';
import { physicsKind } from '../../src-shared/project/physics.ts';
import { textsAt } from '../model/data.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { useSelection } from '../state/selection.ts';
import type { Point } from '../view/camera.ts';
import { useViewport } from '../view/viewport.ts';
import { useTints, type Tint } from './region-marks.ts';
import { useSketch } from './state.ts';

const [project, results, selection, sketch, marks] = [
  useProject(),
  useResults(),
  useSelection(),
  useSketch(),
  useTints(),
];
const pointed = ref<string>();
/** The region that was clicked, for which the bar offers what it lacks. */
const clicked = ref<string>();
const tintOf = (region?: string): Tint | undefined =>
  marks.tints.find(({ regions }) => regions.some((own) => own === region));
const materials = computed(() =>
  selection.section === 'materials' ? Object.keys(valueAt(project.data, ['materials']) ?? {}) : [],
);
const hasOwnValues = computed(() => 'regions' in physicsKind(valueAt(project.data, ['physics'])).schema.shape);
const settled = computed(() => valueAt(project.data, ['physics', 'regions', clicked.value ?? '']) !== undefined);

function regionAt(pixel: Point): string | undefined {
  const [cell, { geometry }] = [view.spotAt(pixel)?.cell, results];
  return cell === undefined
    ? undefined
    : geometry?.regions.find(([, label]) => label === geometry.mesh.cellLabels[cell])?.[0];
}

function choose(tint: Tint | undefined, region: string | undefined): void {
  const path = tint?.path && valueAt(project.data, tint.path) !== undefined ? tint.path : undefined;
  selection.select(path?.[0] === 'physics' ? 'physics' : selection.section, path);
  clicked.value = region;
}

async function assign(region: string, material: string): Promise<void> {
  const edits = materials.value.flatMap((name) => {
    const path = ['materials', name, 'regions'];
    const before = textsAt(project.data, path);
    const others = before.filter((other) => other !== region);
    // A material without a list takes what no other names, and stays so unless a later one does the same.
    const fallback = materials.value.findLast((other) => !valueAt(project.data, ['materials', other, 'regions']));
    if (name === material) return name === fallback ? [] : [{ path, value: [...others, region] }];
    return others.length < before.length ? [{ path, value: others }] : [];
  });
  if (await sketch.apply('Assign material', edits)) selection.select('materials', ['materials', material]);
}

async function settle(region: string): Promise<void> {
  const path = ['physics', 'regions', region];
  if (await sketch.apply(`Add settings of ${region}`, [{ path, value: {} }])) selection.select('physics', path);
}

const view = useViewport({
  move(pixel, event) {
    pointed.value = event.buttons === 0 ? regionAt(pixel) : undefined;
  },
  click: (pixel) => choose(tintOf(regionAt(pixel)), regionAt(pixel)),
  cursor: () => pointed.value && 'pointer',
});
watch(view.pointer, (pointer) => pointer || (pointed.value = undefined));
watch(pointed, (region) => (selection.hovered = tintOf(region)?.path));
watch(
  () => selection.section,
  () => (clicked.value = undefined),
  { flush: 'sync' },
);
</script>

<template>
  <div class="sketch-layer">
    <p
      v-if="pointed && view.pointer.value"
      class="floating tip"
      :style="{ left: `${view.pointer.value[0] + 14}px`, top: `${view.pointer.value[1] + 16}px` }"
    >
      {{ pointed }} <span v-if="materials.length > 0" class="muted">· {{ tintOf(pointed)?.title }}</span>
    </p>
    <Teleport defer to=".model-stage .context">
      <div v-if="clicked && tintOf(clicked)" class="action-bar" role="toolbar" aria-label="Region">
        <b class="clipped">{{ clicked }}</b>
        <label v-if="materials.length > 0" class="checkbox">
          <span class="muted">is made of</span>
          <select
            aria-label="Material of the region"
            :value="tintOf(clicked)?.path?.[1] ?? ''"
            @change="assign(clicked, ($event.target as HTMLSelectElement).value)"
          >
            <option v-for="name in materials" :key="name" :value="name">{{ name }}</option>
          </select>
        </label>
        <button v-else-if="hasOwnValues && !settled" @click="settle(clicked)">Give it values of its own</button>
      </div>
      <span v-else-if="hasOwnValues" class="muted"
        >Click a region for its {{ materials.length > 0 ? 'material' : 'values' }}</span
      >
    </Teleport>
  </div>
</template>
