/**
 * Collapses short edges. Vertex a goes, and b takes over its cells; if both are equally free, they meet half way.
 *
 *     \   c   /          \ c /
 *      \ / \ /            \|/
 *     --a---b--    =>    --b--
 *      / \ / \            /|\
 *     /   d   \          / d \
 */
import { FAR_SHORT } from '../common/schedule.ts';
import { List } from '../common/storage.ts';
import { placeInside } from './background.ts';
import { bend, endParameter, placeOnCurve } from './curves.ts';
import { edgeLength, mayBeShorter, quality } from './measure.ts';
import {
  beginSweep,
  changedIn,
  copyPoint,
  cornerOf,
  deleteCell,
  FIXED,
  FREE,
  freedom,
  gatherBall,
  head,
  isDeleted,
  join,
  markedIn,
  newMark,
  next,
  NONE,
  parameter,
  previous,
  sweep,
  tail,
  touchBall,
  track,
  twin,
  valence,
  vertexAt,
  vertexEnd,
  x,
  y,
  zonesAt,
} from './mesh.ts';
import { findCells, given } from './zones.ts';

/** A collapse may leave a cell poorer than POOR only if it has this share of the worst quality there before. */
const POOR = 0.3;
const POOR_LOSS = 0.7;

const ballA = new List();
const ballB = new List();

/** Whether the cells of a ball that survive are acceptable with their centre at vertex p. */
function fits(ball: List, other: i32, p: i32, longest: f64): bool {
  for (let i = 0; i < ball.length; i++) {
    const corner = ball[i];
    const from = tail(corner);
    const to = head(corner);
    if (from === other || to === other) continue;
    const shape = quality(p, from, to);
    if (!(shape > 0) || (shape < POOR && shape < POOR_LOSS * worstQuality(ball))) return false;
    if (isStretched(vertexAt[corner], p, from, longest)) return false;
    if (
      (twin[next(corner)] === NONE || vertexAt[twin[next(corner)]] === other) &&
      isStretched(vertexAt[corner], p, to, longest)
    )
      return false;
  }
  return true;
}

/** Whether the edge to a neighbour becomes too long if vertex v goes to p. */
export function isStretched(v: i32, p: i32, neighbour: i32, longest: f64): bool {
  const length = edgeLength(p, neighbour);
  return length > longest && length > 1.02 * edgeLength(v, neighbour);
}

export function worstQuality(ball: List): f64 {
  let worst = 1.0;
  for (let i = 0; i < ball.length; i++) worst = min(worst, quality(vertexAt[ball[i]], tail(ball[i]), head(ball[i])));
  return worst;
}

/** Whether the facets at a sliding vertex, but for that to `other`, keep to their curve with the vertex at s. */
export function followsCurve(ball: List, other: i32, s: f64): bool {
  for (let i = 0; i < 2 * ball.length; i++) {
    const corner = ball[i >> 1];
    const leaving = (i & 1) === 0;
    const side = leaving ? previous(corner) : next(corner);
    if (track[side] === NONE || (leaving ? head(side) : tail(side)) === other) continue;
    const far = endParameter(side, leaving);
    const now = parameter[vertexAt[corner]];
    if ((far - s) * (far - now) <= 0) return false;
    const bent = bend(track[side] >> 1, s, far);
    if (bent > 1 && bent > bend(track[side] >> 1, now, far)) return false;
  }
  return true;
}

/** Whether a and b share only the neighbours opposite their edge. Off the curves, positive areas imply this. */
function keepsTopology(side: i32, a: i32, b: i32): bool {
  const mark = newMark();
  for (let i = 0; i < ballB.length; i++) markedIn[tail(ballB[i])] = markedIn[head(ballB[i])] = mark;
  markedIn[a] = markedIn[b] = markedIn[vertexAt[side]] = 0;
  if (twin[side] !== NONE) markedIn[vertexAt[twin[side]]] = 0;
  for (let i = 0; i < ballA.length; i++) {
    const corner = ballA[i];
    if (markedIn[tail(corner)] === mark || markedIn[head(corner)] === mark) return false;
    if (track[next(corner)] !== NONE && track[previous(corner)] !== NONE) return false;
  }
  return true;
}

/** Deletes the cell of a side that has shrunk to a point, and joins its other two sides. */
function closeUp(side: i32, a: i32, b: i32): void {
  const goes = tail(side) === a ? previous(side) : next(side);
  const stays = tail(side) === a ? next(side) : previous(side);
  const heir = twin[goes];
  const apex = vertexAt[side];
  join(heir, twin[stays], track[stays]);
  cornerOf[apex] = tail(heir) === apex ? next(heir) : previous(heir);
  cornerOf[b] = tail(heir) === apex ? previous(heir) : next(heir);
  valence[apex] -= 1;
  valence[b] -= 2;
  deleteCell(side >> 2);
}

