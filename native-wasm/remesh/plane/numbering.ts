/**
 * Numbers the cells cluster by cluster, each grown breadth first from the oldest place on the front, and the vertices
 * as the cells meet them. Unlike a space-filling curve, this follows the connections, so stretching does not harm it.
 */
import { Column, List, reserveSpare } from '../common/storage.ts';
import {
  cellEnd,
  changedIn,
  cornerOf,
  freedom,
  isDeleted,
  NONE,
  origin,
  parameter,
  points,
  resize,
  track,
  twin,
  valence,
  vertexAt,
  vertexEnd,
} from './mesh.ts';
import { assignZones } from './zones.ts';

const CLUSTER = 128;

/** New number to old, and old to new. */
const cellOrder = new Column<i32>();
const cellNumber = new Column<i32>();
const vertexOrder = new Column<i32>();
const vertexNumber = new Column<i32>();
const front = new List();

/** Numbers a cluster from `first` on and returns the next free number. */
function growCluster(seed: i32, first: i32): i32 {
  let count = first;
  cellNumber[seed] = count;
  cellOrder[count++] = seed;
  for (let i = first; i < count; i++) {
    for (let side = 4 * cellOrder[i], end = side + 3; side < end; side++) {
      const across = twin[side] >> 2;
      if (across === NONE || cellNumber[across] !== NONE) continue;
      if (count - first >= CLUSTER) front.push(across);
      else {
        cellNumber[across] = count;
        cellOrder[count++] = across;
      }
    }
  }
  return count;
}

function orderCells(): i32 {
  memory.fill(cellNumber.reserve(vertexAt.capacity), 0xff, <usize>cellEnd * 4);
  cellOrder.reserve(vertexAt.capacity);
  let count = 0;
  for (let seed = 0; seed < cellEnd; seed++) {
    if (isDeleted(seed) || cellNumber[seed] !== NONE) continue;
    front.length = 0;
    front.push(seed);
    for (let i = 0; i < front.length; i++) if (cellNumber[front[i]] === NONE) count = growCluster(front[i], count);
  }
  return count;
}

/** Rewrites a cell that has moved to its new place, and returns the next free vertex number. */
function relink(cell: i32, vertices: i32): i32 {
  for (let corner = 4 * cell; corner < 4 * cell + 3; corner++) {
    const v = vertexAt[corner];
    if (vertexNumber[v] === NONE) {
      cornerOf[vertices] = corner;
      vertexOrder[vertices] = v;
      vertexNumber[v] = vertices++;
    }
    vertexAt[corner] = vertexNumber[v];
    const other = twin[corner];
    if (other !== NONE) twin[corner] = 4 * cellNumber[other >> 2] + (other & 3);
  }
  return vertices;
}

export function renumber(): void {
  reserveSpare(<u64>points.capacity * points.stride * sizeof<f64>());
  const cells = orderCells();
  vertexAt.gather(cellOrder, cells);
  twin.gather(cellOrder, cells);
  track.gather(cellOrder, cells);

  memory.fill(vertexNumber.reserve(points.capacity), 0xff, <usize>vertexEnd * 4);
  vertexOrder.reserve(points.capacity);
  let vertices = 0;
  for (let cell = 0; cell < cells; cell++) vertices = relink(cell, vertices);
  points.gather(vertexOrder, vertices);
  freedom.gather(vertexOrder, vertices);
  parameter.gather(vertexOrder, vertices);
  origin.gather(vertexOrder, vertices);
  valence.gather(vertexOrder, vertices);
  changedIn.gather(vertexOrder, vertices);
  resize(vertices, cells);
  assignZones();
}
