<!-- Curves over two axes, in the theme's colours. -->
<script setup lang="ts">
import './locale.ts';
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';
import { dark, themeValue } from '../state/theme.ts';
import { useSize } from '../view/size.ts';
import type { Tick } from '../../src-shared/drawing/ticks.ts';
import { extentOf, placeOn, ticksOf, type Axis } from './axes.ts';
import type { Curve, Span } from './curves.ts';
import { offCard } from './off-card.ts';

export interface Pointing {
  /** The pointer's place along the x axis. */
  readonly x: number;
  /** The marked point that is nearest to the pointer, if one is near. */
  readonly point?: { readonly curve: number; readonly index: number };
}

const props = defineProps<{ curves: readonly Curve[]; x: Axis; y: Axis; zoomable?: boolean }>();
const emit = defineEmits<{ zoom: [span: Span] }>();
const pointing = defineModel<Pointing>('pointing');

const REACH_PIXELS = 24;
const box = useTemplateRef('box');
const size = useSize(box);
let plot: uPlot | undefined;
let told: string | undefined;
/** Changes with the plot's pixels, for what is laid over it. */
const drawn = ref(0);

const placed = computed(() =>
  props.curves.map(({ x, y }) => [x.map((at) => placeOn(props.x, at)), y.map((value) => placeOn(props.y, value))]),
);
const extents = computed(() =>
  [props.x, props.y].map((axis, k) =>
    extentOf(
      axis,
      placed.value.flatMap((places, i) => (props.curves[i].guide ? [] : places[k])),
    ),
  ),
);

function pixelOf(curve: number, index: number): [number, number] | undefined {
  const [x, y] = placed.value[curve]?.map((places) => places[index]) ?? [];
  if (!plot || typeof x !== 'number' || typeof y !== 'number') return undefined;
  return [plot.valToPos(x, 'x'), plot.valToPos(y, 'y')];
}

function track(chart: uPlot): void {
  const { left = -1, top = -1 } = chart.cursor;
  let point: Pointing['point'];
  let least = REACH_PIXELS;
  props.curves.forEach(({ points, x }, curve) => {
    for (let index = 0; points && index < x.length; index++) {
      const [px, py] = pixelOf(curve, index) ?? [NaN, NaN];
      const distance = Math.hypot(px - left, py - top);
      if (distance <= least) [least, point] = [distance, { curve, index }];
    }
  });
  const next = left < 0 ? undefined : { x: chart.posToVal(left, 'x'), point };
  // A redraw calls this too, and the parent may answer any news with another redraw.
  if (JSON.stringify(next) === told) return;
  told = JSON.stringify(next);
  pointing.value = next;
}

function zoomToSelection(chart: uPlot): void {
  const { left, width } = chart.select;
  if (width > 3) emit('zoom', [chart.posToVal(left, 'x'), chart.posToVal(left + width, 'x')]);
  chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
}

function axisOf(k: number): uPlot.Axis {
  let ticks: Tick[] = [];
  const line = { stroke: themeValue('line'), width: 1 };
  const roomFor = (characters: number): number =>
    k === 0 ? (size.value[0] - 50) / (6 * characters + 14) : Math.min((size.value[1] - 28) / 15, 10);
  return {
    scale: 'xy'[k],
    stroke: themeValue('muted'),
    font: `10px ${themeValue('sans')}`,
    grid: line,
    ticks: { ...line, size: 3 },
    gap: 3,
    size: k === 0 ? 19 : (_plot, labels) => 8 + 6 * Math.max(4, ...(labels ?? []).map((label) => label.length)),
    splits: () => (ticks = ticksOf([props.x, props.y][k], extents.value[k], roomFor)).map(({ value }) => value),
    filter: (_plot, values) => values,
    values: () => ticks.map(({ label }) => label),
  };
}

function seriesOf({ color, dashed, guide, scattered }: Curve): uPlot.Series {
  return {
    facets: [{ scale: 'x' }, { scale: 'y' }],
    stroke: themeValue(color),
    width: guide ? 1 : 1.5,
    dash: guide ? [2, 3].map(inDevicePixels) : dashed ? [4, 3].map(inDevicePixels) : undefined,
    paths: scattered ? () => null : uPlot.paths.linear?.(),
    pxAlign: false,
  };
}