function merge(side: i32, a: i32, b: i32): void {
  const other = twin[side];
  touchBall(ballA);
  valence[b] += valence[a];
  zonesAt[b] |= zonesAt[a];
  closeUp(side, a, b);
  if (other !== NONE) closeUp(other, a, b);
  for (let i = 0; i < ballA.length; i++) if (vertexAt[ballA[i]] === a) vertexAt[ballA[i]] = b;
  cornerOf[a] = NONE;
}

function mayGo(v: i32, side: i32): bool {
  return freedom[v] === FREE || (freedom[v] !== FIXED && track[side] !== NONE);
}

function collapseHalfWay(side: i32, longest: f64): bool {
  const a = tail(side);
  const b = head(side);
  const p = vertexEnd;
  gatherBall(a, ballA);
  gatherBall(b, ballB);
  if (track[side] === NONE) placeInside(p, (x(a) + x(b)) / 2, (y(a) + y(b)) / 2, a, b);
  else {
    const s = (parameter[a] + parameter[b]) / 2;
    if (!keepsTopology(side, a, b) || !followsCurve(ballA, b, s) || !followsCurve(ballB, a, s)) return false;
    placeOnCurve(p, freedom[a], s);
  }
  if (!fits(ballA, b, p, longest) || !fits(ballB, a, p, longest)) return false;
  copyPoint(p, b);
  touchBall(ballB);
  merge(side, a, b);
  return true;
}

function collapseOnto(side: i32, ontoHead: bool, longest: f64): bool {
  const a = ontoHead ? tail(side) : head(side);
  const b = ontoHead ? head(side) : tail(side);
  if (!mayGo(a, side)) return false;
  gatherBall(a, ballA);
  if (track[side] !== NONE) {
    gatherBall(b, ballB);
    if (!keepsTopology(side, a, b) || !followsCurve(ballA, b, endParameter(side, ontoHead))) return false;
  }
  if (!fits(ballA, b, b, longest)) return false;
  merge(side, a, b);
  return true;
}

/** Makes no edge longer than `longest` and no poor cell, unless they were so before. */
export function collapseEdge(side: i32, longest: f64): bool {
  if (mayGo(tail(side), side) && mayGo(head(side), side) && collapseHalfWay(side, longest)) return true;
  return collapseOnto(side, true, longest) || collapseOnto(side, false, longest);
}

export let shortestLength = 0.0;

/** The shortest side of which an end may go. Also sets `shortestLength`, which is infinite if there is none. */
export function shortestSide(cell: i32): i32 {
  let shortest = 4 * cell;
  shortestLength = Infinity;
  for (let side = 4 * cell; side < 4 * cell + 3; side++) {
    const length = edgeLength(tail(side), head(side));
    if (length < shortestLength && (mayGo(tail(side), side) || mayGo(head(side), side))) {
      shortest = side;
      shortestLength = length;
    }
  }
  return shortest;
}

/** Whether an operation of this sweep has reached both ends. */
export function isFresh(side: i32): bool {
  return changedIn[tail(side)] === sweep && changedIn[head(side)] === sweep;
}

export let farCollapses = 0;

function mayBeShort(cell: i32): bool {
  const a = vertexAt[4 * cell];
  const b = vertexAt[4 * cell + 1];
  const c = vertexAt[4 * cell + 2];
  return mayBeShorter(a, b, c, given.limit);
}

function collapseCell(cell: i32, shorterThan: f64, longest: f64): bool {
  if (isDeleted(cell)) return false;
  const side = shortestSide(cell);
  if (shortestLength >= shorterThan || isFresh(side) || !collapseEdge(side, longest)) return false;
  if (shortestLength < FAR_SHORT) farCollapses++;
  return true;
}

let lastSweep = 0;
let lastLimit = 0.0;

export function collapseSweep(shorterThan: f64, longest: f64): i32 {
  const since = shorterThan > lastLimit ? 0 : lastSweep;
  lastSweep = beginSweep();
  lastLimit = shorterThan;
  let collapses = 0;
  given.limit = shorterThan;
  const cells = findCells(since, mayBeShort);
  for (let i = 0; i < cells.length; i++) if (collapseCell(cells[i], shorterThan, longest)) collapses++;
  return collapses;
}
