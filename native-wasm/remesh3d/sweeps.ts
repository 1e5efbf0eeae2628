/** The ways to go over the mesh, zone by zone. */
import { deferred, firstZone, inherited, isLeaf, shareOut } from '../remesh/common/crew.ts';
import { commonBytes } from '../remesh/common/storage.ts';
import { Cell, CELL_BYTES, distortionOf, growth, pendingOf, resetGrowth, setPending, takePending } from './mesh.ts';
import { wasBlocked, whole, zoneAt } from './zones.ts';

/** A function cannot capture values, and the other threads have their own variables, so arguments pass through here. */
@unmanaged
class Given {
  work: usize;
  visit: usize;
  pending: i32;
  growth: i32;
  /** Each sweep says what it means by these. */
  threshold: f64;
  longest: f64;
}
export const given = changetype<Given>(commonBytes(offsetof<Given>()));

function counted(): i32 {
  resetGrowth();
  wasBlocked();
  const count = changetype<() => i32>(given.work)();
  atomic.add<i32>(changetype<usize>(given), growth, offsetof<Given>('growth'));
  return count;
}

/** Runs `work` as every task, and returns the sum of its counts. */
export function sweep(work: () => i32): i32 {
  given.work = changetype<usize>(work);
  given.growth = 0;
  const count = shareOut(whole.zones, counted);
  whole.cells += given.growth;
  return count;
}

function offer(cell: Cell): i32 {
  if (!takePending(cell, given.pending)) return 0;
  const changed = changetype<(cell: Cell) => bool>(given.visit)(cell);
  if (!wasBlocked() || changed) return changed ? 1 : 0;
  setPending(cell, pendingOf(cell) | given.pending);
  deferred().push(<i32>cell);
  return 0;
}

function visitPending(): i32 {
  const pending = given.pending;
  const least = given.threshold;
  let count = 0;
  if (isLeaf) {
    const zone = zoneAt(firstZone);
    for (let cell = zone.cellsStart; cell < zone.cellsEnd; cell += CELL_BYTES) {
      if (pendingOf(cell) & pending && distortionOf(cell) > least) count += offer(cell);
    }
    return count;
  }
  for (let child = 0; child < 2; child++) {
    const cells = inherited(child);
    for (let i = 0; i < cells.length; i++) if (distortionOf(cells[i]) > least) count += offer(cells[i]);
  }
  return count;
}

/**
 * Visits the cells above a distortion that a sweep has yet to see, and counts those for which `visit` returns true.
 * A visit that is blocked is made again by a task that reaches further.
 */
export function sweepCells(pending: i32, threshold: f64, visit: (cell: Cell) => bool): i32 {
  given.pending = pending;
  given.threshold = threshold;
  given.visit = changetype<usize>(visit);
  return sweep(visitPending);
}
