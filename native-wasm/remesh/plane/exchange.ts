/** Builds the working mesh from the input, and packs it for the caller at the end. */
import { Column } from '../common/storage.ts';
import { blendMetric, cells, coordinates, locate, neighbours } from './background.ts';
import { firstNode, lastNode, nodeAt } from './curves.ts';
import {
  cellCount,
  cellEnd,
  cornerOf,
  FIXED,
  FREE,
  freedom,
  head,
  isDeleted,
  join,
  NONE,
  origin,
  parameter,
  points,
  resize,
  tail,
  track,
  twin,
  valence,
  vertexAt,
  vertexEnd,
  x,
  y,
} from './mesh.ts';
import { assignZones } from './zones.ts';

/** In and out. The other results replace the input in the background's columns. */
export const cellLabels = new Column<i32>();
/** Out: two vertices and the curve. */
export const facets = new Column<i32>(3);

function loadCell(cell: i32): void {
  for (let k = 0; k < 3; k++) {
    const corner = 4 * cell + k;
    const v = cells[3 * cell + k];
    const across = neighbours[3 * cell + k];
    vertexAt[corner] = v;
    cornerOf[v] = corner;
    origin[v] = cell;
    valence[v] += 1;
    track[corner] = NONE;
    if (across === NONE) twin[corner] = NONE;
    else
      twin[corner] = 4 * across + (neighbours[3 * across] === cell ? 0 : neighbours[3 * across + 1] === cell ? 1 : 2);
  }
  vertexAt[4 * cell + 3] = cellLabels[cell];
}

function loadCurve(curve: i32): void {
  const last = lastNode(curve);
  for (let at = firstNode(curve); at <= last; at++) {
    const node = nodeAt(at);
    const v = <i32>node.vertex;
    freedom[v] = at === firstNode(curve) || at === last ? FIXED : curve;
    parameter[v] = node.parameter;
    if (at === last) break;
    const side = <i32>node.side + <i32>node.side / 3;
    join(side, twin[side], 2 * curve + (tail(side) === v ? 0 : 1));
  }
}

export function loadMesh(vertexCount: i32, inputCells: i32, curveCount: i32): void {
  resize(vertexCount, inputCells);
  for (let v = 0; v < vertexCount; v++) {
    points[6 * v] = coordinates[2 * v];
    points[6 * v + 1] = coordinates[2 * v + 1];
    freedom[v] = FREE;
    blendMetric(v, v, v, v, 0, 0);
  }
  for (let cell = 0; cell < cellCount; cell++) loadCell(cell);
  for (let curve = 0; curve < curveCount; curve++) loadCurve(curve);
  assignZones();
}

/** Returns their count. The columns that only the working mesh needs now take the new numbers. */
function packVertices(): i32 {
  for (let v = 0; v < vertexEnd; v++) if (freedom[v] >= 0 && cornerOf[v] !== NONE) locate(v, v, v);
  coordinates.reserveAnew(vertexEnd);
  let count = 0;
  for (let v = 0; v < vertexEnd; v++) {
    if (cornerOf[v] === NONE) continue;
    coordinates[2 * count] = x(v);
    coordinates[2 * count + 1] = y(v);
    origin[count] = origin[v];
    valence[v] = count++;
  }
  return count;
}

/** Leaves out what was deleted. Returns the number of facets. */
export function packMesh(): i32 {
  const vertices = packVertices();
  const vertexNumber = valence;
  cells.reserveAnew(cellCount);
  neighbours.reserveAnew(cellCount);
  cellLabels.reserveAnew(cellCount);
  for (let cell = 0, number = 0; cell < cellEnd; cell++) if (!isDeleted(cell)) twin[4 * cell + 3] = number++;
  let count = 0;
  for (let cell = 0; cell < cellEnd; cell++) {
    if (isDeleted(cell)) continue;
    const number = twin[4 * cell + 3];
    cellLabels[number] = vertexAt[4 * cell + 3];
    for (let k = 0; k < 3; k++) {
      const side = 4 * cell + k;
      cells[3 * number + k] = vertexNumber[vertexAt[side]];
      neighbours[3 * number + k] = twin[side] === NONE ? NONE : twin[twin[side] | 3];
      if (track[side] === NONE || (twin[side] !== NONE && (track[side] & 1) === 1)) continue;
      facets.reserve(count + 1);
      facets[3 * count] = vertexNumber[tail(side)];
      facets[3 * count + 1] = vertexNumber[head(side)];
      facets[3 * count++ + 2] = track[side] >> 1;
    }
  }
  resize(vertices, cellCount);
  return count;
}
