/** Removes a vertex by sliding it along an edge on to a neighbour, or by merging the two in the middle. */
import { facetWith, gatherBall, gatherNeighbours, worstIn } from './ball.ts';
import { placeBetween } from './between.ts';
import { Stack } from './containers.ts';
import { NONE } from './input.ts';
import { cellDistortion, distortionWith, edgeLength, FLATTEST, INVALID } from './measure.ts';
import {
  cellOf,
  copyPlace,
  CORNER,
  cornerIn,
  deleteCell,
  hasVertex,
  INSIDE,
  isDeleted,
  markOf,
  RIDGE,
  setDistortion,
  setMark,
  setTwin,
  setVertex,
  Side,
  spareVertex,
  touch,
  twin,
  Vertex,
} from './mesh.ts';
import { chainFrom, isRidge, ridgeEdgeStrain, ridgeNeighbour, setRidge } from './ridges.ts';
import { ballStrain } from './strain.ts';
import { keepsTopology } from './topology.ts';
import { owns, requires } from './zones.ts';

/** Lets a tiny edge go from between cells and edges that are beyond the limits already. */
const SLIGHTLY_LONGER = 1.05;
const SLIGHTLY_WORSE = 1.05;
/** In a plate that is thinner than its metric, cells get flatter as they grow. That must not keep them small. */
const VERY_SHORT = 0.5;
const FLATTENING = 2.5;
/** A way to collapse that leaves no more distortion is taken without looking at the others. */
const GOOD_ENOUGH = 2.5;

/** One end of the edge, with what lies about it. */
@final
class End {
  vertex: Vertex = changetype<Vertex>(0);
  readonly ball: Stack<Side> = new Stack<Side>();
  readonly neighbours: Stack<Vertex> = new Stack<Vertex>();
  worst: f64 = 0;

  gather(v: Vertex): void {
    this.vertex = v;
    gatherBall(v, this.ball);
    gatherNeighbours(this.ball, this.neighbours);
    this.worst = worstIn(this.ball);
  }
}

const first = new End();
const second = new End();
const middle = spareVertex();

let longestEdge = 0.0;

/** Whether the edges of an end stay short enough, or at least get no longer, when it goes to `place`. */
function keepsLengths(end: End, other: End, place: Vertex): bool {
  for (let i = 0; i < end.neighbours.length; i++) {
    const w = end.neighbours[i];
    if (w === other.vertex) continue;
    const length = edgeLength(place, w);
    if (length <= longestEdge || length <= SLIGHTLY_LONGER * edgeLength(end.vertex, w)) continue;
    let joined = false;
    for (let k = 0; k < other.neighbours.length && place === other.vertex; k++)
      joined = joined || other.neighbours[k] === w;
    if (!joined) return false;
  }
  return true;
}

/** The worst distortion among the cells that an end keeps when it goes to `place`; INVALID if above `limit`. */
function worstAt(end: End, other: End, place: Vertex, limit: f64): f64 {
  let worst = 0.0;
  for (let i = 0; i < end.ball.length; i++) {
    if (hasVertex(cellOf(end.ball[i]), other.vertex)) continue;
    const value = distortionWith(end.ball[i], place);
    if (value > limit) return INVALID;
    if (value > worst) worst = value;
  }
  return worst;
}

/** The neighbour of a ridge vertex on the side away from the other end. */
function beyond(end: End, other: End): Vertex {
  return ridgeNeighbour(end.vertex, end.neighbours, chainFrom(other.vertex, end.vertex) !== NONE);
}

function keepsShape(end: End, other: End, place: Vertex): bool {
  const v = end.vertex;
  if (!v.curved) return true;
  const strain = ballStrain(end.ball, place, other.vertex);
  if (strain > 1 && strain > ballStrain(end.ball, v, null)) return false;
  if (v.kind !== RIDGE) return true;
  const far = beyond(end, other);
  const chain = v.foot;
  const forward = chainFrom(v, far) !== NONE;
  const bend = forward ? ridgeEdgeStrain(place, far, chain) : ridgeEdgeStrain(far, place, chain);
  return (
    bend <= 1 || bend <= SLIGHTLY_LONGER * (forward ? ridgeEdgeStrain(v, far, chain) : ridgeEdgeStrain(far, v, chain))
  );
}

function canSlide(from: End, to: End, facet: Side): bool {
  const v = from.vertex;
  if (v.kind === INSIDE) return true;
  if (v.kind === CORNER || !facet) return false;
  // A vertex that has reached its surface is not given up for one that has not.
  if (to.vertex.adrift && !v.adrift && to.vertex.kind <= v.kind) return false;
  return v.kind !== RIDGE || isRidge(v, to.vertex);
}

