<!-- The marks of probes and lines, and the tools that add, pick and move them. -->
<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { formatNumber } from '../../src-shared/numbers.ts';
import type { Picture } from '../../src-shared/drawing/picture.ts';
import type { OutputRow } from '../results/rows.ts';
import { useProject } from '../state/project.ts';
import { useSelection } from '../state/selection.ts';
import { useUnits } from '../state/units.ts';
import type { Point } from '../view/camera.ts';
import { useViewport, type Position } from '../view/viewport.ts';
import { freeName } from './blank-plot.ts';
import { useCanvasLayer } from './canvas-layer.ts';
import { drawMarks, type DrawnMark } from './draw-marks.ts';
import { isIntervalIn, marksOf, POINT_KEYS, written, type Mark, type MarkType } from './marks.ts';
import { distanceToSegment, snap } from './snapping.ts';

const { picture, rows } = defineProps<{ picture: Picture; rows: readonly OutputRow[] }>();
const tool = defineModel<MarkType | undefined>('tool');

/** In pixels: how near the pointer must be to a mark, and how far it must go for a drag. */
const REACH = 7;
const DRAG = 4;

const project = useProject();
const selection = useSelection();
const units = useUnits();
const marks = computed(() => marksOf(project.data, picture.mesh.dimension));

/** Where a click with the tool would land. */
const aim = shallowRef<Position>();
/** The first end of the line that is being drawn. */
const start = shallowRef<Position>();
/** A point of a mark that is held, and once it has been dragged, its new place. */
const held = shallowRef<{ mark: Mark; point: number; to?: Position }>();
let pressedAt: Point = [0, 0];

watch(tool, () => (aim.value = start.value = undefined));

const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param from the other end of a line, to which Shift keeps it parallel to an axis */
function placeAt(pixel: Point, type: MarkType, from?: Position, straight = false): Position | undefined {
  const point = snap(viewport, picture.mesh, pixel, units.length.scale, type === 'line');
  if (!point || !from || !straight) return point;
  const along = point.map((x, axis) => from.map((own, i) => (i === axis ? x : own)));
  return along.sort((a, b) => apart(viewport.toScreen(a), pixel) - apart(viewport.toScreen(b), pixel))[0];
}

function markAt(pixel: Point): { mark: Mark; point: number } | undefined {
  const found = marks.value.map((mark) => {
    const ends = mark.points.map((point) => viewport.toScreen(point));
    const point = ends.findIndex((end) => apart(end, pixel) <= REACH);
    return { mark, point, near: distanceToSegment(pixel, ends[0], ends[ends.length - 1]).distance <= REACH / 2 };
  });
  return found.find(({ point }) => point >= 0) ?? found.find(({ near }) => near);
}

const spelled = (point: Position): unknown[] =>
  written(isIntervalIn(project.data) ? point.slice(0, 1) : point, units.length);

async function add(type: MarkType, points: readonly Position[]): Promise<void> {
  const outputs = Array.isArray(project.data?.outputs) ? project.data.outputs : [];
  const keys = POINT_KEYS[type].map((key, i) => [key, spelled(points[i])]);
  const [path, value] = [
    ['outputs', outputs.length],
    { name: freeName(outputs, type, ''), type, ...Object.fromEntries(keys) },
  ];
  tool.value = undefined;
  if (await project.edit(`Add ${type}`, [{ path, value }])) selection.select('results', path);
}

/** What a click with the tool does. */
function put(type: MarkType, pixel: Point, straight: boolean): void {
  const [from, point] = [start.value, placeAt(pixel, type, start.value, straight)];
  if (!point) return;
  if (type === 'probe') void add(type, [point]);
  else if (!from) start.value = aim.value = point;
  else if (point.some((x, axis) => x !== from[axis])) void add(type, [from, point]);
}

