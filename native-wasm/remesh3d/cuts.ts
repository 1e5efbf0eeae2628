/** Halves space again and again, by planes that leave as many cells on either side and cut few of them. */
import { MOST_ZONES } from '../remesh/common/crew.ts';
import { Column, commonBytes } from '../remesh/common/storage.ts';
import { Cell, CELL_BYTES, isDeleted, Vertex, vertexAt } from './mesh.ts';
import { whole, zoneAt } from './zones.ts';

const SAMPLES = 3000;
/** Planes are normal to the axes and to the diagonals between two of them. */
const DIRECTIONS = 9;
/** A cut cell keeps several from being owned. That weighs against one cell more on one side than on the other. */
const CUT_COST = 8;

@unmanaged
class Plane {
  x: f64;
  y: f64;
  z: f64;
  level: f64;
}

/** Plane 1 is the first, and planes 2 p and 2 p + 1 halve what lies below and above plane p. */
const planes = commonBytes(offsetof<Plane>() * MOST_ZONES);
const sample = new Column<usize>();
const heights = new Column<f64>();

function planeAt(index: i32): Plane {
  return changetype<Plane>(planes + offsetof<Plane>() * <usize>index);
}

function heightOf(v: Vertex, plane: Plane): f64 {
  return plane.x * v.x + plane.y * v.y + plane.z * v.z;
}

export function zoneOf(v: Vertex, zones: i32): u8 {
  let index = 1;
  while (index < zones) index = 2 * index + <i32>(heightOf(v, planeAt(index)) > planeAt(index).level);
  return <u8>(index - zones);
}

/** By Hoare's selection, which reorders the heights. */
function median(count: i32): f64 {
  const middle = count >> 1;
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = heights[middle];
    let i = low;
    let j = high;
    while (i <= j) {
      while (heights[i] < pivot) i++;
      while (heights[j] > pivot) j--;
      if (i > j) break;
      const kept = heights[i];
      heights[i++] = heights[j];
      heights[j--] = kept;
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
  return heights[middle];
}

function cornersAbove(cell: Cell, plane: Plane): i32 {
  let above = 0;
  for (let side = cell; side < cell + 16; side += 4) above += <i32>(heightOf(vertexAt(side), plane) > plane.level);
  return above;
}

/** Lays the plane through the middle of some of the sample, and returns the cost of that. */
function lay(plane: Plane, direction: i32, from: i32, to: i32): i32 {
  const axis = direction % 3;
  const slant = direction < 3 ? 0.0 : direction < 6 ? 1.0 : -1.0;
  plane.x = axis === 0 ? 1 : axis === 2 ? slant : 0;
  plane.y = axis === 1 ? 1 : axis === 0 ? slant : 0;
  plane.z = axis === 2 ? 1 : axis === 1 ? slant : 0;
  for (let i = from; i < to; i++) heights[i - from] = heightOf(vertexAt(sample[i]), plane);
  plane.level = median(to - from);
  let cut = 0;
  let surplus = 0;
  for (let i = from; i < to; i++) {
    const above = cornersAbove(sample[i], plane);
    if (above & 3) cut++;
    else surplus += above ? 1 : -1;
  }
  return CUT_COST * cut + abs(surplus);
}

function halve(index: i32, zones: i32, from: i32, to: i32): void {
  if (index >= zones) return;
  const plane = planeAt(index);
  let best = 0;
  for (let direction = 0, least = i32.MAX_VALUE; direction < DIRECTIONS; direction++) {
    const cost = lay(plane, direction, from, to);
    if (cost < least) best = direction;
    least = min(least, cost);
  }
  lay(plane, best, from, to);
  let middle = from;
  for (let i = from; i < to; i++) {
    const cell = sample[i];
    if (heightOf(vertexAt(cell), plane) > plane.level) continue;
    sample[i] = sample[middle];
    sample[middle++] = cell;
  }
  halve(2 * index, zones, from, middle);
  halve(2 * index + 1, zones, middle, to);
}

export function chooseCuts(zones: i32): void {
  const stride = <usize>(whole.cells / SAMPLES + 1) * CELL_BYTES;
  let count = 0;
  for (let index = 0; index < whole.zones && zones > 1; index++) {
    for (let cell = zoneAt(index).cellsStart; cell < zoneAt(index).cellsEnd; cell += stride) {
      sample.reserve(count + SAMPLES);
      if (!isDeleted(cell)) sample[count++] = cell;
    }
  }
  heights.reserve(count + 1);
  halve(1, zones, 0, count);
}
