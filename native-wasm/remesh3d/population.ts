/** The tetrahedra as the balance sees them. */
import { balance, carryNothing, Population, setAim, volumes, weigh } from '../remesh/common/balance.ts';
import { deferred, firstZone, inherited, isLeaf, MOST_ZONES } from '../remesh/common/crew.ts';
import { commonColumn } from '../remesh/common/storage.ts';
import { TOLERATED } from './coarsen.ts';
import { collapseEdge } from './collapse.ts';
import { cellVolume, edgeHead, edgeTail, extremeEdge } from './measure.ts';
import { Cell, CELL_BYTES, growth, isDeleted, vertexAt } from './mesh.ts';
import { splitEdge } from './split.ts';
import { given, sweep } from './sweeps.ts';
import { owns, whole, zoneAt } from './zones.ts';

/** Regular tetrahedra do not fill space. Those that do are smaller by about this factor when their edges are 1 long. */
const PACKING = 1.1;
const SHORTEST_SPLIT = 1.1;
/** A run is left to a task that reaches further if more than one in so many of its cells lies beside a cut. */
const BESIDE_CUT = 4;

function cellAt(index: i32): Cell {
  return zoneAt(0).cellsStart + <usize>index * CELL_BYTES;
}

function indexOf(cell: Cell): i32 {
  return <i32>((cell - zoneAt(0).cellsStart) / CELL_BYTES);
}

/** Whether the edge last found is out of reach, is next to a change of this sweep, or has been tried by way of another cell. */
function isFresh(): bool {
  const a = vertexAt(edgeTail);
  const b = vertexAt(edgeHead);
  const now = whole.sweep;
  if (!owns(a) || !owns(b)) return true;
  if ((a.changedIn === now && b.changedIn === now) || (a.triedIn === now && b.triedIn === now)) return true;
  a.triedIn = b.triedIn = now;
  return false;
}

class Tetrahedra extends Population {
  cellCount(): i32 {
    return growth;
  }

  putsOff(first: i32, size: i32): bool {
    let foreign = 0;
    for (let cell = cellAt(first); cell < cellAt(first + size); cell += CELL_BYTES) {
      if (!isDeleted(cell) && !owns(vertexAt(cell))) foreign++;
    }
    if (BESIDE_CUT * foreign <= size) return false;
    deferred().push(first);
    deferred().push(first + size);
    return true;
  }

  volume(index: i32): f64 {
    return isDeleted(cellAt(index)) ? -1 : PACKING * cellVolume(cellAt(index));
  }

  urgency(index: i32, refining: bool): f64 {
    const cell = cellAt(index);
    if (isDeleted(cell)) return 0;
    return refining ? extremeEdge(cell, true) - SHORTEST_SPLIT : 1 - extremeEdge(cell, false);
  }

  refine(index: i32): void {
    const cell = cellAt(index);
    if (this.urgency(index, true) > 0 && !isFresh()) splitEdge(cell, vertexAt(edgeTail), vertexAt(edgeHead), false);
  }

  coarsen(index: i32): void {
    if (this.urgency(index, false) > 0 && !isFresh())
      collapseEdge(vertexAt(edgeTail), vertexAt(edgeHead), given.longest, TOLERATED);
  }
}

/** A split or collapse changes the count by about five. */
const tetrahedra = new Tetrahedra(256, 10, 30, 80);

/** By zone. */
const totals = commonColumn<f64>(1);

function weighZone(): i32 {
  const zone = zoneAt(firstZone);
  if (isLeaf) totals[firstZone] = weigh(tetrahedra, indexOf(zone.cellsStart), indexOf(zone.cellsEnd));
  return 0;
}

function balanceInReach(): i32 {
  carryNothing();
  if (isLeaf) return balance(tetrahedra, indexOf(zoneAt(firstZone).cellsStart), indexOf(zoneAt(firstZone).cellsEnd));
  let changes = 0;
  for (let child = 0; child < 2; child++) {
    const runs = inherited(child);
    for (let at = 0; at < runs.length; at += 2) changes += balance(tetrahedra, runs[at], runs[at + 1]);
  }
  return changes;
}

export function balanceSweep(asked: f64, longest: f64): i32 {
  whole.sweep++;
  given.longest = longest;
  volumes.reserve(indexOf(zoneAt(whole.zones - 1).cellsLimit));
  totals.reserve(MOST_ZONES);
  sweep(weighZone);
  let total = 0.0;
  for (let index = 0; index < whole.zones; index++) total += totals[index];
  setAim(tetrahedra, PACKING * asked, total);
  return sweep(balanceInReach);
}
