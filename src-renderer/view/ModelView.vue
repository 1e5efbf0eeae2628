<!-- The view of a picture in any dimension. Layers and tools go in its slot; see `viewport.ts`. All views share a camera. -->
<script lang="ts">
import { shallowReactive } from 'vue';

/** Of the views on the screen, the first carries the controls for all. */
const mounted = shallowReactive<symbol[]>([]);
</script>

<script setup lang="ts">
import { computed, onScopeDispose, provide, ref, shallowRef, useTemplateRef } from 'vue';
import { cellCount } from '../../src-shared/mesh.ts';
import { formatNumber } from '../../src-shared/numbers.ts';
import type { Picture } from '../../src-shared/drawing/picture.ts';
import { useResults } from '../state/results.ts';
import { useUnits } from '../state/units.ts';
import { toModel, zoomedToBox, type Point } from './camera.ts';
import { density, themed, useCanvas } from './canvas.ts';
import ColorBar from './ColorBar.vue';
import { contentOf, depthInView } from './drawing.ts';
import { gridStepOf } from './grid.ts';
import { useNavigation } from './navigation.ts';
import { valueOf } from './picking.ts';
import PlaneAxes from './PlaneAxes.vue';
import { describeMesh, describePlace, describeValue } from './readout.ts';
import RegionLegend from './RegionLegend.vue';
import { useRendering } from './render/rendering.ts';
import { useSight } from './sight.ts';
import { useSize } from './size.ts';
import { useSliced } from './sliced.ts';
import AxisTriad from './solid/AxisTriad.vue';
import CutBar from './solid/CutBar.vue';
import { useCutting } from './solid/cutting.ts';
import { middleOf, vectorFrom } from '../../src-shared/drawing/space.ts';
import type { Cut } from './solid/surface.ts';
import { subjectOf, type Subject } from './subject.ts';
import ViewCaption from './ViewCaption.vue';
import { useViewpoint, type Space } from './viewpoint.ts';
import { VIEWPORT, type Tool, type Viewport } from './viewport.ts';
import ViewTools from './ViewTools.vue';
import ZoomBox from './ZoomBox.vue';

const {
  picture = undefined,
  dimension,
  edges,
  wholeCells,
  grid,
  held,
} = defineProps<{
  /** Without one the view is empty, and can still be drawn in. */
  picture?: Picture;
  dimension: number;
  /** Whether the edges of the cells are drawn. */
  edges?: boolean;
  /** Whether a cut leaves the cells whole, until the user chooses. */
  wholeCells?: boolean;
  /** Whether a grid lies behind the model. */
  grid?: boolean;
  /** Nothing is drawn for now, because another picture is about to come. */
  held?: boolean;
}>();

const results = useResults();
const units = useUnits();

const self = Symbol();
mounted.push(self);
onScopeDispose(() => mounted.splice(mounted.indexOf(self), 1));

const showsGeometry = computed(() => picture?.legend !== undefined && !edges);
const cuttable = computed(() => picture?.mesh.dimension === 3 && !picture.sheet && !picture.only);
const cutting = useCutting(
  () => (results.geometry?.mesh.dimension === 3 ? results.geometry.mesh : picture!.mesh),
  () => showsGeometry.value,
  () => wholeCells,
);
const cut = computed(() => (cuttable.value ? cutting.cut : undefined));

/** Up to this many cells a picture is made ready at once, so that tools never work on an old one. */
const BRIEF_CELLS = 5000;
const { result: subject, busy: preparing } = useSliced<{ picture?: Picture; cut?: Cut }, Subject | undefined>(
  computed(() => ({ picture, cut: cut.value })),
  function* ({ picture, cut }, last) {
    return picture && (yield* subjectOf(picture, cut, last));
  },
  ({ picture }) => !picture || cellCount(picture.mesh) <= BRIEF_CELLS,
);
/** The picture on show, which lags behind while a large one is made ready. */
const shown = computed(() => subject.value?.picture ?? picture);
const space = computed((): Space =>
  (shown.value?.mesh.dimension ?? dimension) === 3 ? 'solid' : shown.value?.heights ? 'relief' : 'plane',
);
const flat = computed(() => space.value === 'plane');

const canvas = useTemplateRef('canvas');
const size = useSize(canvas);
const viewpoint = useViewpoint(
  space,
  computed(() => subject.value?.shape.box),
  size,
);
const { camera, home } = viewpoint;
const sight = useSight(subject, viewpoint);
const { frame } = sight;

const tools = shallowRef<readonly Tool[]>([]);
const { pointer, dragging, cursor, listeners, wheel } = useNavigation(canvas, {
  viewpoint,
  tools,
  snap: sight.snap,
  pivot: (pixel) => (flat.value ? undefined : (sight.closeUpPoint(pixel) ?? middleOf(viewpoint.box.value))),
});

const content = computed(
  () =>
    subject.value &&
    contentOf(subject.value, { edges, outline: themed('muted'), hiddenLines: showsGeometry.value && !flat.value }),
);
const {
  rendered,
  busy: rendering,
  fault,
} = useRendering(
  computed(() => {
    if (held || !content.value || !subject.value || size.value[0] <= 1) return undefined;
    const depth = flat.value ? undefined : depthInView(subject.value, camera.value);
    return { ...content.value, camera: camera.value, density: density.value, depth };
  }),
);
useCanvas(canvas, rendered, camera, () =>
  !grid ? undefined : flat.value ? 'paper' : sight.pointAt([size.value[0] / 2, size.value[1] / 2]),
);

