/**
 * The input mesh, kept as it came, and the metric on it: M = exp(sum of w_k log M_k) over a cell's vertices, the
 * log-Euclidean interpolation of Arsigny et al. (2006).
 */
import { EVERYWHERE, reach } from '../common/crew.ts';
import { commonBytes, commonColumn } from '../common/storage.ts';
import { NONE, origin, record, x, y } from './mesh.ts';
import { Partition } from './partition.ts';

export const coordinates = commonColumn<f64>(2);
export const logMetrics = commonColumn<f64>(3);
export const cells = commonColumn<i32>(3);
/** Entry k is the cell opposite vertex k, or NONE. */
export const neighbours = commonColumn<i32>(3);

/** A barycentric weight this far below zero is rounding error. */
const ON_EDGE = 1e-12;
/** Twice the area of the unit triangle. */
const UNIT = 0.8660254037844386;

/** Beyond this many steps a search in the partition is quicker. That is built once such walks have cost as much. */
const SHORT_WALK = 16;
const PARTITION_COST = 10;

@unmanaged
class Walks {
  cellTotal: i32;
  partition: usize;
  /** Counted only while one thread works alone, so that it does not depend on their number. */
  steps: i64;
}
const walks = changetype<Walks>(commonBytes(offsetof<Walks>()));

export function reserveBackground(vertexCount: i32, cellCount: i32): void {
  coordinates.reserve(vertexCount);
  logMetrics.reserve(vertexCount);
  cells.reserve(cellCount);
  neighbours.reserve(cellCount);
  walks.cellTotal = cellCount;
}

/** Gives vertex v the metric between three input vertices, where b and c have the given weights. */
export function blendMetric(v: i32, a: i32, b: i32, c: i32, wb: f64, wc: f64): void {
  const wa = 1 - wb - wc;
  const l11 = wa * logMetrics[3 * a] + wb * logMetrics[3 * b] + wc * logMetrics[3 * c];
  const l21 = wa * logMetrics[3 * a + 1] + wb * logMetrics[3 * b + 1] + wc * logMetrics[3 * c + 1];
  const l22 = wa * logMetrics[3 * a + 2] + wb * logMetrics[3 * b + 2] + wc * logMetrics[3 * c + 2];
  const half = (l11 - l22) / 2;
  const radius = sqrt(half * half + l21 * l21);
  const mean = Math.exp((l11 + l22) / 2);
  const spread = Math.exp(radius);
  const small = mean / spread;
  // M = small I + (large - small) e e^T, in which nothing cancels.
  const slope = radius > 0 ? (mean * spread - small) / (2 * radius) : 0;
  const major = radius + abs(half);
  const minor = radius > 0 ? (l21 * l21) / major : 0;
  const at = record(v);
  store<f64>(at, small + slope * (half > 0 ? major : minor), 16);
  store<f64>(at, slope * l21, 24);
  store<f64>(at, small + slope * (half > 0 ? minor : major), 32);
  store<f64>(at, mean / UNIT, 40);
}

/** The last point found: its cell, the weights of that cell's vertices 1 and 2, and its squared distance from it. */
let found = 0;
let weight1 = 0.0;
let weight2 = 0.0;
let gap = 0.0;

function after(k: i32): i32 {
  return k === 2 ? 0 : k + 1;
}

/** The outer side that meets an outer side (3 x cell + k) at its head, for `turn` 1, or at its tail, for 2. */
function nextOuterSide(side: i32, turn: i32): i32 {
  let cell = side / 3;
  let k = (side + turn) % 3;
  const pivot = cells[3 * cell + ((k + turn) % 3)];
  while (neighbours[3 * cell + k] !== NONE) {
    cell = neighbours[3 * cell + k];
    k = cells[3 * cell] === pivot ? 0 : cells[3 * cell + 1] === pivot ? 1 : 2;
    k = (k + 3 - turn) % 3;
  }
  return 3 * cell + k;
}