async function drop(): Promise<void> {
  if (!held.value) return;
  const { mark, point, to } = held.value;
  const path = ['outputs', mark.index];
  selection.select('results', path);
  if (to)
    await project.edit(`Move ${mark.name}`, [{ path: [...path, POINT_KEYS[mark.type][point]], value: spelled(to) }]);
  held.value = undefined;
}

const pointed = computed(() => (viewport.pointer.value && !tool.value ? markAt(viewport.pointer.value) : undefined));

const viewport = useViewport({
  down(pixel, { shiftKey }) {
    pressedAt = pixel;
    if (tool.value === 'line') {
      put('line', pixel, shiftKey);
      return Boolean(start.value) || !tool.value;
    }
    const found = tool.value ? undefined : markAt(pixel);
    held.value = found && found.point >= 0 ? found : undefined;
    return Boolean(held.value);
  },
  move(pixel, { shiftKey }) {
    if (tool.value) aim.value = placeAt(pixel, tool.value, start.value, shiftKey);
    if (!held.value || (!held.value.to && apart(pixel, pressedAt) < DRAG)) return;
    const { mark, point, to } = held.value;
    held.value = { mark, point, to: placeAt(pixel, mark.type, mark.points[1 - point], shiftKey) ?? to };
  },
  up(pixel, { shiftKey }) {
    if (tool.value === 'line' && start.value && apart(pixel, pressedAt) >= DRAG) put('line', pixel, shiftKey);
    void drop();
  },
  click(pixel) {
    const found = markAt(pixel);
    if (tool.value === 'probe') put('probe', pixel, false);
    else if (found && !tool.value) selection.select('results', ['outputs', found.mark.index]);
  },
  key({ key, shiftKey }) {
    const [width, height] = viewport.camera.value.size;
    if (key === 'Enter' && tool.value) put(tool.value, viewport.pointer.value ?? [width / 2, height / 2], shiftKey);
    else if (key === 'Escape' && held.value) held.value = undefined;
    else return false;
    return true;
  },
  cursor: () =>
    tool.value ? 'crosshair' : held.value || (pointed.value?.point ?? -1) >= 0 ? 'move' : pointed.value && 'pointer',
  hint() {
    if (tool.value === 'probe') return 'Click to add a probe. Escape cancels.';
    if (tool.value)
      return start.value ? 'Choose the end. Shift keeps to an axis.' : 'Drag to add a line. Escape cancels.';
    return undefined;
  },
});

watch(
  () => pointed.value?.mark.index,
  (index) => (selection.hovered = index === undefined ? undefined : ['outputs', index]),
);

const coordinates = (point: Position): string =>
  `(${point.map((x) => formatNumber(x / units.length.scale, 10)).join(', ')}) ${units.length.text}`;

function labelOf({ index, name }: Mark): string {
  const row = rows[index];
  return row?.name === name && typeof row.value === 'number'
    ? `${name}: ${formatNumber(row.value, 5)} ${row.unit}`.trim()
    : name;
}

const drawn = computed((): DrawnMark[] => {
  const chosen = [selection.path, selection.hovered].map((path) => path?.[0] === 'outputs' && path[1]);
  const list = marks.value.map((mark): DrawnMark => {
    const { to, point } = held.value?.mark.index === mark.index ? held.value : { to: undefined, point: -1 };
    const points = mark.points.map((own, i) => (to && i === point ? to : own));
    return { points, label: to ? coordinates(to) : labelOf(mark), chosen: chosen.includes(mark.index) };
  });
  const next = tool.value && (viewport.pointer.value ? aim.value : undefined);
  const points = [start.value, next].filter((point) => point !== undefined);
  const last = points.at(-1);
  return last ? [...list, { points, label: coordinates(last), chosen: true }] : list;
});

useCanvasLayer(useTemplateRef('canvas'), viewport, (context) => drawMarks(context, viewport, drawn.value));
</script>

<template>
  <canvas
    ref="canvas"
    role="img"
    :aria-label="`Probes and lines: ${marks.map(({ name }) => name).join(', ') || 'none'}`"
  />
</template>

<style scoped>
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
</style>
