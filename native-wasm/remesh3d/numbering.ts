/**
 * Cuts the mesh into new zones, and copies it to new memory without what was deleted. Cells go cluster by cluster, each
 * grown breadth first from the oldest place on the front, and vertices as the cells meet them. Stretching does not harm
 * this order.
 */
import { deferred, EVERYWHERE, firstZone, inherited, isLeaf, MOST_ZONES, reach } from '../remesh/common/crew.ts';
import { commonBytes, commonColumn } from '../remesh/common/storage.ts';
import { Stack } from './containers.ts';
import { chooseCuts, zoneOf } from './cuts.ts';
import {
  addressOf,
  asVertex,
  attach,
  Cell,
  CELL_BYTES,
  cellOf,
  homesAt,
  isDeleted,
  setHome,
  setStamp,
  setTwin,
  setVertex,
  stampOf,
  twin,
  Vertex,
  VERTEX_BYTES,
  vertexAt,
  zonesAlone,
} from './mesh.ts';
import { rebuildRidges } from './ridges.ts';
import { cellCounts, layZones, vertexCounts } from './room.ts';
import { sweep } from './sweeps.ts';
import { formerZone, keepZones, whole, Zone, zoneAt } from './zones.ts';

const CLUSTER_BYTES: usize = 256 * CELL_BYTES;
/** In a smaller zone, too many cells would lie beside a cut. */
const SMALLEST_ZONE = 6000;
const GONE: u8 = 0xff;

@unmanaged
class Move {
  formerZones: i32;
  zones: i32;
}
const move = changetype<Move>(commonBytes(offsetof<Move>()));
/** By the place of an old record: its new zone, or GONE once it is deleted or copied. */
const cellGoals = commonColumn<u8>(1);
const vertexGoals = commonColumn<u8>(1);
/** What an old zone sends to each new one. */
const cellsSent = commonColumn<i32>(1);
const verticesSent = commonColumn<i32>(1);
/** Keeps the rows of those two tables on their own lines of the cache. */
const ROW = 32;
const front = new Stack<Cell>();

function cellPlace(cell: Cell): i32 {
  return <i32>((cell - formerZone(0).cellsStart) / CELL_BYTES);
}

function vertexPlace(address: usize): i32 {
  return <i32>((address - formerZone(0).verticesStart) / VERTEX_BYTES);
}

function sortVertices(): i32 {
  const zone = formerZone(firstZone);
  for (let at = zone.verticesStart; isLeaf && at < zone.verticesEnd; at += VERTEX_BYTES) {
    const goal = (vertexGoals[vertexPlace(at)] = asVertex(at).cell ? zoneOf(asVertex(at), move.zones) : GONE);
    if (goal !== GONE) verticesSent[ROW * firstZone + goal] += 1;
  }
  return 0;
}

function sortCells(): i32 {
  const zone = formerZone(firstZone);
  for (let cell = zone.cellsStart; isLeaf && cell < zone.cellsEnd; cell += CELL_BYTES) {
    let goal = GONE;
    if (!isDeleted(cell)) {
      for (let side = cell; side < cell + 16; side += 4) goal = min(goal, vertexGoals[vertexPlace(load<usize>(side))]);
      cellsSent[ROW * firstZone + goal] += 1;
    }
    cellGoals[cellPlace(cell)] = goal;
  }
  return 0;
}

/** The old record keeps the new address as its stamp. */
function moveVertex(address: usize, zone: Zone): void {
  const v = asVertex(zone.verticesEnd);
  for (let at: usize = 0; at < VERTEX_BYTES; at += 16) v128.store(addressOf(v) + at, v128.load(address + at));
  v.cell = v.stamp = 0;
  v.home = <u8>firstZone;
  v.zones = zonesAlone(v);
  asVertex(address).stamp = <u32>addressOf(v);
  vertexGoals[vertexPlace(address)] = GONE;
  zone.verticesEnd += VERTEX_BYTES;
}

function moveCell(cell: Cell, zone: Zone): void {
  const to = zone.cellsEnd;
  for (let at: usize = 0; at < CELL_BYTES; at += 16) v128.store(to + at, v128.load(cell + at));
  setStamp(to, 0);
  setHome(to, <u8>firstZone);
  setStamp(cell, <u32>to);
  cellGoals[cellPlace(cell)] = GONE;
  zone.cellsEnd += CELL_BYTES;
}