function slideCost(from: End, to: End, limit: f64): f64 {
  if (!keepsLengths(from, to, to.vertex)) return INVALID;
  const worst = worstAt(from, to, to.vertex, limit);
  return worst < INVALID && keepsShape(from, to, to.vertex) ? worst : INVALID;
}

function mergeCost(facet: Side, limit: f64): f64 {
  if (chainFrom(second.vertex, first.vertex) !== NONE) placeBetween(middle, second.vertex, first.vertex, facet);
  else placeBetween(middle, first.vertex, second.vertex, facet);
  if (!keepsLengths(first, second, middle) || !keepsLengths(second, first, middle)) return INVALID;
  let worst = worstAt(first, second, middle, limit);
  if (worst < INVALID) worst = max(worst, worstAt(second, first, middle, limit));
  return worst < INVALID && keepsShape(first, second, middle) && keepsShape(second, first, middle) ? worst : INVALID;
}

/** Deletes a cell at the edge, and joins the cells beyond its faces opposite the two ends. */
function closeUp(gone: Side, kept: Side): void {
  const p = twin(gone);
  const q = twin(kept);
  const mark = markOf(kept) ? markOf(kept) : markOf(gone) ? markOf(gone) ^ 1 : 0;
  if (p) {
    setTwin(p, q);
    setMark(p, mark);
    touch(cellOf(p));
  }
  if (q) {
    setTwin(q, p);
    setMark(q, mark ? mark ^ 1 : 0);
  }
  deleteCell(cellOf(gone));
}

function contract(from: End, to: End): void {
  const a = from.vertex;
  const b = to.vertex;
  if (a.kind === RIDGE) {
    const far = beyond(from, to);
    if (chainFrom(a, far) !== NONE) setRidge(b, far, a.foot);
    else setRidge(far, b, a.foot);
  }
  for (let i = 0; i < from.ball.length; i++) {
    const side = from.ball[i];
    if (hasVertex(cellOf(side), b)) closeUp(side, cornerIn(cellOf(side), b));
  }
  for (let i = 0; i < from.ball.length; i++) {
    const cell = cellOf(from.ball[i]);
    if (isDeleted(cell)) continue;
    setVertex(from.ball[i], b);
    setDistortion(cell, cellDistortion(cell));
    touch(cell);
  }
  a.cell = 0;
}

function merge(): void {
  copyPlace(second.vertex, middle);
  contract(first, second);
  for (let i = 0; i < second.ball.length; i++) {
    const cell = cellOf(second.ball[i]);
    if (isDeleted(cell)) continue;
    setDistortion(cell, cellDistortion(cell));
    touch(cell);
  }
}

/**
 * Takes the best of the three ways.
 * @param longest no edge grows beyond this length
 * @param tolerated the distortion that may be left where there was less; 0 if the worst has to fall
 */
export function collapseEdge(a: Vertex, b: Vertex, longest: f64, tolerated: f64): bool {
  if (a.kind === CORNER && b.kind === CORNER) return false;
  if (!requires(owns(a) && owns(b))) return false;
  first.gather(a);
  const facet: Side = a.kind === INSIDE || b.kind === INSIDE ? 0 : facetWith(first.ball, b);
  second.vertex = b;
  const forward = canSlide(first, second, facet);
  const backward = canSlide(second, first, facet);
  if (!forward && !backward) return false;
  second.gather(b);
  longestEdge = longest;
  const factor = tolerated === 0 ? 0.95 : facet && edgeLength(a, b) < VERY_SHORT ? FLATTENING : SLIGHTLY_WORSE;
  const firstLimit = min(max(factor * first.worst, tolerated), FLATTEST);
  const secondLimit = min(max(factor * second.worst, tolerated), FLATTEST);
  const merged = forward && backward ? mergeCost(facet, max(firstLimit, secondLimit)) : INVALID;
  const ahead = forward && merged > GOOD_ENOUGH ? slideCost(first, second, min(firstLimit, merged)) : INVALID;
  const best = min(merged, ahead);
  const back = backward && best > GOOD_ENOUGH ? slideCost(second, first, min(secondLimit, best)) : INVALID;
  if (min(best, back) === INVALID || (facet && !keepsTopology(first.ball, second.ball))) return false;
  if (back < best) contract(second, first);
  else if (ahead < merged) contract(first, second);
  else merge();
  return true;
}
