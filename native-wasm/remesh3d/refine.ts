/** Chooses the edges to split: those that are too long, or that cut too far across a curved surface. */
import { deferred, firstZone, inherited, isLeaf } from '../remesh/common/crew.ts';
import { commonBytes } from '../remesh/common/storage.ts';
import { Stack } from './containers.ts';
import { NONE } from './input.ts';
import { edgeHead, edgeLength, edgeTail, extremeEdge } from './measure.ts';
import {
  addressOf,
  asVertex,
  Cell,
  CELL_BYTES,
  cellOf,
  hasFacet,
  hasVertex,
  isDeleted,
  markOf,
  patchOf,
  pendingOf,
  setPending,
  Side,
  takePending,
  TO_SPLIT,
  Vertex,
  vertexAt,
} from './mesh.ts';
import { chainFrom, ridgeEdgeStrain } from './ridges.ts';
import { FITTED, PLANE, typeOf } from './shapes.ts';
import { splitEdge } from './split.ts';
import { sideStrain, slackestEdge } from './strain.ts';
import { given, sweep } from './sweeps.ts';
import { hasRoom, wasBlocked, whole, zoneAt } from './zones.ts';

/** Shorter edges are not split for the sake of a surface: there would be no end to it at a tip, or in noise. */
const SHORTEST_FOR_SHAPE = 0.02;
const SHORTEST_FOR_FIT = 0.25;
/** Edges are split longest first, by classes, and within a class in the order of their cells. */
const CLASSES = 24;
const CLASSES_PER_DOUBLING = 4.0;

const waiting = new Array<Stack<usize>>(CLASSES);
for (let i = 0; i < CLASSES; i++) waiting[i] = new Stack<usize>();

/** The classes in which the last sweep split an edge, as bits. */
const classesSplit = commonBytes(4);

/** The length of the longest of those edges, to within a class. */
export function longestSplit(longerThan: f64): f64 {
  const classes = load<i32>(classesSplit);
  return classes ? longerThan * 2 ** ((31 - clz(classes)) / CLASSES_PER_DOUBLING) : 0;
}

function enqueue(cell: Cell, a: Vertex, b: Vertex, rank: i32): void {
  const list = waiting[min(max(rank, 0), CLASSES - 1)];
  list.push(cell);
  list.push(addressOf(a));
  list.push(addressOf(b));
}

/** Queues an edge of a facet that does not follow its patch or ridge. */
function enqueueStrained(side: Side): bool {
  const shortest = typeOf(patchOf(markOf(side))) === FITTED ? SHORTEST_FOR_FIT : SHORTEST_FOR_SHAPE;
  let curved = 0;
  for (let k: usize = 4; k < 16; k += 4) {
    if (vertexAt(side ^ k).adrift) return false;
    if (vertexAt(side ^ k).curved) curved++;
  }
  if (curved < 2) return false;
  const slackest: usize = sideStrain(side) > 1 ? 4 * <usize>slackestEdge + 4 : 0;
  for (let k: usize = 4; k < 16; k += 4) {
    const next = k === 12 ? <usize>4 : k + 4;
    const a = vertexAt(side ^ next);
    const b = vertexAt(side ^ k ^ next);
    const chain = chainFrom(a, b);
    if (k !== slackest && (chain === NONE || ridgeEdgeStrain(a, b, chain) <= 1)) continue;
    if (edgeLength(a, b) < shortest) continue;
    enqueue(cellOf(side), a, b, 1);
    return true;
  }
  return false;
}

function enqueueCell(cell: Cell, longerThan: f64): void {
  for (let side = cell; side < cell + 16; side += 4) if (markOf(side) && enqueueStrained(side)) return;
  const length = extremeEdge(cell, true);
  if (length <= longerThan) return;
  const rank = <i32>(CLASSES_PER_DOUBLING * Math.log2(length / longerThan));
  enqueue(cell, vertexAt(edgeTail), vertexAt(edgeHead), rank);
}

function enqueueWalls(cell: Cell, longerThan: f64): void {
  for (let side = cell; side < cell + 16; side += 4) {
    if (!markOf(side) || typeOf(patchOf(markOf(side))) === PLANE || enqueueStrained(side)) continue;
    let longest = longerThan;
    let tail: Side = 0;
    let head: Side = 0;
    for (let k: usize = 4; k < 16; k += 4) {
      const next = k === 12 ? <usize>4 : k + 4;
      const length = edgeLength(vertexAt(side ^ k), vertexAt(side ^ next));
      if (length <= longest) continue;
      longest = length;
      tail = side ^ k;
      head = side ^ next;
    }
    if (tail)
      enqueue(cell, vertexAt(tail), vertexAt(head), <i32>(CLASSES_PER_DOUBLING * Math.log2(longest / longerThan)));
  }
}

function splitWaiting(): i32 {
  for (let child = 0; !isLeaf && child < 2; child++) {
    const left = inherited(child);
    for (let at = 0; at < left.length; at += 4)
      enqueue(left[at], asVertex(left[at + 1]), asVertex(left[at + 2]), left[at + 3]);
  }
  let count = 0;
  for (let rank = CLASSES - 1; rank >= 0; rank--) {
    const list = waiting[rank];
    const before = count;
    for (let at = 0; at < list.length; at += 3) {
      const cell = list[at];
      const a = asVertex(list[at + 1]);
      const b = asVertex(list[at + 2]);
      wasBlocked();
      if (!hasRoom() && !isDeleted(cell)) setPending(cell, pendingOf(cell) | TO_SPLIT);
      else if (hasVertex(cell, a) && hasVertex(cell, b) && splitEdge(cell, a, b, false)) count++;
      else if (wasBlocked()) {
        for (let i = 0; i < 3; i++) deferred().push(<i32>list[at + i]);
        deferred().push(rank);
      }
    }
    list.length = 0;
    if (count > before) atomic.or<i32>(classesSplit, 1 << rank);
  }
  return count;
}

function splitInReach(): i32 {
  const zone = zoneAt(firstZone);
  for (let cell = zone.cellsStart; isLeaf && cell < zone.cellsEnd; cell += CELL_BYTES) {
    if (takePending(cell, TO_SPLIT)) enqueueCell(cell, given.threshold);
  }
  return splitWaiting();
}

function splitWallsInReach(): i32 {
  const zone = zoneAt(firstZone);
  for (let cell = zone.cellsStart; isLeaf && cell < zone.cellsEnd; cell += CELL_BYTES) {
    if (!isDeleted(cell) && hasFacet(cell)) enqueueWalls(cell, given.threshold);
  }
  return splitWaiting();
}

function splitBy(work: () => i32, longerThan: f64): i32 {
  whole.sweep++;
  given.threshold = longerThan;
  store<i32>(classesSplit, 0);
  return sweep(work);
}

export function splitSweep(longerThan: f64): i32 {
  return splitBy(splitInReach, longerThan);
}

/** Splits only the edges of curved facets. */
export function splitWalls(longerThan: f64): i32 {
  return splitBy(splitWallsInReach, longerThan);
}
