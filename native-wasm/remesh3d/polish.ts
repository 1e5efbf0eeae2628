/** Tries every operation on the worst cells. None of them makes the worst worse. */
import { collapseEdge } from './collapse.ts';
import { edgeLength } from './measure.ts';
import { Cell, distortionOf, ownedCorners, TO_POLISH, vertexAt } from './mesh.ts';
import { polishVertex } from './smooth.ts';
import { splitEdge } from './split.ts';
import { swapCell } from './swap.ts';
import { given, sweepCells } from './sweeps.ts';
import { requires, whole } from './zones.ts';

const LEAST_STEP = 0.005;
/** Above these distortions, a cell is worth a vertex more or less; and edges of any length. */
const DIRE = 3.0;
const HOPELESS = 16.0;
const LONGEST_MADE = 1.6;
/** Splitting ever shorter edges would be no cure for a sharp wedge or a thin gap. */
const SHORTEST_SPLIT = 0.8;
/** Longer edges are left to the sweeps, which split them in a better order. */
const LONGEST_SPLIT = 2.0;

function polishCell(cell: Cell): bool {
  if (!requires(ownedCorners(cell) === 4)) return false;
  const threshold = given.threshold;
  const before = distortionOf(cell);
  if (swapCell(cell, Infinity, LONGEST_MADE)) return true;
  for (let side = cell; side < cell + 16 && distortionOf(cell) > threshold; side += 4) {
    polishVertex(vertexAt(side), LEAST_STEP);
  }
  if (distortionOf(cell) < 0.95 * before) return true;
  if (before < DIRE) return false;
  for (let pass = 0; pass < 2; pass++) {
    for (let tail = cell; tail < cell + 12; tail += 4) {
      for (let head = tail + 4; head < cell + 16; head += 4) {
        const a = vertexAt(tail);
        const b = vertexAt(head);
        const length = edgeLength(a, b);
        if (pass === 0 && length < 1 && collapseEdge(a, b, before > HOPELESS ? Infinity : LONGEST_MADE, 0)) return true;
        if (pass === 1 && length > SHORTEST_SPLIT && length < LONGEST_SPLIT && splitEdge(cell, a, b, true)) return true;
      }
    }
  }
  return false;
}

/** Works on the cells whose distortion is above `threshold`, and returns the number that it improved. */
export function polishSweep(threshold: f64): i32 {
  whole.sweep++;
  return sweepCells(TO_POLISH, threshold, polishCell);
}
