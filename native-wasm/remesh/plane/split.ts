/** Splits long edges. */
import { FAR_LONG } from '../common/schedule.ts';
import { placeInside } from './background.ts';
import { insert, obstacle } from './cavity.ts';
import { endParameter, isStraight, isTooBent, placeOnCurve } from './curves.ts';
import { edgeLength, mayBeLonger, squareAt } from './measure.ts';
import {
  beginSweep,
  cellCount,
  cellEnd,
  changedIn,
  hasChanged,
  head,
  isDeleted,
  NONE,
  sweep,
  tail,
  track,
  twin,
  vertexAt,
  vertexEnd,
  x,
  y,
} from './mesh.ts';
import { findCells, given } from './zones.ts';

/** Curves that lie within each other's bulge are split in turn, to this depth. */
const MOST_OBSTACLES = 8;

let mostCells = 0;
export let isFull = false;
export let farSplits = 0;

export function limitCells(count: i32): void {
  mostCells = count;
}

/** The share of the way from a to b at which `part` of the metric length lies, if sizes vary geometrically. */
function cut(a: i32, b: i32, part: f64): f64 {
  const dx = x(b) - x(a);
  const dy = y(b) - y(a);
  const ratio = sqrt(squareAt(b, dx, dy) / squareAt(a, dx, dy));
  if (!(abs(ratio - 1) > 0.05 && ratio > 0 && isFinite(ratio))) return part;
  return min(max(Math.log(1 + part * (ratio - 1)) / Math.log(ratio), 0.2), 0.8);
}

function splitFacet(side: i32, t: f64, depth: i32): bool {
  const curve = track[side] >> 1;
  const from = endParameter(side, false);
  placeOnCurve(vertexEnd, curve, from + t * (endParameter(side, true) - from));
  if (insert(side, true)) return true;
  // The facet in the way may itself stand for a curve that leaves room. This one then gets its turn in the next sweep.
  if (obstacle === NONE || depth === MOST_OBSTACLES || isStraight(curve) || isStraight(track[obstacle] >> 1))
    return false;
  const a = tail(side);
  const b = head(side);
  const c = vertexAt[side];
  if (!splitFacet(obstacle, 0.5, depth + 1)) return false;
  changedIn[a] = changedIn[b] = changedIn[c] = sweep;
  return true;
}

export function splitEdge(side: i32, length: f64): bool {
  if (cellCount >= mostCells) {
    isFull = true;
    return false;
  }
  const a = tail(side);
  const b = head(side);
  if (track[side] !== NONE) {
    // Both parts of a facet are to hold a whole number of unit edges.
    const units = max(nearest(length), 2);
    return splitFacet(side, isTooBent(side) ? 0.5 : cut(a, b, floor(units / 2) / units), 0);
  }
  const t = cut(a, b, 0.5);
  placeInside(vertexEnd, x(a) + t * (x(b) - x(a)), y(a) + t * (y(b) - y(a)), a, b);
  return insert(side, false);
}

export let longestLength = 0.0;

/** Also sets `longestLength`. */
export function longestSide(cell: i32): i32 {
  let longest = 4 * cell;
  longestLength = 0;
  for (let side = 4 * cell; side < 4 * cell + 3; side++) {
    const length = edgeLength(tail(side), head(side));
    if (length > longestLength) {
      longest = side;
      longestLength = length;
    }
  }
  return longest;
}

function mayBeLong(cell: i32): bool {
  const a = vertexAt[4 * cell];
  const b = vertexAt[4 * cell + 1];
  const c = vertexAt[4 * cell + 2];
  return mayBeLonger(a, b, c, given.limit);
}

function splitCell(cell: i32, longerThan: f64): bool {
  if (isDeleted(cell) || hasChanged(cell, sweep)) return false;
  let side = longestSide(cell);
  let length = longestLength;
  if (length <= longerThan) return false;
  // Splitting any but the longest edge of a cell makes slivers, so the path of ever longer edges is followed.
  while (twin[side] !== NONE) {
    const across = twin[side] >> 2;
    if (hasChanged(across, sweep)) return false;
    const longer = longestSide(across);
    if (longestLength <= 1.1 * length) break;
    side = longer;
    length = longestLength;
  }
  if (!splitEdge(side, length)) return false;
  if (length > FAR_LONG) farSplits++;
  return true;
}

let lastSweep = 0;
let lastLimit = 0.0;

/** Splits no cell twice. */
export function splitSweep(longerThan: f64): i32 {
  const since = longerThan < lastLimit ? 0 : lastSweep;
  lastSweep = beginSweep();
  lastLimit = longerThan;
  let splits = 0;
  given.limit = longerThan;
  const cells = findCells(since, mayBeLong);
  for (let i = 0; i < cells.length; i++) if (splitCell(cells[i], longerThan)) splits++;
  return splits;
}

export function splitBoundarySweep(longerThan: f64): i32 {
  beginSweep();
  let splits = 0;
  for (let cell = 0, end = cellEnd; cell < end; cell++) {
    for (let side = 4 * cell; side < 4 * cell + 3; side++) {
      if (track[side] === NONE || twin[side] > side || isDeleted(cell)) continue;
      const length = edgeLength(tail(side), head(side));
      if ((length > longerThan || isTooBent(side)) && splitEdge(side, length)) splits++;
    }
  }
  return splits;
}
