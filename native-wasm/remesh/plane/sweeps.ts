/** The triangle operations, as the schedule and the balance see them. */
import { balance, carryNothing, isBalanced, Population, setAim, volumes, weigh } from '../common/balance.ts';
import { LONGEST_MADE, Sweeps } from '../common/schedule.ts';
import { collapseEdge, collapseSweep, farCollapses, isFresh, shortestLength, shortestSide } from './collapse.ts';
import { cellVolume } from './measure.ts';
import { beginSweep, cellCount, cellEnd, isDeleted } from './mesh.ts';
import { renumber } from './numbering.ts';
import { polishSweep } from './polish.ts';
import { smoothSweep } from './smooth.ts';
import { farSplits, isFull, longestLength, longestSide, splitBoundarySweep, splitEdge, splitSweep } from './split.ts';
import { swapSweep } from './swap.ts';

/** Of two equally long edges, that of the larger cell is split first and collapsed last. */
const VOLUME_WEIGHT = 0.3;

class Triangles extends Population {
  cellCount(): i32 {
    return cellCount;
  }

  putsOff(_first: i32, _size: i32): bool {
    return false;
  }

  volume(cell: i32): f64 {
    return isDeleted(cell) ? -1 : cellVolume(cell);
  }

  urgency(cell: i32, refining: bool): f64 {
    if (isDeleted(cell)) return 0;
    if (refining) {
      longestSide(cell);
      return longestLength > 1 ? longestLength + VOLUME_WEIGHT * cellVolume(cell) : 0;
    }
    shortestSide(cell);
    return shortestLength < 1 ? 1 / (shortestLength + VOLUME_WEIGHT * cellVolume(cell)) : 0;
  }

  refine(cell: i32): void {
    if (isDeleted(cell)) return;
    const side = longestSide(cell);
    if (!isFresh(side)) splitEdge(side, longestLength);
  }

  coarsen(cell: i32): void {
    if (isDeleted(cell)) return;
    const side = shortestSide(cell);
    if (!isFresh(side)) collapseEdge(side, LONGEST_MADE);
  }
}

export class TriangleSweeps extends Sweeps {
  private readonly triangles: Triangles = new Triangles(64, 3, 12, 64);

  /** @param asked the number of cells that the metric asks for */
  constructor(private readonly asked: f64) {
    super();
  }

  cellCount(): i32 {
    return cellCount;
  }

  isFull(): bool {
    return isFull;
  }

  farChanges(): i32 {
    return farSplits + farCollapses;
  }

  splitBoundary(longerThan: f64): i32 {
    return splitBoundarySweep(longerThan);
  }

  split(longerThan: f64): i32 {
    return splitSweep(longerThan);
  }

  collapse(shorterThan: f64, longest: f64): i32 {
    return collapseSweep(shorterThan, longest);
  }

  swap(regularity: f64): void {
    swapSweep(regularity);
  }

  smooth(leastStep: f64): void {
    smoothSweep(leastStep);
  }

  private weigh(): void {
    volumes.reserve(cellEnd);
    setAim(this.triangles, this.asked, weigh(this.triangles, 0, cellEnd));
  }

  isBalanced(): bool {
    this.weigh();
    return isBalanced(0, cellEnd);
  }

  balance(): i32 {
    beginSweep();
    this.weigh();
    carryNothing();
    return balance(this.triangles, 0, cellEnd);
  }

  polish(): i32 {
    return polishSweep();
  }

  renumber(): void {
    renumber();
  }
}
