/**
 * Improves the worst cells by their exact quality, which smoothing and swapping only approximate: tries the swaps of
 * each, and then searches for better places for its vertices.
 */
import { Column, List } from '../common/storage.ts';
import { LONG, LONGEST_MADE, SHORT } from '../common/schedule.ts';
import { placeInside } from './background.ts';
import { followsCurve } from './collapse.ts';
import { endParameter, placeOnCurve } from './curves.ts';
import { cellQuality, edgeLength, quality } from './measure.ts';
import {
  beginSweep,
  cellCount,
  copyPoint,
  FIXED,
  FREE,
  freedom,
  gatherBall,
  head,
  next,
  NONE,
  parameter,
  previous,
  tail,
  touchBall,
  track,
  twin,
  vertexAt,
  vertexEnd,
  x,
  y,
} from './mesh.ts';
import { flip } from './swap.ts';
import { findCells, given } from './zones.ts';

/** Cells better than this are left alone, and so are all but the worst in WORST_OF, beyond the first few. */
const GOOD = 0.8;
const WORST_OF = 400;
const FEW = 40;
const BINS = 100;
/** A change has to gain this factor. */
const GAIN = 1.003;
/** An edge may leave the unit range by 1% for this many percent of quality. */
const PRICE = 2.0;
/** The search tries moves from the first of these shares of an edge down to the second. */
const LONGEST_MOVE = 0.24;
const SHORTEST_MOVE = 0.005;

const ball = new List();
const histogram = new Column<i32>();

/** How far an edge is from being a unit edge: 1 if it is one. */
function misfit(a: i32, b: i32): f64 {
  const length = edgeLength(a, b);
  return max(max(length / LONG, SHORT / length), 1);
}

function improveBySwap(side: i32): bool {
  if (track[side] !== NONE) return false;
  const a = tail(side);
  const b = head(side);
  const c = vertexAt[side];
  const d = vertexAt[twin[side]];
  const after = min(quality(c, a, d), quality(d, b, c));
  if (!(after > GAIN * min(quality(c, a, b), quality(d, b, a)) * max(misfit(c, d) / misfit(a, b), 1))) return false;
  flip(side);
  return true;
}

/** The worst quality in the ball with its centre at vertex p, or anything up to `toBeat` if it is no better. */
function merit(p: i32, toBeat: f64): f64 {
  let worst = 1.0;
  for (let i = 0; i < ball.length && worst > toBeat; i++) worst = min(worst, quality(p, tail(ball[i]), head(ball[i])));
  return worst;
}

/** The sum of the misfits of the ball's edges with its centre at vertex p. */
function ballMisfit(p: i32): f64 {
  let sum = 0.0;
  for (let i = 0; i < ball.length; i++) {
    sum += misfit(p, tail(ball[i])) - 1;
    if (twin[next(ball[i])] === NONE) sum += misfit(p, head(ball[i])) - 1;
  }
  return sum;
}

function longestEdge(p: i32): f64 {
  let longest = 0.0;
  for (let i = 0; i < ball.length; i++)
    longest = max(longest, max(edgeLength(p, tail(ball[i])), edgeLength(p, head(ball[i]))));
  return longest;
}

/** Puts the trial vertex a share of the way from v along a side that begins or ends there. */
function tryAlong(v: i32, side: i32, share: f64): bool {
  const leaving = tail(side) === v;
  if (freedom[v] === FREE) {
    const w = head(side);
    if (leaving) placeInside(vertexEnd, x(v) + share * (x(w) - x(v)), y(v) + share * (y(w) - y(v)), v, w);
    return leaving;
  }
  if (track[side] === NONE) return false;
  const s = parameter[v] + share * (endParameter(side, leaving) - parameter[v]);
  if (!followsCurve(ball, NONE, s)) return false;
  placeOnCurve(vertexEnd, freedom[v], s);
  return true;
}

function improveByMove(v: i32): bool {
  if (freedom[v] === FIXED) return false;
  gatherBall(v, ball);
  const start = merit(v, 0);
  let best = start;
  for (let share = LONGEST_MOVE; share > SHORTEST_MOVE; share /= 2) {
    for (let i = 0; i < 2 * ball.length; i++) {
      if (!tryAlong(v, i & 1 ? next(ball[i >> 1]) : previous(ball[i >> 1]), share)) continue;
      const trial = merit(vertexEnd, GAIN * best);
      if (!(trial > GAIN * best) || longestEdge(vertexEnd) > max(LONGEST_MADE, longestEdge(v))) continue;
      if (trial < best * (1 + PRICE * (ballMisfit(vertexEnd) - ballMisfit(v)))) continue;
      best = trial;
      copyPoint(vertexEnd, v);
    }
  }
  if (best > start) touchBall(ball);
  return best > start;
}

function improve(cell: i32): bool {
  for (let side = 4 * cell; side < 4 * cell + 3; side++) if (improveBySwap(side)) return true;
  let moved = false;
  for (let corner = 4 * cell; corner < 4 * cell + 3; corner++) if (improveByMove(vertexAt[corner])) moved = true;
  return moved;
}

function isPoor(cell: i32): bool {
  return cellQuality(cell) < given.limit;
}

function findThreshold(poor: List): f64 {
  histogram.reserve(BINS + 1);
  for (let i = 0; i < poor.length; i++) histogram[<i32>min(BINS * cellQuality(poor[i]), BINS)] += 1;
  let bin = 0;
  for (let count = 0; bin < BINS && count < FEW + cellCount / WORST_OF; bin++) count += histogram[bin];
  return min(<f64>bin / BINS, GOOD);
}

let lastSweep = 0;
let threshold = GOOD;

export function polishSweep(): i32 {
  const since = lastSweep;
  lastSweep = beginSweep();
  given.limit = threshold;
  const poor = findCells(since, isPoor);
  if (since === 0) threshold = findThreshold(poor);
  let changes = 0;
  for (let i = 0; i < poor.length; i++) if (cellQuality(poor[i]) < threshold && improve(poor[i])) changes++;
  return changes;
}
