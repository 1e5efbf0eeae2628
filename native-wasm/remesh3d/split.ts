/** Splits an edge by a vertex in its middle, which goes on the true surface if the edge is on one. */
import { facetWith, gatherBall, worstIn } from './ball.ts';
import { onChord, placeBetween } from './between.ts';
import { Stack } from './containers.ts';
import { NONE } from './input.ts';
import { findCavity, joinVertex } from './insert.ts';
import { edgeLength, FLATTEST } from './measure.ts';
import {
  addVertex,
  Cell,
  cellOf,
  cornerIn,
  growth,
  hasVertex,
  INSIDE,
  markOf,
  newStamp,
  RIDGE,
  setStamp,
  Side,
  spareVertex,
  stampOf,
  twin,
  Vertex,
  vertexAt,
} from './mesh.ts';
import { chainFrom, setRidge } from './ridges.ts';
import { facetStrain, FOLDED } from './strain.ts';
import { hasRoom, LARGEST_CAVITY, owns, requires, whole } from './zones.ts';

/** A split may multiply the worst distortion by this, or raise it to MOST_LEFT. Swaps and smoothing follow. */
const WORSENING = 4.0;
const MOST_LEFT = 30.0;
/** A shorter edge whose ends are on the surface is better left than split by a vertex that is not. */
const WORTH_DRIFTING = 2.0;
const MOST_ADDED = 12;
const MOST_ADDED_AT_WALLS = 300;
const place = spareVertex();
const shell = new Stack<Side>();

/** Lists the corners at a of the cells that have the edge a b. */
function gatherShell(cell: Cell, a: Vertex, b: Vertex): void {
  const stamp = newStamp();
  shell.length = 0;
  if (a.kind >= RIDGE && b.kind >= RIDGE) {
    gatherBall(a, shell);
    const count = shell.length;
    shell.length = 0;
    for (let i = 0; i < count; i++) if (hasVertex(cellOf(shell[i]), b)) shell.push(shell[i]);
    return;
  }
  setStamp(cell, stamp);
  shell.push(cornerIn(cell, a));
  for (let i = 0; i < shell.length; i++) {
    for (let k: usize = 4; k < 16; k += 4) {
      const across = cellOf(twin(shell[i] ^ k));
      if (!across || vertexAt(shell[i] ^ k) === b || stampOf(across) === stamp) continue;
      setStamp(across, stamp);
      shell.push(cornerIn(across, a));
    }
  }
}

/** The largest strain of the facets at the edge a b or, given a `middle`, of their halves. */
function strainOfHalves(a: Vertex, b: Vertex, middle: Vertex | null): f64 {
  let most = 0.0;
  for (let i = 0; i < shell.length; i++) {
    for (let k: usize = 4; k < 16; k += 4) {
      const side = shell[i] ^ k;
      const mark = markOf(side);
      if (!mark || vertexAt(side) === b) continue;
      const next = k === 12 ? <usize>4 : k + 4;
      const p = vertexAt(side ^ next);
      const q = vertexAt(shell[i] ^ next);
      if (!middle) most = max(most, facetStrain(a, p, q, mark));
      else {
        most = max(most, facetStrain(middle, p, q, mark));
        most = max(most, facetStrain(a, p === b ? middle : p, q === b ? middle : q, mark));
      }
    }
  }
  return most;
}

/** Whether the new vertex can go on its curved surface or, failing that, on the chord for now. */
function findCurvedCavity(a: Vertex, b: Vertex, limit: f64, mayDrift: bool): bool {
  const strain = strainOfHalves(a, b, place);
  if (strain < FOLDED || strain <= strainOfHalves(a, b, null)) {
    if (findCavity(shell, place, a, b, limit, MOST_ADDED_AT_WALLS)) return true;
    if (mayDrift && findCavity(shell, place, a, b, min(100 * limit, FLATTEST), MOST_ADDED_AT_WALLS)) return true;
  }
  if (!mayDrift || !(a.adrift || b.adrift || edgeLength(a, b) > WORTH_DRIFTING)) return false;
  onChord.moveVertex(place);
  place.adrift = true;
  return findCavity(shell, place, a, b, limit, MOST_ADDED);
}

/** @param improving whether the split has to lower the worst distortion at the edge */
export function splitEdge(cell: Cell, a: Vertex, b: Vertex, improving: bool): bool {
  if (whole.cells + growth >= whole.mostCells) {
    whole.isFull = true;
    return false;
  }
  if (!hasRoom() || !requires(owns(a) || owns(b))) return false;
  if (chainFrom(b, a) !== NONE) return splitEdge(cell, b, a, improving);
  gatherShell(cell, a, b);
  if (shell.length > LARGEST_CAVITY) return false;
  placeBetween(place, a, b, a.kind === INSIDE || b.kind === INSIDE ? 0 : facetWith(shell, b));
  const worst = worstIn(shell);
  const limit = improving ? 0.9 * worst : min(max(WORSENING * worst, MOST_LEFT), FLATTEST);
  if (!(place.curved ? findCurvedCavity(a, b, limit, !improving) : findCavity(shell, place, a, b, limit, MOST_ADDED))) {
    return false;
  }
  const v = addVertex(place, a.home);
  joinVertex(v, a, b);
  if (v.kind === RIDGE) {
    setRidge(a, b, NONE);
    setRidge(a, v, v.foot);
    setRidge(v, b, v.foot);
  }
  return true;
}