function isToMove(cell: Cell): bool {
  return cellGoals[cellPlace(cell)] === firstZone;
}

function growCluster(seed: Cell, zone: Zone): void {
  const first = zone.cellsEnd;
  moveCell(seed, zone);
  for (let cell = first; cell < zone.cellsEnd; cell += CELL_BYTES) {
    for (let side = cell; side < cell + 16; side += 4) {
      if (vertexGoals[vertexPlace(load<usize>(side))] === firstZone) moveVertex(load<usize>(side), zone);
      const across = cellOf(twin(side));
      if (!across || !isToMove(across)) continue;
      if (zone.cellsEnd - first >= CLUSTER_BYTES) front.push(across);
      else moveCell(across, zone);
    }
  }
}

function fillZone(): i32 {
  const zone = zoneAt(firstZone);
  for (let index = 0; isLeaf && index < move.formerZones; index++) {
    for (let seed = formerZone(index).cellsStart, end = formerZone(index).cellsEnd; seed < end; seed += CELL_BYTES) {
      if (!inline.always(isToMove(seed))) continue;
      front.length = 0;
      front.push(seed);
      for (let i = 0; i < front.length; i++) if (isToMove(front[i])) growCluster(front[i], zone);
    }
  }
  // A vertex beside a cut may have all its cells in other zones.
  for (let index = 0; isLeaf && index < move.formerZones; index++) {
    for (let at = formerZone(index).verticesStart; at < formerZone(index).verticesEnd; at += VERTEX_BYTES) {
      if (vertexGoals[vertexPlace(at)] === firstZone) moveVertex(at, zone);
    }
  }
  return 0;
}

function introduce(cell: Cell): void {
  const homes = homesAt(cell);
  if (reach !== EVERYWHERE && homes & ~reach) {
    deferred().push(<i32>cell);
    return;
  }
  for (let side = cell; side < cell + 16; side += 4) {
    const v: Vertex = vertexAt(side);
    attach(v, cell);
    v.zones |= homes;
  }
}

function relink(): i32 {
  const zone = zoneAt(firstZone);
  for (let cell = zone.cellsStart; isLeaf && cell < zone.cellsEnd; cell += CELL_BYTES) {
    for (let side = cell; side < cell + 16; side += 4) {
      setVertex(side, asVertex(vertexAt(side).stamp));
      const across = twin(side);
      if (across) setTwin(side, <usize>stampOf(cellOf(across)) + (across & 15));
    }
    introduce(cell);
  }
  for (let child = 0; !isLeaf && child < 2; child++) {
    for (let i = 0; i < inherited(child).length; i++) introduce(inherited(child)[i]);
  }
  return 0;
}

export function zonesFor(cells: i32): i32 {
  let zones = 1;
  while (zones < MOST_ZONES && cells >= 2 * zones * SMALLEST_ZONE) zones *= 2;
  return zones;
}

/** @param asked the number of cells that the mesh is heading for */
export function renumber(asked: f64): void {
  const last = zoneAt(whole.zones - 1);
  move.formerZones = whole.zones;
  move.zones = zonesFor(whole.cells);
  chooseCuts(move.zones);
  keepZones();
  cellGoals.reserve(cellPlace(last.cellsLimit));
  vertexGoals.reserve(vertexPlace(last.verticesLimit));
  memory.fill(cellsSent.reserve(ROW * MOST_ZONES), 0, 4 * ROW * MOST_ZONES);
  memory.fill(verticesSent.reserve(ROW * MOST_ZONES), 0, 4 * ROW * MOST_ZONES);
  sweep(sortVertices);
  sweep(sortCells);
  for (let to = 0; to < move.zones; to++) {
    cellCounts[to] = vertexCounts[to] = 0;
    for (let from = 0; from < move.formerZones; from++) {
      cellCounts[to] += cellsSent[ROW * from + to];
      vertexCounts[to] += verticesSent[ROW * from + to];
    }
  }
  layZones(move.zones, max(asked, whole.cells));
  sweep(fillZone);
  sweep(relink);
  rebuildRidges(true);
}
