/** The order in which the tetrahedra are brought to their metric. Each sweep sees only what has changed since it last ran. */
import { firstZone, isLeaf } from '../remesh/common/crew.ts';
import { collapseSweep } from './coarsen.ts';
import { CELL_BYTES, isDeleted, setPending, TO_ALL } from './mesh.ts';
import { renumber, zonesFor } from './numbering.ts';
import { polishSweep } from './polish.ts';
import { balanceSweep } from './population.ts';
import { longestSplit, splitSweep, splitWalls } from './refine.ts';
import { smoothSweep } from './smooth.ts';
import { snapSweep } from './snap.ts';
import { swapSweep } from './swap.ts';
import { sweep } from './sweeps.ts';
import { hasRoom, whole, zoneAt } from './zones.ts';

/** What the sweeps of a phase aim at. Lengths are in the metric, and distortions as in measure.ts. */
class Aims {
  /** Edges outside these lengths are collapsed or split. */
  short: f64;
  long: f64;
  /** No collapse or swap makes a longer edge. */
  longestByCollapse: f64;
  longestBySwap: f64;
  /** Cells above this distortion look for swaps, and those above the next are polished. */
  swapped: f64;
  polished: f64;
  /** The shortest move that is worth making, as a share of an edge. */
  leastStep: f64;
}

/** While the mesh is far from its metric, the limits are so far apart that no split undoes a collapse. */
const ROUGH: Aims = {
  short: 0.5,
  long: 1.7,
  longestByCollapse: 1.8,
  longestBySwap: 1.8,
  swapped: 2,
  polished: 30,
  leastStep: 0.1,
};
const FINE: Aims = {
  short: 0.7,
  long: 1.41,
  longestByCollapse: 1.55,
  longestBySwap: 1.7,
  swapped: 1.35,
  polished: 2.5,
  leastStep: 0.02,
};
/** After a long approach, splitting all that is too long at once would add more than half again, for the balance to take away. */
const FIRST_FINE_LONG = 1.6;
const SLIVER = 10.0;
const LAST_POLISHED = 1.7;
const WALL_LONG = 1.6;
/** Edges of this length need more than one split. */
const FAR_LONG = 2.5;

/** Only a bound against cycles: a stage takes a handful of rounds. */
const MOST_ROUNDS = 200;
const MOST_FINE_ROUNDS = 8;
const LAST_ROUNDS = 8;

let asked = 0.0;
let unnumbered = 0;
/** The splits and collapses of the approach. */
let approached = 0;

export function expect(cellsAsked: f64): void {
  asked = cellsAsked;
}

/** Renumbers once the changes since the last time are more than a share of the cells, or room is short. */
function tidy(changes: i32, share: f64): void {
  unnumbered += changes;
  if (unnumbered <= share * whole.cells && hasRoom()) return;
  renumber(asked);
  unnumbered = 0;
}

function lookAgain(): i32 {
  const zone = zoneAt(firstZone);
  for (let cell = zone.cellsStart; isLeaf && cell < zone.cellsEnd; cell += CELL_BYTES) {
    if (!isDeleted(cell)) setPending(cell, TO_ALL);
  }
  return 0;
}

/** Returns the number of vertices moved. */
function relax(aims: Aims): i32 {
  swapSweep(aims.swapped, aims.longestBySwap);
  return smoothSweep(aims.leastStep);
}

/** Clears away the slivers and needles of a first mesh, before splits multiply them. */
export function repair(): void {
  if (zonesFor(whole.cells) > 1) renumber(asked);
  for (let round = 0; round < MOST_FINE_ROUNDS; round++) {
    const changes = swapSweep(SLIVER, ROUGH.longestBySwap) + polishSweep(ROUGH.polished);
    snapSweep(false);
    tidy(changes, 0.1);
    if (changes <= whole.cells / 100) break;
  }
}

/** Curved walls come first: few cells are yet in the way of a vertex that has to reach them. */
function approachWalls(): void {
  for (let round = 0; round < MOST_ROUNDS && whole.isCurved; round++) {
    const changes = splitWalls(WALL_LONG);
    tidy(changes, 0.1);
    if (changes <= whole.cells / 500) break;
    swapSweep(ROUGH.swapped, ROUGH.longestBySwap);
  }
}

/** Brings all edges near unit length. Before the last stage, it need not be very near. */
export function approach(isLast: bool): void {
  approachWalls();
  // Rounds in which the count has kept to a known range. In a metric that no mesh can follow, they would never end.
  let idle = 0;
  for (let round = 0, largest = 0, last = i32.MAX_VALUE; round < MOST_ROUNDS && !whole.isFull; round++) {
    const changes = collapseSweep(ROUGH.short, ROUGH.longestByCollapse) + splitSweep(ROUGH.long);
    approached += changes;
    const isFar = longestSplit(ROUGH.long) > FAR_LONG || !hasRoom();
    const isNear = !isFar && changes <= whole.cells / (isLast ? 30 : 10);
    if (isNear && changes <= whole.cells / 100) break;
    relax(ROUGH);
    if (round % 4 === 3) polishSweep(ROUGH.polished);
    snapSweep(false);
    tidy(changes, 0.1);
    if (isNear) break;
    if (whole.cells > largest + largest / 50 || whole.cells < last - last / 50) {
      idle = 0;
      largest = max(largest, whole.cells);
      last = whole.cells;
    } else if (++idle > (isFar ? 20 : 4)) break;
  }
}

/** Meets the cell count and lets the cells settle. */
export function settle(): void {
  sweep(lookAgain);
  // The balance needs cells numbered in clusters.
  unnumbered = whole.cells;
  for (let round = 0, stalls = 0, last = i32.MAX_VALUE; round < MOST_FINE_ROUNDS && stalls < 2; round++) {
    const isGentle = round === 0 && approached > whole.cells / 30;
    const resized =
      collapseSweep(FINE.short, FINE.longestByCollapse) + splitSweep(isGentle ? FIRST_FINE_LONG : FINE.long);
    if (isGentle) sweep(lookAgain);
    tidy(resized, 0.04);
    const balanced = balanceSweep(asked, FINE.longestByCollapse);
    unnumbered += balanced;
    relax(FINE);
    snapSweep(false);
    polishSweep(FINE.polished);
    const changes = resized + balanced;
    if (isGentle) continue;
    if (changes <= whole.cells / 150) break;
    // Where the metric turns faster than straight edges can follow, the changes never die down.
    if (changes > last - last / 10) stalls++;
    last = changes;
  }
}

export function conclude(): void {
  for (let round = 0; round < LAST_ROUNDS / 2 && snapSweep(true) > 0; round++) polishSweep(FINE.polished);
  if (relax(FINE) > whole.cells / 30) relax(FINE);
  for (let round = 0; round < LAST_ROUNDS && polishSweep(LAST_POLISHED) > 0;) round++;
  renumber(0);
}