const viewport: Viewport = {
  get dimension() {
    return dimension;
  },
  ...{ camera, pointer, frame, toScreen: sight.toScreen },
  gridStep: computed(() => gridStepOf(Math.max(...camera.value.pixel), units.length.scale)),
  toModel: (pixel, near) => (flat.value ? toModel(camera.value, pixel) : sight.pointAt(pixel, near)),
  spotAt(pixel) {
    const hit = sight.hit(pixel);
    // The cells of a mesh that is on its way out mean nothing to the caller.
    if (!hit || !subject.value || subject.value.picture.mesh !== picture?.mesh) return undefined;
    const { cells, facets } = subject.value.shape.surface;
    const facetLabel = picture.mesh.facetLabels[facets?.[hit.triangle] ?? -1];
    return { position: hit.point.slice(0, picture.mesh.dimension), cell: cells[hit.triangle], facetLabel };
  },
  hidden: (position) => !flat.value && sight.hidden(position),
  show: (low, high) => viewpoint.show({ low: vectorFrom(low), high: vectorFrom(high) }),
  addTool(tool) {
    tools.value = [tool, ...tools.value];
    return () => (tools.value = tools.value.filter((other) => other !== tool));
  },
};
provide(VIEWPORT, viewport);
defineExpose({ fit: viewpoint.fit, show: viewport.show, cut });

const zooming = ref(false);
function zoomTo(from: Point, to: Point, stretched: boolean): void {
  camera.value = zoomedToBox(camera.value, from, to, stretched, home.value);
}

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const letter = event.key.toLowerCase();
  const axis = ['x', 'y', 'z'].indexOf(letter);
  if (letter === 'b') zooming.value = !zooming.value;
  else if (letter === 'c' && cuttable.value) cutting.on = !cutting.on;
  else if (!flat.value && (axis >= 0 || letter === 'o')) viewpoint.look(axis >= 0 ? axis : undefined);
}

const readout = computed(() => {
  if (!pointer.value || dragging.value) return undefined;
  const hit = sight.hit(pointer.value);
  const { pixel } = camera.value;
  const position = flat.value ? toModel(camera.value, pointer.value) : hit?.point;
  const resolutions = flat.value ? pixel : Array<number>(space.value === 'solid' ? 3 : 2).fill(Math.min(...pixel));
  const place = position && describePlace(position, resolutions, units.length);
  if (!hit || !subject.value) return place;
  const { picture, shape } = subject.value;
  return `${place}, ${describeValue(picture, valueOf(picture, shape.surface, hit))}`;
});
const toolHint = computed(() => tools.value.map((tool) => tool.hint?.()).find(Boolean));
const magnification = computed(() => {
  const [x, y] = camera.value.pixel.map((pixel) => formatNumber(home.value.pixel[0] / pixel, 2));
  return x === y ? `Zoom ${x}×` : `Zoom ${x}× across, ${y}× up`;
});
</script>

<template>
  <div class="model-view" :class="{ flat }" data-picture :aria-busy="preparing || rendering">
    <div class="frame">
      <canvas
        ref="canvas"
        tabindex="0"
        role="img"
        :aria-label="shown ? `The model, coloured by ${shown.title}` : 'The model, still empty'"
        :aria-description="subject && describeMesh(subject)"
        :style="{ cursor }"
        v-on="listeners"
        @wheel="wheel"
        @keydown="onKey"
      />
      <PlaneAxes v-if="flat" :camera />
      <AxisTriad v-else :direction="camera" />
      <div class="layers" @wheel="wheel">
        <slot />
        <ZoomBox v-if="zooming" @zoom="zoomTo" @end="zooming = false" />
      </div>
      <RegionLegend
        v-if="shown?.legend && shown.legend.length > 1"
        :names="shown.legend"
        :colors="shown.scale.colors"
      />
      <template v-if="mounted[0] === self">
        <ViewTools
          :zooming
          :spatial="!flat"
          :cuttable
          :cut="cuttable && cutting.on"
          @update:zooming="(zooming = Boolean($event)) && canvas?.focus()"
          @update:cut="cutting.on = Boolean($event)"
          @fit="viewpoint.fit"
          @look="viewpoint.look"
        />
        <CutBar
          v-if="cuttable && cutting.on"
          :model-value="cutting"
          @across="cutting.cutAcross($event, frame[2])"
          @face="cutting.face(frame[2], sight.closeUpPoint())"
        />
      </template>
      <p v-if="fault" class="note message warning">{{ fault }}</p>
      <p v-else-if="subject?.cut && subject.shape.surface.cells.length === 0" class="note muted">
        Nothing lies behind the plane. Move it or flip it.
      </p>
    </div>
    <ColorBar v-if="shown && !shown.legend" :picture="shown" />
    <ViewCaption :readout :tool-hint :flat :magnification />
  </div>
</template>

<style scoped>
.model-view {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) auto auto / minmax(0, 1fr) auto;
  min-width: 0;
  min-height: 0;
  container-type: inline-size;
  background: var(--surface);
}

.frame {
  position: relative;
}

.flat .frame {
  margin: 8px 8px 20px 24px;
  outline: 1px solid var(--line);
}

canvas[role='img'],
.layers {
  position: absolute;
  width: 100%;
  height: 100%;
}

canvas[role='img'] {
  touch-action: none;
}

canvas[role='img']:focus-visible {
  outline-width: 1px;
}

.layers {
  overflow: hidden;
  pointer-events: none;
}

.note {
  position: absolute;
  top: 45%;
  width: 100%;
  text-align: center;
  pointer-events: none;
}

.frame > :deep(.overlay) {
  position: absolute;
  display: flex;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
}

.frame > :deep(div.overlay) {
  padding: 1px;
}

.frame > :deep(.overlay button) {
  width: 24px;
  min-height: 24px;
  padding: 0;
  border-radius: 4px;
}
</style>
