/**
 * Puts a vertex in the place of an edge or of another vertex, and joins it to the faces round about. Where it does not
 * see a face well, the cell beyond is taken too, as in the cavity operator of Loseille and Menier (2013). That lets a
 * vertex reach a curved wall through a stack of thin cells.
 */
import {
  addToCavity,
  beginCavity,
  cavity,
  fillCavity,
  forgetFacets,
  isInCavity,
  planCell,
  planFacet,
  plannedFacets,
  runsFrom,
} from './cavity.ts';
import { Stack } from './containers.ts';
import { distortionWith } from './measure.ts';
import {
  cellOf,
  hasVertex,
  INSIDE,
  markOf,
  newStamp,
  ownedCorners,
  regionOf,
  Side,
  twin,
  Vertex,
  vertexAt,
} from './mesh.ts';
import { requires } from './zones.ts';

const rim = new Stack<Side>();
const swallowed = new Stack<Vertex>();
let seedCount = 0;

/** Whether a face has the edge a b, or the vertex a if b is a too. */
function isCut(side: Side, a: Vertex, b: Vertex): bool {
  return vertexAt(side) !== a && vertexAt(side) !== b;
}

function grow(place: Vertex, a: Vertex, b: Vertex, limit: f64, mostAdded: i32): bool {
  for (let i = 0; i < cavity.length; i++) {
    for (let side = cavity[i], end = side + 16; side < end; side += 4) {
      if (i < seedCount && isCut(side, a, b)) continue;
      const across = cellOf(twin(side));
      if (across && isInCavity(across)) {
        if (markOf(side)) return false;
      } else if (distortionWith(side, place) > limit) {
        if (markOf(side) || cavity.length >= seedCount + mostAdded) return false;
        if (!requires(ownedCorners(across) > 0)) return false;
        addToCavity(across);
      }
    }
  }
  return true;
}

/** Lists the faces that stay and the vertices that do not. False if one of these is on a surface. */
function findRim(a: Vertex, b: Vertex): bool {
  const stamp = newStamp();
  rim.length = swallowed.length = 0;
  for (let i = 0; i < cavity.length; i++) {
    for (let side = cavity[i], end = side + 16; side < end; side += 4) {
      if ((i < seedCount && isCut(side, a, b)) || (twin(side) && isInCavity(cellOf(twin(side))))) continue;
      rim.push(side);
      for (let k: usize = 4; k < 16; k += 4) vertexAt(side ^ k).stamp = stamp;
    }
  }
  if (cavity.length === seedCount) return true;
  if (a === b) a.stamp = stamp;
  for (let i = 0; i < cavity.length; i++) {
    for (let side = cavity[i], end = side + 16; side < end; side += 4) {
      const v = vertexAt(side);
      if (v.stamp === stamp) continue;
      if (v.kind !== INSIDE) return false;
      v.stamp = stamp;
      swallowed.push(v);
    }
  }
  return true;
}

function isOnRim(a: Vertex, b: Vertex): bool {
  for (let i = 0; i < rim.length; i++) if (runsFrom(rim[i], a, b) || runsFrom(rim[i], b, a)) return true;
  return false;
}

/** Plans the facets that join v to those edges of the cut facets that stay. */
function planFacets(v: Vertex, a: Vertex, b: Vertex): void {
  for (let i = 0; i < seedCount; i++) {
    for (let side = cavity[i], end = side + 16; side < end; side += 4) {
      if (!markOf(side) || !isCut(side, a, b)) continue;
      for (let k: usize = 4; k < 16; k += 4) {
        const next = k === 12 ? <usize>4 : k + 4;
        if (!isCut(side ^ k, a, b)) planFacet(v, vertexAt(side ^ next), vertexAt(side ^ k ^ next), markOf(side));
      }
    }
  }
}

/**
 * Finds a cavity in which a vertex at `place` makes no cell more distorted than `limit`.
 * @param seeds sides of all the cells at the edge a b, or at the vertex a if b is a too; any others are passed over
 */
export function findCavity(seeds: Stack<Side>, place: Vertex, a: Vertex, b: Vertex, limit: f64, mostAdded: i32): bool {
  beginCavity();
  for (let i = 0; i < seeds.length; i++) if (hasVertex(cellOf(seeds[i]), b)) addToCavity(cellOf(seeds[i]));
  seedCount = cavity.length;
  if (!grow(place, a, b, limit, mostAdded) || !findRim(a, b)) return false;
  if (cavity.length === seedCount || place.kind === INSIDE) return true;
  // The free edge of a sheet inside a region may have been swallowed.
  planFacets(place, a, b);
  for (let at = 0; at < plannedFacets.length; at += 3) {
    if (!isOnRim(plannedFacets[at + 1], plannedFacets[at + 2])) return false;
  }
  forgetFacets();
  return true;
}

/** Fills the cavity that was found last. */
export function joinVertex(v: Vertex, a: Vertex, b: Vertex): void {
  for (let i = 0; i < rim.length; i++) {
    const side = rim[i];
    planCell(v, vertexAt(side ^ 4), vertexAt(side ^ 8), vertexAt(side ^ 12), regionOf(cellOf(side)));
  }
  if (v.kind !== INSIDE) planFacets(v, a, b);
  fillCavity();
  for (let i = 0; i < swallowed.length; i++) swallowed[i].cell = 0;
}