const inDevicePixels = (length: number): number => length * uPlot.pxRatio;

function drawPoints({ ctx, bbox }: uPlot): void {
  ctx.save();
  ctx.setLineDash([]);
  ctx.lineWidth = inDevicePixels(1.2);
  props.curves.forEach(({ points, scattered, dashed, color, x }, curve) => {
    ctx.strokeStyle = themeValue(color);
    ctx.fillStyle = themeValue(dashed ? 'panel' : color);
    // Marks that would merge only thicken the line.
    for (let index = 0; (scattered || (points && x.length < size.value[0] / 2)) && index < x.length; index++) {
      const [px, py] = (pixelOf(curve, index) ?? [NaN, NaN]).map(inDevicePixels);
      ctx.beginPath();
      ctx.arc(bbox.left + px, bbox.top + py, inDevicePixels(scattered ? 0.8 : 1.9), 0, 2 * Math.PI);
      ctx.fill();
      ctx.stroke();
    }
  });
  ctx.restore();
  drawn.value++;
}

const data = (): uPlot.AlignedData => [null, ...placed.value] as unknown as uPlot.AlignedData;

function build(): void {
  plot?.destroy();
  if (!box.value || Math.min(...size.value) < 60) return void (plot = undefined);
  const scale = (k: number): uPlot.Scale => ({ time: false, range: () => [...extents.value[k]] });
  const options: uPlot.Options = {
    mode: 2,
    width: size.value[0],
    height: size.value[1],
    padding: [6, 12, 0, 0],
    legend: { show: false },
    cursor: {
      x: Boolean(props.zoomable),
      y: false,
      points: { show: false },
      dataIdx: () => null,
      drag: { x: Boolean(props.zoomable), y: false, setScale: false },
    },
    scales: { x: scale(0), y: scale(1) },
    axes: [axisOf(0), axisOf(1)],
    series: [{}, ...props.curves.map(seriesOf)],
    hooks: { setCursor: [track], setSelect: [zoomToSelection], draw: [drawPoints] },
  };
  const target = box.value;
  plot = offCard(() => new uPlot(options, data(), target));
}

const styles = computed(() => props.curves.map(({ color, dashed, guide }) => [color, dashed, guide]).join());
watch(
  [styles, size, dark, extents],
  (now, before) => (plot && now.slice(0, 3).every((value, i) => value === before[i]) ? plot.setData(data()) : build()),
  { flush: 'post' },
);
onBeforeUnmount(() => plot?.destroy());

/** Round the chosen points, and the one under the pointer. */
const rings = computed(() => {
  const chosen = props.curves.map(({ chosen }, curve) => (chosen === undefined ? undefined : { curve, index: chosen }));
  return [...chosen, pointing.value?.point].flatMap((point) => {
    const pixel = drawn.value > 0 && point && pixelOf(point.curve, point.index);
    if (!plot || !point || !pixel) return [];
    const [left, top] = [plot.bbox.left / uPlot.pxRatio + pixel[0], plot.bbox.top / uPlot.pxRatio + pixel[1]];
    return [{ left: `${left}px`, top: `${top}px`, color: `var(--${props.curves[point.curve].color})` }];
  });
});
</script>

<template>
  <div class="chart" :class="{ picking: pointing?.point, zoomable }">
    <div ref="box" class="box" />
    <i v-for="(ring, i) in rings" :key="i" :style="ring" />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  height: var(--chart-height);
  overflow: hidden;
  border-radius: 3px;
}

.picking {
  cursor: pointer;
}

.zoomable {
  cursor: crosshair;
}

.box {
  position: absolute;
  inset: 0;
}

.box :deep(.u-select) {
  background: color-mix(in srgb, var(--accent) 20%, transparent);
}

.box :deep(.u-cursor-x) {
  border-right: 1px solid var(--muted);
}

i {
  position: absolute;
  width: 11px;
  height: 11px;
  border: 1.5px solid;
  border-radius: 50%;
  translate: -50% -50%;
  pointer-events: none;
}
</style>
