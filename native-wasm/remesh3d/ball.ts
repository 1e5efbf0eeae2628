/** The cells and vertices about a vertex. */
import { Column } from '../remesh/common/storage.ts';
import { Stack } from './containers.ts';
import {
  addressOf,
  CELL_BYTES,
  cellOf,
  cornerIn,
  distortionOf,
  hasVertex,
  isDeleted,
  markOf,
  newStamp,
  RIDGE,
  setStamp,
  Side,
  stampOf,
  twin,
  Vertex,
  VERTEX_BYTES,
  vertexAt,
} from './mesh.ts';
import { Zone } from './zones.ts';

function gatherLinked(v: Vertex, ball: Stack<Side>, stamp: u32): void {
  for (let at = v.cell, kept: usize = 0; at; at = load<usize>(at, 4)) {
    const cell = load<usize>(at);
    if (hasVertex(cell, v) && stampOf(cell) !== stamp) {
      setStamp(cell, stamp);
      ball.push(cornerIn(cell, v));
      kept = at;
    } else if (kept) store<usize>(kept, load<usize>(at, 4), 4);
    else v.cell = load<usize>(at, 4);
  }
}

/** Appends the corner at v of the cell beyond a side, if that is new. It has no branch, which could not be predicted. */
function reach(v: Vertex, side: Side, end: usize, stamp: u32): usize {
  const cell = cellOf(select(twin(side), side, twin(side) !== 0));
  const isNew = stampOf(cell) !== stamp;
  setStamp(cell, stamp);
  store<Side>(end, inline.always(cornerIn(cell, v)));
  return end + 4 * <usize>isNew;
}

/** Lists the corners that are at a vertex. */
export function gatherBall(v: Vertex, ball: Stack<Side>): void {
  const stamp = newStamp();
  ball.length = 0;
  if (v.kind >= RIDGE) {
    gatherLinked(v, ball, stamp);
    return;
  }
  setStamp(v.cell, stamp);
  ball.push(cornerIn(v.cell, v));
  for (let i = 0; i < ball.length; i++) {
    const side = ball[i];
    let end = ball.extend(3);
    end = inline.always(reach(v, side ^ 4, end, stamp));
    end = inline.always(reach(v, side ^ 8, end, stamp));
    ball.endAt(inline.always(reach(v, side ^ 12, end, stamp)));
  }
}

/** Lists the far ends of the edges at a vertex, and returns the stamp that they now bear. */
export function gatherNeighbours(ball: Stack<Side>, neighbours: Stack<Vertex>): u32 {
  const stamp = newStamp();
  neighbours.length = 0;
  let end = neighbours.extend(3 * ball.length);
  for (let i = 0; i < ball.length; i++) {
    for (let k: usize = 4, side = ball[i]; k < 16; k += 4) {
      const w = vertexAt(side ^ k);
      store<usize>(end, addressOf(w));
      end += 4 * <usize>(w.stamp !== stamp);
      w.stamp = stamp;
    }
  }
  neighbours.endAt(end);
  return stamp;
}

/** A labelled face that has both the ball's vertex and w, or 0. */
export function facetWith(ball: Stack<Side>, w: Vertex): Side {
  for (let i = 0; i < ball.length; i++) {
    const side = ball[i];
    if (!hasVertex(cellOf(side), w)) continue;
    for (let k: usize = 4; k < 16; k += 4) if (markOf(side ^ k) && vertexAt(side ^ k) !== w) return side ^ k;
  }
  return 0;
}

export function worstIn(sides: Stack<Side>): f64 {
  let worst = 0.0;
  for (let i = 0; i < sides.length; i++) worst = max(worst, distortionOf(cellOf(sides[i])));
  return worst;
}

/** The corners at a zone's vertex number i are tabled from starts[i] to starts[i + 1]. */
const starts = new Column<i32>();
const corners = new Column<usize>();

/** Vertices of other zones all count as one more, after its last. */
function placeIn(zone: Zone, v: Vertex): i32 {
  return <i32>(min(addressOf(v) - zone.verticesStart, zone.verticesEnd - zone.verticesStart) / VERTEX_BYTES);
}

/**
 * Tables the balls of all the vertices that a zone owns, which is several times quicker than gathering each. Any change
 * of cells spoils that.
 */
export function tableBalls(zone: Zone): void {
  const count = <i32>((zone.verticesEnd - zone.verticesStart) / VERTEX_BYTES) + 3;
  memory.fill(starts.reserve(count), 0, 4 * count);
  corners.reserve(4 * <i32>((zone.cellsEnd - zone.cellsStart) / CELL_BYTES));
  for (let cell = zone.cellsStart; cell < zone.cellsEnd; cell += CELL_BYTES) {
    if (isDeleted(cell)) continue;
    for (let side = cell; side < cell + 16; side += 4) starts[inline.always(placeIn(zone, vertexAt(side))) + 2] += 1;
  }
  for (let i = 2; i < count; i++) starts[i] += starts[i - 1];
  for (let cell = zone.cellsStart; cell < zone.cellsEnd; cell += CELL_BYTES) {
    if (isDeleted(cell)) continue;
    for (let side = cell; side < cell + 16; side += 4) {
      const next = inline.always(placeIn(zone, vertexAt(side))) + 1;
      corners[starts[next]] = side;
      starts[next] += 1;
    }
  }
}

export function tabledBall(zone: Zone, v: Vertex, ball: Stack<Side>): void {
  const place = placeIn(zone, v);
  ball.length = 0;
  for (let i = starts[place], end = starts[place + 1]; i < end; i++) ball.push(corners[i]);
}
