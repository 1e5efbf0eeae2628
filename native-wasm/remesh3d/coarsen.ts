/** Chooses the edges to collapse. */
import { deferred, firstZone, inherited, isLeaf } from '../remesh/common/crew.ts';
import { Column } from '../remesh/common/storage.ts';
import { gatherBall, gatherNeighbours } from './ball.ts';
import { collapseEdge } from './collapse.ts';
import { Stack } from './containers.ts';
import { edgeHead, edgeLength, edgeTail, extremeEdge } from './measure.ts';
import { addressOf, asVertex, CELL_BYTES, Side, takePending, TO_COLLAPSE, Vertex, vertexAt } from './mesh.ts';
import { given, sweep } from './sweeps.ts';
import { owns, requires, wasBlocked, whole, zoneAt } from './zones.ts';

/** Edges are collapsed shortest first, by classes. */
const CLASSES = 4;
const MOST_TRIES = 4;
/** The distortion that coarsening may leave. Swaps and smoothing follow. */
export const TOLERATED = 6.0;

const waiting = new Array<Stack<Vertex>>(CLASSES);
for (let i = 0; i < CLASSES; i++) waiting[i] = new Stack<Vertex>();
const ball = new Stack<Side>();
const around = new Stack<Vertex>();
const lengths = new Column<f64>();

/** Tries the short edges at a vertex, from the shortest on. A vertex has one turn in each sweep. */
function collapseAt(v: Vertex, shorterThan: f64, longest: f64): bool {
  if (!requires(owns(v)) || !v.cell || v.triedIn === whole.sweep) return false;
  gatherBall(v, ball);
  gatherNeighbours(ball, around);
  lengths.reserve(around.length);
  for (let i = 0; i < around.length; i++)
    lengths[i] = around[i].triedIn === whole.sweep ? Infinity : edgeLength(v, around[i]);
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    let best = 0;
    for (let i = 1; i < around.length; i++) if (lengths[i] < lengths[best]) best = i;
    if (lengths[best] >= shorterThan) break;
    const w = around[best];
    if (!requires(owns(w))) return false;
    if (collapseEdge(v, w, longest, TOLERATED)) {
      v.triedIn = w.triedIn = whole.sweep;
      return true;
    }
    lengths[best] = Infinity;
  }
  v.triedIn = whole.sweep;
  return false;
}

function findShortEdges(shorterThan: f64): void {
  const zone = zoneAt(firstZone);
  for (let cell = zone.cellsStart; cell < zone.cellsEnd; cell += CELL_BYTES) {
    if (!takePending(cell, TO_COLLAPSE)) continue;
    const length = extremeEdge(cell, false);
    if (length >= shorterThan) continue;
    const list = waiting[<i32>((CLASSES * length) / shorterThan)];
    list.push(vertexAt(edgeTail));
    list.push(vertexAt(edgeHead));
  }
}

function collapseInReach(): i32 {
  if (isLeaf) findShortEdges(given.threshold);
  for (let child = 0; !isLeaf && child < 2; child++) {
    const left = inherited(child);
    for (let at = 0; at < left.length; at += 2) waiting[left[at]].push(asVertex(left[at + 1]));
  }
  let count = 0;
  for (let rank = 0; rank < CLASSES; rank++) {
    const list = waiting[rank];
    for (let i = 0; i < list.length; i++) {
      if (collapseAt(list[i], given.threshold, given.longest)) count++;
      if (!wasBlocked()) continue;
      deferred().push(rank);
      deferred().push(<i32>addressOf(list[i]));
    }
    list.length = 0;
  }
  return count;
}

export function collapseSweep(shorterThan: f64, longest: f64): i32 {
  whole.sweep++;
  given.threshold = shorterThan;
  given.longest = longest;
  return sweep(collapseInReach);
}
