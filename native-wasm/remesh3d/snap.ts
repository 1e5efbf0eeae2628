/** Brings vertices that are adrift, such as those on the chords of a faceted surface, on to their true surface. */
import { EVERYWHERE, reach } from '../remesh/common/crew.ts';
import { gatherBall, gatherNeighbours, worstIn } from './ball.ts';
import { collapseEdge } from './collapse.ts';
import { Stack } from './containers.ts';
import { findCavity, joinVertex } from './insert.ts';
import { distance, FLATTEST } from './measure.ts';
import { asVertex, copyPlace, RIDGE, Side, spareVertex, SURFACE, Vertex, VERTEX_BYTES } from './mesh.ts';
import { placeOnRidge } from './ridges.ts';
import { ballStrain, FOLDED } from './strain.ts';
import { placeAtCorner, placeOnSurface } from './surface.ts';
import { given, sweep } from './sweeps.ts';
import { Vector } from './vector.ts';
import { hasRoom, LARGEST_CAVITY, whole, zoneAt } from './zones.ts';

/** The distortion that a vertex may leave for the sake of its surface, and for getting only part of the way. */
const MOST_LEFT = 50.0;
const MOST_LEFT_HALFWAY = 10.0;
const MOST_ADDED = 300;
/** Neighbours are in the way of a vertex within this many times the distance that it has to go. */
const IN_THE_WAY = 4.0;

const place = spareVertex();
const ball = new Stack<Side>();
const neighbours = new Stack<Vertex>();
const point = new Vector();
const way = new Vector();

/** Where a vertex belongs. The result is good until the next call. */
export function truePlace(v: Vertex): Vertex {
  copyPlace(place, v);
  place.kind = v.kind;
  if (v.kind === SURFACE) placeOnSurface(place, point.at(v), v.foot);
  else if (v.kind === RIDGE) placeOnRidge(place, v.foot, v.along);
  else placeAtCorner(place);
  return place;
}

/** Moves a vertex, whose ball has been gathered, to `place`. */
function move(v: Vertex, limit: f64, mostAdded: i32): bool {
  const strain = ballStrain(ball, place, null);
  if (strain >= FOLDED && strain > ballStrain(ball, v, null)) return false;
  if (!findCavity(ball, place, v, v, min(limit, FLATTEST), mostAdded)) return false;
  copyPlace(v, place);
  joinVertex(v, v, v);
  return true;
}

/** Gives a vertex up for a neighbour that is on the surface, or removes a neighbour that is in its way. */
function makeWay(v: Vertex, tolerated: f64): bool {
  gatherNeighbours(ball, neighbours);
  for (let i = 0; i < neighbours.length; i++) {
    const w = neighbours[i];
    if (w.kind >= v.kind && !w.adrift && collapseEdge(v, w, Infinity, tolerated)) return true;
  }
  for (let i = 0; i < neighbours.length; i++) {
    const w = neighbours[i];
    if (distance(v, w) < IN_THE_WAY * distance(v, place) && collapseEdge(v, w, Infinity, tolerated)) return true;
  }
  return false;
}

function snap(v: Vertex, tolerated: f64): void {
  gatherBall(v, ball);
  if (ball.length > LARGEST_CAVITY || !hasRoom()) return;
  const worst = worstIn(ball);
  truePlace(v);
  if (move(v, max(2 * worst, tolerated), MOST_ADDED) || makeWay(v, tolerated)) return;
  // Vertices that block one another get there in turns.
  point.at(v).add(way.between(v, place), 0.4).moveVertex(place);
  place.adrift = true;
  move(v, max(worst, MOST_LEFT_HALFWAY), 0);
}

/** They are few and reach far, so the last task takes them all. */
function snapAll(): i32 {
  let left = 0;
  for (let index = 0; reach === EVERYWHERE && index < whole.zones; index++) {
    for (let at = zoneAt(index).verticesStart; at < zoneAt(index).verticesEnd; at += VERTEX_BYTES) {
      const v = asVertex(at);
      if (!v.cell || !v.adrift) continue;
      snap(v, given.threshold);
      if (v.cell && v.adrift) left++;
    }
  }
  return left;
}

/**
 * Returns the number of vertices that are still adrift.
 * @param insisting whether to accept far worse cells
 */
export function snapSweep(insisting: bool): i32 {
  given.threshold = insisting ? 20 * MOST_LEFT : MOST_LEFT;
  return whole.isCurved ? sweep(snapAll) : 0;
}
