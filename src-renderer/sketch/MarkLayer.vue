<!-- Labels the conditions on the model, and in 2D draws their glyphs and the highlight of edges. -->
<script setup lang="ts">
import { computed } from 'vue';
import { useSelection } from '../state/selection.ts';
import { useViewport } from '../view/viewport.ts';
import { useMarks, type Mark } from './condition-marks.ts';
import type { Facet } from './patches.ts';
import { spanWithin } from './picking.ts';
import { pathOf } from './projection.ts';
import { useSketch } from './state.ts';
import { along, distance, dot, minus, times, unit, type Vector } from './vectors.ts';

const [sketch, selection, marks] = [useSketch(), useSelection(), useMarks()];
const view = useViewport();

/** In pixels. */
const [GLYPH_PITCH, LEADER] = [22, 24];
/** Outward is +x. A value is a wall's hatching, a flux an arrow into the domain, an exchange a wave, and a period a chevron. */
const GLYPHS: Readonly<Record<string, string | undefined>> = {
  flux: 'M14 0H4M8-3L4 0l4 3',
  convective: 'M4 0q2.5-4 5 0t5 0',
  radiation: 'M4 0l2.5-3 3 6 2.5-3h3',
  periodic: 'M4-3l4 3-4 3M9-3l4 3-4 3',
};
const HATCH = 'M2 3l7-6';

const facetsOf = (labels: Iterable<number>): Facet[] =>
  [...labels].flatMap((label) => sketch.patches?.facetsOf(label) ?? []);
const edges = (labels: Iterable<number>): string =>
  view.dimension === 2
    ? pathOf(
        view,
        undefined,
        facetsOf(labels).map(({ corners }) => corners),
      )
    : '';
const inView = (pixel: Vector): boolean => pixel.every((x, i) => x >= 0 && x <= view.camera.value.size[i]);
const outward = ({ center, normal }: Pick<Facet, 'center' | 'normal'>): Vector =>
  unit(minus(view.toScreen(along(center, 50 * view.camera.value.pixel[0], normal)), view.toScreen(center)));

/** Evenly spaced on the screen, whether the facets are short or long. */
function glyphsOf({ labels }: Mark): string[] {
  return labels.flatMap((label) => {
    let next = GLYPH_PITCH / 2;
    return (sketch.patches?.chainOf(label) ?? []).flatMap((facet) => {
      const [a, b] = facet.corners.map((corner) => view.toScreen(corner));
      const [length, [x, y]] = [distance(a, b), outward(facet)];
      const [enter, leave] = spanWithin(a, b, [0, 0], view.camera.value.size).map((share) => share * length);
      const places: string[] = [];
      const skipped = Math.max(Math.ceil((enter - next) / GLYPH_PITCH), 0);
      for (let s = next + skipped * GLYPH_PITCH; s < leave; s += GLYPH_PITCH) {
        places.push(`matrix(${x} ${y} ${-y} ${x} ${along(a, s / length, minus(b, a)).join(' ')})`);
      }
      next = (((next - length) % GLYPH_PITCH) + GLYPH_PITCH) % GLYPH_PITCH;
      return places;
    });
  });
}

const detailed = computed(() => sketch.mode === 'pick');
const glyphs = computed(() =>
  detailed.value && view.dimension === 2 ? marks.marks.map((mark) => ({ mark, places: glyphsOf(mark) })) : [],
);

/** For each condition, the places where its label may go, on its largest patches first. */
const sites = computed(() => {
  const { patches } = sketch;
  return marks.marks.map(({ labels }) =>
    patches
      ? labels
          .toSorted((a, b) => patches.measureOf(b) - patches.measureOf(a))
          .slice(0, 8)
          .flatMap((label) => patches.sitesOf(label))
      : [],
  );
});
const labels = computed(() => {
  const taken: { at: Vector; half: Vector }[] = [];
  const { size } = view.camera.value;
  return (detailed.value ? marks.marks : []).flatMap((mark, i) => {
    const text = mark.summary || mark.title;
    const half = [8 + 3.2 * text.length, 10];
    const facing = ({ normal }: Pick<Facet, 'normal'>): boolean =>
      view.dimension === 2 || dot(normal, view.frame.value[2]) > 0.1;
    // Outside if there is room, and else inside.
    for (const site of sites.value[i].filter(facing)) {
      for (const direction of [1, -1].map((sign) => times(sign, outward(site)))) {
        const from = view.toScreen(site.center);
        const at = along(from, LEADER + dot(direction.map(Math.abs), half), direction);
        const fits = at.every((x, k) => x >= half[k] && x <= size[k] - half[k]);
        const clear = taken.every((other) => at.some((x, k) => Math.abs(x - other.at[k]) > half[k] + other.half[k]));
        if (!fits || !clear || !inView(from) || view.hidden(site.center)) continue;
        taken.push({ at, half });
        return [{ mark, text, from, at, style: { left: `${at[0]}px`, top: `${at[1]}px`, borderColor: mark.color } }];
      }
    }
    return [];
  });
});
</script>

<template>
  <div class="sketch-layer">
    <svg aria-hidden="true">
      <g v-for="({ mark, places }, i) in glyphs" :key="i" class="glyphs" :stroke="mark.color">
        <path v-for="(transform, k) in places" :key="k" :transform :d="GLYPHS[mark.type] ?? HATCH" />
      </g>
      <path class="halo" :d="edges(marks.lit)" />
      <path class="halo" :d="edges(marks.chosen)" />
      <path v-if="selection.path?.[0] !== 'boundaries'" class="outline chosen thick" :d="edges(marks.chosen)" />
      <g v-for="({ mark, from, at }, i) in labels" :key="i" :stroke="mark.color" :fill="mark.color">
        <path :d="`M${from}L${at}`" />
        <circle v-if="view.dimension === 3" :cx="from[0]" :cy="from[1]" r="3" stroke="var(--surface)" />
      </g>
    </svg>
    <span v-for="({ text, style }, i) in labels" :key="i" class="floating tag numeric" :style aria-hidden="true">
      {{ text }}
    </span>
  </div>
</template>

<style scoped>
.glyphs {
  fill: none;
  stroke-width: 1.3;
  stroke-linecap: round;
  stroke-linejoin: round;
}

.halo {
  fill: none;
  stroke: var(--accent);
  stroke-width: 10;
  stroke-linecap: round;
  opacity: 0.28;
}

.tag {
  padding: 0 6px;
  border-radius: 4px;
  box-shadow: none;
  font-size: 11px;
  line-height: 17px;
  white-space: nowrap;
  translate: -50% -50%;
}
</style>