/** Follows the boundary from an outer side to the place nearest the point. True if the point is inside from there. */
function slide(side: i32, px: f64, py: f64): bool {
  for (let direction = 0, steps = 0; ; steps++) {
    const k = side % 3;
    const a = cells[side - k + after(k)];
    const b = cells[side - k + after(after(k))];
    const ex = coordinates[2 * b] - coordinates[2 * a];
    const ey = coordinates[2 * b + 1] - coordinates[2 * a + 1];
    const dx = px - coordinates[2 * a];
    const dy = py - coordinates[2 * a + 1];
    const along = (dx * ex + dy * ey) / (ex * ex + ey * ey);
    const turn = along > 1 ? 1 : along < 0 ? 2 : 0;
    if (turn !== 0 && turn + direction !== 3 && steps < walks.cellTotal) {
      side = nextOuterSide(side, (direction = turn));
      continue;
    }
    const t = min(max(along, 0), 1);
    found = side / 3;
    weight1 = k === 0 ? 1 - t : k === 1 ? 0 : t;
    weight2 = k === 0 ? t : k === 1 ? 1 - t : 0;
    gap = (dx - t * ex) * (dx - t * ex) + (dy - t * ey) * (dy - t * ey);
    return steps > 0 && ex * dy > ey * dx;
  }
}

/** Walks along the straight line to the point from the middle of `cell`, and round the boundary if that is in the way. */
function walk(cell: i32, px: f64, py: f64, mostSteps: i32): void {
  let sx = 0.0;
  let sy = 0.0;
  for (let steps = 0, detours = 0, aim = true; ; steps++) {
    const a = 2 * cells[3 * cell];
    const b = 2 * cells[3 * cell + 1];
    const c = 2 * cells[3 * cell + 2];
    const ax = coordinates[a] - px;
    const ay = coordinates[a + 1] - py;
    const bx = coordinates[b] - px;
    const by = coordinates[b + 1] - py;
    const cx = coordinates[c] - px;
    const cy = coordinates[c + 1] - py;
    const wa = bx * cy - by * cx;
    const wb = cx * ay - cy * ax;
    const wc = ax * by - ay * bx;
    const least = -ON_EDGE * abs(wa + wb + wc);
    if ((wa >= least && wb >= least && wc >= least) || steps >= mostSteps) {
      const total = max(wa, 0) + max(wb, 0) + max(wc, 0);
      found = cell;
      weight1 = total > 0 ? max(wb, 0) / total : 0;
      weight2 = total > 0 ? max(wc, 0) / total : 0;
      gap = steps >= mostSteps ? Infinity : 0;
      return;
    }
    if (steps > SHORT_WALK && reach === EVERYWHERE) walks.steps++;
    if (aim) {
      sx = ax + bx + cx;
      sy = ay + by + cy;
      aim = false;
    }
    // If the point is beyond two sides, the line decides by the hand on which it passes their common vertex.
    let k = wa < least ? 0 : wb < least ? 1 : 2;
    if (wa < least && wb < least) k = sx * cy > sy * cx ? 0 : 1;
    else if (wb < least && wc < least) k = sx * ay > sy * ax ? 1 : 2;
    else if (wc < least && wa < least) k = sx * by > sy * bx ? 2 : 0;
    const across = neighbours[3 * cell + k];
    if (across !== NONE) cell = across;
    else {
      if (!slide(3 * cell + k, px, py) || ++detours > 4) return;
      cell = found;
      aim = true;
    }
  }
}

/** For a mesh that is much coarser than the input, or stretched across it. True if a cell holds the point. */
function jump(cell: i32, px: f64, py: f64): bool {
  walk(cell, px, py, SHORT_WALK);
  if (gap === 0) return true;
  walk(changetype<Partition>(walks.partition).cellNear(px, py), px, py, walks.cellTotal);
  return gap === 0;
}

/** Finds the input cell that holds vertex v, or the nearest, starting from those of two vertices that can see it. */
export function locate(v: i32, near: i32, alsoNear: i32): void {
  const first = origin[near];
  const second = origin[alsoNear];
  const anyLength = walks.cellTotal + SHORT_WALK;
  if (!walks.partition && reach === EVERYWHERE && walks.steps >= <i64>PARTITION_COST * walks.cellTotal) {
    walks.partition = changetype<usize>(new Partition(coordinates, cells, walks.cellTotal));
  }
  if (!walks.partition || !jump(first, x(v), y(v))) walk(first, x(v), y(v), anyLength);
  if (gap > 0 && second !== first) {
    const firstGap = gap;
    walk(second, x(v), y(v), anyLength);
    if (gap > firstGap) walk(first, x(v), y(v), anyLength);
  }
  origin[v] = found;
}

/** Puts vertex v at a point off the curves, with the metric there. */
export function placeInside(v: i32, px: f64, py: f64, near: i32, alsoNear: i32): void {
  store<f64>(record(v), px);
  store<f64>(record(v), py, 8);
  locate(v, near, alsoNear);
  blendMetric(v, cells[3 * found], cells[3 * found + 1], cells[3 * found + 2], weight1, weight2);
}
