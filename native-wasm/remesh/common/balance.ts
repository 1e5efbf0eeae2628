/**
 * Meets the cell count that the metric asks for, everywhere. Limits on edge length alone leave it open by a factor of
 * two either way, depending on the mesh one starts from. So the cells are taken in runs of neighbours; a run that has
 * too few has its longest edges split, one with too many has its shortest collapsed, and the remainder is carried to
 * the next run, as in the error diffusion of halftone printing.
 */
import { Column, commonBytes, commonColumn } from './storage.ts';

/** A mesh whose cells are numbered so that a run of numbers is a neighbourhood. */
export abstract class Population {
  /**
   * @param run the number of cells that are balanced together, at most 256
   * @param slack a run may be off by this many cells, so that a mesh which fits its metric is left alone
   * @param mostCarried where the geometry dictates the cells, the rest of the mesh makes up for no more than this
   * @param patience a run is given up after so many failures in a row
   */
  constructor(
    readonly run: i32,
    readonly slack: f64,
    readonly mostCarried: f64,
    readonly patience: i32,
  ) {}

  /** Only its changes count. */
  abstract cellCount(): i32;
  /** The metric volume, in unit cells; negative for a deleted cell. */
  abstract volume(cell: i32): f64;
  /** How much the cell gains by `refine` or by `coarsen`; not positive if it should be left alone. */
  abstract urgency(cell: i32, refining: bool): f64;
  /** Both do nothing next to a change made in the same sweep. */
  abstract refine(cell: i32): void;
  abstract coarsen(cell: i32): void;
  /** Whether the run is left for later, as a whole. */
  abstract putsOff(first: i32, size: i32): bool;
}

const LONG_RUN = 1024;
const RUN_TOLERANCE = 0.03;
const TOTAL_TOLERANCE = 0.002;

@unmanaged
class Aim {
  scale: f64;
  slack: f64;
}
const aim = changetype<Aim>(commonBytes(offsetof<Aim>()));
export const volumes = commonColumn<f32>(1);
/** An urgency's leading bits, and in the last eight the cell's place in the run, counted down. */
const keys = new Column<i32>();

/** Notes the volumes of some cells, for which there must be room, and returns their sum. */
export function weigh(mesh: Population, from: i32, to: i32): f64 {
  let total = 0.0;
  for (let cell = from; cell < to; cell++) total += max((volumes[cell] = <f32>mesh.volume(cell)), 0);
  return total;
}

/** @param asked the integral of the metric's density, in unit cells; and `total`, what all the cells weigh */
export function setAim(mesh: Population, asked: f64, total: f64): void {
  // The cells see the metric at their vertices only. A small difference from the integral is their error.
  aim.scale = min(max(asked / total, 0.9), 1.1);
  aim.slack = min(mesh.slack, mesh.slack / 3 + asked / 400);
}

function highestKey(size: i32): i32 {
  let most = i32x4.splat(0);
  for (let at = keys.data, end = at + 4 * <usize>size; at < end; at += 16) most = i32x4.max_s(most, v128.load(at));
  most = i32x4.max_s(most, v128.shuffle<i32>(most, most, 2, 3, 0, 1));
  return max(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1));
}

/** Adds about `wanted` cells to the run, or removes them if that is negative. Returns the number of operations. */
function adjust(mesh: Population, first: i32, size: i32, wanted: f64): i32 {
  const refining = wanted > 0;
  const before = mesh.cellCount();
  v128.store(keys.reserve(mesh.run + 4) + 4 * <usize>size, i32x4.splat(0));
  for (let i = 0; i < size; i++) {
    const urgency = mesh.urgency(first + i, refining);
    keys[i] = urgency > 0 ? (reinterpret<i32>(<f32>urgency) | 255) - i : 0;
  }
  let changes = 0;
  for (
    let failures = 0;
    failures < mesh.patience && <f64>abs(mesh.cellCount() - before) < abs(wanted) - aim.slack;
    failures++
  ) {
    const key = highestKey(size);
    if (key === 0) break;
    const best = ~key & 255;
    keys[best] = 0;
    const count = mesh.cellCount();
    if (refining) mesh.refine(first + best);
    else mesh.coarsen(first + best);
    if (mesh.cellCount() === count) continue;
    changes++;
    failures = -1;
  }
  return changes;
}

let carried = 0.0;

export function carryNothing(): void {
  carried = 0;
}

/** Balances cells that have been weighed, and returns the number of operations. */
export function balance(mesh: Population, from: i32, to: i32): i32 {
  let changes = 0;
  for (let first = from; first < to; first += mesh.run) {
    const size = min(mesh.run, to - first);
    let wanted = carried;
    for (let i = 0; i < size; i++) if (volumes[first + i] >= 0) wanted += aim.scale * volumes[first + i] - 1;
    if (abs(wanted) <= aim.slack) carried = wanted;
    else if (!mesh.putsOff(first, size)) {
      const before = mesh.cellCount();
      changes += adjust(mesh, first, size, wanted);
      carried = min(max(wanted - (mesh.cellCount() - before), -mesh.mostCarried), mesh.mostCarried);
    }
  }
  return changes;
}

/** Whether cells that have been weighed need no balancing: all together, and in runs too long for chance to matter. */
export function isBalanced(from: i32, to: i32): bool {
  let total = 0.0;
  for (let first = from; first < to; first += LONG_RUN) {
    let wanted = 0.0;
    for (let cell = first, end = min(first + LONG_RUN, to); cell < end; cell++) {
      if (volumes[cell] >= 0) wanted += aim.scale * volumes[cell] - 1;
    }
    if (abs(wanted) > RUN_TOLERANCE * LONG_RUN) return false;
    total += wanted;
  }
  return abs(total) <= TOTAL_TOLERANCE * (to - from);
}
