/**
 * Sweeps that go zone by zone (see common/crew.ts). A zone is a run of the cells as they were last numbered, with those
 * made from them since. A task owns a vertex if all its cells are within reach. No task adds or deletes anything.
 */
import { deferred, firstZone, inherited, isLeaf, MOST_ZONES, reach, shareOut } from '../common/crew.ts';
import { commonBytes, commonList, List } from '../common/storage.ts';
import { adopt, cellEnd, changedIn, hasChanged, homeOf, publish, vertexAt, vertexEnd, zonesAt } from './mesh.ts';

/** In a smaller zone, a sweep is over before another thread has woken. */
const SMALLEST_ZONE = 8000;
let zoneCount = 1;

/** A function cannot capture values, and the other threads have their own variables, so arguments pass through here. */
@unmanaged
class Given {
  visit: usize;
  /** Only what has changed in this sweep or later is visited. */
  since: i32;
  /** Each sweep says what it means by this. */
  limit: f64;
}
export const given = changetype<Given>(commonBytes(offsetof<Given>()));

export function assignZones(): void {
  for (zoneCount = 1; zoneCount < MOST_ZONES && cellEnd >= 2 * zoneCount * SMALLEST_ZONE;) zoneCount *= 2;
  memory.fill(zonesAt.data, 0, vertexEnd);
  for (let zone = 0, cell = 0; zone < zoneCount; zone++) {
    const bit = 1 << zone;
    for (const end = <i32>((<i64>cellEnd * (zone + 1)) / zoneCount); cell < end; cell++) {
      homeOf[cell] = <u8>bit;
      for (let corner = 4 * cell; corner < 4 * cell + 3; corner++) zonesAt[vertexAt[corner]] |= <u8>bit;
    }
  }
}

export function owns(v: i32): bool {
  return (zonesAt[v] & ~reach) === 0;
}

/** Runs `work` as every task. It must start with `adopt`. */
export function sweepZones(work: () => i32): i32 {
  publish();
  return shareOut(zoneCount, work);
}

/** Of the 16 items from `first` on and before `end`, those whose lowest zone is that of the task, as bits. */
export function ownAmong(zones: usize, first: i32, end: i32): i32 {
  const bits = v128.load(zones + first);
  const own = 1 << firstZone;
  const found = i8x16.bitmask(i8x16.eq(v128.and(bits, i8x16.neg(bits)), i8x16.splat(<i8>own)));
  return end - first < 16 ? found & ((1 << (end - first)) - 1) : found;
}

function offerVertex(v: i32): i32 {
  if (owns(v)) return changedIn[v] >= given.since ? changetype<(v: i32) => i32>(given.visit)(v) : 0;
  deferred().push(v);
  return 0;
}

function visitVertices(): i32 {
  adopt();
  let count = 0;
  for (let first = 0; isLeaf && first < vertexEnd; first += 16) {
    for (let own = ownAmong(zonesAt.data, first, vertexEnd); own; own &= own - 1)
      count += inline.always(offerVertex(first + ctz(own)));
  }
  for (let child = 0; !isLeaf && child < 2; child++) {
    for (let i = 0; i < inherited(child).length; i++) count += offerVertex(inherited(child)[i]);
  }
  return count;
}

/** Each vertex that has changed is visited by a task that owns it. Returns the sum of what the visits return. */
export function sweepVertices(since: i32, visit: (v: i32) => i32): i32 {
  given.since = since;
  given.visit = changetype<usize>(visit);
  return sweepZones(visitVertices);
}

const foundIn = new StaticArray<List>(MOST_ZONES);
for (let zone = 0; zone < MOST_ZONES; zone++) foundIn[zone] = commonList();

function testCells(): i32 {
  if (!isLeaf) return 0;
  adopt();
  const found = foundIn[firstZone];
  const test = changetype<(cell: i32) => bool>(given.visit);
  const since = given.since;
  found.length = 0;
  for (let first = 0; first < cellEnd; first += 16) {
    for (let own = ownAmong(homeOf.data, first, cellEnd); own; own &= own - 1) {
      const cell = first + ctz(own);
      if (inline.always(hasChanged(cell, since)) && test(cell)) found.push(cell);
    }
  }
  return 0;
}

const found = new List();

/** The cells that have changed and pass a test, which must change nothing. The list is good until the next call. */
export function findCells(since: i32, test: (cell: i32) => bool): List {
  given.since = since;
  given.visit = changetype<usize>(test);
  sweepZones(testCells);
  found.length = 0;
  for (let zone = 0; zone < zoneCount; zone++) {
    for (let i = 0; i < foundIn[zone].length; i++) found.push(foundIn[zone][i]);
  }
  return found;
}
