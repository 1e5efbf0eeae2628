/**
 * Where the records lie, and which of them a task may change (see remesh/common/crew.ts).
 *
 * Each vertex and each cell has its home in one zone. A vertex also knows the homes of all its cells and neighbours. A
 * task owns it if those are all within its reach, and may then change it and its cells, and mark its neighbours. No
 * other task can see any of that: what a task reads beyond its own is owned by none that runs beside it.
 */
import { endZone, firstZone, MOST_ZONES, reach } from '../remesh/common/crew.ts';
import { commonBytes } from '../remesh/common/storage.ts';
import { Vertex } from './mesh.ts';

/** Records lie from the start to the end, and there is room up to the limit. Only `renumber` makes more room. */
@unmanaged
@final
export class Zone {
  cellsStart: usize;
  cellsEnd: usize;
  cellsLimit: usize;
  verticesStart: usize;
  verticesEnd: usize;
  verticesLimit: usize;
  linksStart: usize;
  linksEnd: usize;
  linksLimit: usize;
  freeCell: usize;
  /** Of its first vertex and cell, in a mesh that has just been renumbered. */
  firstVertex: i32;
  firstCell: i32;
}

/** Far enough apart that no two share a line of the cache. */
const ZONE_BYTES: usize = 128;
const table = commonBytes(ZONE_BYTES * MOST_ZONES);
const formerTable = commonBytes(ZONE_BYTES * MOST_ZONES);

/** Of the whole mesh, between sweeps. */
@unmanaged
@final
class Whole {
  zones: i32;
  cells: i32;
  mostCells: i32;
  sweep: u8;
  isCurved: bool;
  /** A split has been refused because the mesh has as many cells as it may. */
  isFull: bool;
}
export const whole = changetype<Whole>(commonBytes(offsetof<Whole>()));

export function zoneAt(index: i32): Zone {
  return changetype<Zone>(table + ZONE_BYTES * <usize>index);
}

/** As it was at the last `keepZones`. */
export function formerZone(index: i32): Zone {
  return changetype<Zone>(formerTable + ZONE_BYTES * <usize>index);
}

export function keepZones(): void {
  memory.copy(formerTable, table, ZONE_BYTES * MOST_ZONES);
}

/** Room is kept free for more cells than an operation on so many can add. */
export const LARGEST_CAVITY = 3000;
const HEADROOM: usize = 8192 * 64;

export function hasRoom(): bool {
  for (let index = firstZone; index < endZone; index++) {
    const zone = zoneAt(index);
    if (zone.cellsEnd + HEADROOM >= zone.cellsLimit || zone.verticesEnd + 128 >= zone.verticesLimit) return false;
  }
  return true;
}

export function owns(v: Vertex): bool {
  return (v.zones & ~reach) === 0;
}

let blocked = false;

/** Passes a condition on, and notes if it is false: the operation has then failed only for want of reach. */
export function requires(isOwned: bool): bool {
  if (!isOwned) blocked = true;
  return isOwned;
}

/** Whether that has happened since the last call. */
export function wasBlocked(): bool {
  const was = blocked;
  blocked = false;
  return was;
}
