/**
 * Swaps edges by Delaunay's rule in the mean metric of the four vertices: ab goes if cot c + cot d < 0.
 *
 *        c              c         The rule is biased towards six cells at every vertex. Such a swap may look worse
 *      /   \          / | \       at first, but smoothing can make cells equilateral only where six of them meet.
 *     a-----b   =>   a  |  b
 *      \   /          \ | /
 *        d              d
 */
import { deferred, inherited, isLeaf } from '../common/crew.ts';
import { List } from '../common/storage.ts';
import { quality, twiceArea } from './measure.ts';
import {
  adopt,
  beginSweep,
  cellCount,
  cellEnd,
  changedIn,
  cornerOf,
  entry,
  FIXED,
  FREE,
  freedom,
  hasChanged,
  head,
  homeOf,
  join,
  next,
  NONE,
  points,
  previous,
  record,
  sweep,
  tail,
  track,
  twin,
  valence,
  vertexAt,
  zonesAt,
} from './mesh.ts';
import { given, ownAmong, owns, sweepZones } from './zones.ts';

/** A swap has to gain this much of a cotangent, so that four points on a circle are left alone. */
const LEAST_GAIN = 1e-3;
/** In a varying metric, swaps can go round in circles. A task ends after this many for each cell. */
const MOST_SWAPS = 8;

const pending = new List();

export function flip(side: i32): void {
  const other = twin[side];
  const a = tail(side);
  const b = head(side);
  const c = vertexAt[side];
  const d = vertexAt[other];
  const acrossBC = twin[next(side)];
  const trackBC = track[next(side)];
  vertexAt[previous(side)] = d;
  vertexAt[previous(other)] = c;
  join(side, twin[next(other)], track[next(other)]);
  join(other, acrossBC, trackBC);
  join(next(side), next(other), NONE);
  cornerOf[a] = next(side);
  cornerOf[b] = next(other);
  valence[a] -= 1;
  valence[b] -= 1;
  valence[c] += 1;
  valence[d] += 1;
  changedIn[a] = changedIn[b] = changedIn[c] = changedIn[d] = sweep;
  const homes = homeOf[side >> 2] | homeOf[other >> 2];
  zonesAt[a] |= homes;
  zonesAt[b] |= homes;
  zonesAt[c] |= homes;
  zonesAt[d] |= homes;
}

/** Cells beyond the regular number, which is three on the outer boundary. The angle at a fixed vertex is unknown. */
function surplus(v: i32): i32 {
  if (freedom[v] === FREE) return valence[v] - 6;
  if (freedom[v] === FIXED) return 0;
  let corner = cornerOf[v];
  for (let i = valence[v]; i > 0; i--) {
    if (twin[next(corner)] === NONE) return valence[v] - 3;
    corner = next(twin[next(corner)]);
  }
  return valence[v] - 6;
}

function cross(u: v128, v: v128): f64 {
  const products = f64x2.mul(u, v128.shuffle<f64>(v, v, 1, 0));
  return f64x2.extract_lane(products, 0) - f64x2.extract_lane(products, 1);
}

function summed(a: usize, b: usize, c: usize, d: usize): v128 {
  return f64x2.add(f64x2.add(v128.load(a), v128.load(b)), f64x2.add(v128.load(c), v128.load(d)));
}

/** cot c + cot d, times twice the area of each cell and the root of the summed metric's determinant. It takes records. */
function cotangentsAt(a: usize, b: usize, c: usize, d: usize): f64 {
  const upper = inline.always(summed(a + 16, b + 16, c + 16, d + 16));
  const lower = inline.always(summed(a + 32, b + 32, c + 32, d + 32));
  const diagonal = v128.shuffle<f64>(upper, lower, 0, 2);
  const coupling = v128.shuffle<f64>(upper, upper, 1, 1);
  const ca = f64x2.sub(v128.load(a), v128.load(c));
  const cb = f64x2.sub(v128.load(b), v128.load(c));
  const da = f64x2.sub(v128.load(a), v128.load(d));
  const db = f64x2.sub(v128.load(b), v128.load(d));
  const atC = f64x2.mul(ca, f64x2.add(f64x2.mul(diagonal, cb), f64x2.mul(coupling, v128.shuffle<f64>(cb, cb, 1, 0))));
  const atD = f64x2.mul(da, f64x2.add(f64x2.mul(diagonal, db), f64x2.mul(coupling, v128.shuffle<f64>(db, db, 1, 0))));
  const areaC = inline.always(cross(ca, cb));
  const areaD = inline.always(cross(db, da));
  const both = f64x2.add(f64x2.mul(atC, f64x2.splat(areaD)), f64x2.mul(atD, f64x2.splat(areaC)));
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

function shouldSwap(side: i32, regularity: f64): bool {
  const a = tail(side);
  const b = head(side);
  const c = vertexAt[side];
  const d = vertexAt[twin[side]];
  let threshold = -LEAST_GAIN;
  if (regularity > 0) threshold += regularity * max(min(surplus(a) + surplus(b) - surplus(c) - surplus(d) - 2, 2), -2);
  const cotangents = inline.always(cotangentsAt(record(a), record(b), record(c), record(d)));
  if (cotangents >= 0 && threshold < 0) return false;
  const upper = inline.always(summed(record(a) + 16, record(b) + 16, record(c) + 16, record(d) + 16));
  const m22 = f64x2.extract_lane(
    inline.always(summed(record(a) + 32, record(b) + 32, record(c) + 32, record(d) + 32)),
    0,
  );
  const determinant = f64x2.extract_lane(upper, 0) * m22 - f64x2.extract_lane(upper, 1) * f64x2.extract_lane(upper, 1);
  if (!(cotangents < threshold * twiceArea(c, a, b) * twiceArea(d, b, a) * sqrt(abs(determinant)))) return false;
  if (twiceArea(c, a, d) === 0 || twiceArea(d, b, c) === 0) return false;
  // The mean metric can mislead where the metric turns quickly.
  const after = min(quality(c, a, d), quality(d, b, c));
  return after > 0.5 || after > min(quality(c, a, b), quality(d, b, a));
}

function ownsCell(cell: i32): bool {
  return owns(vertexAt[4 * cell]) && owns(vertexAt[4 * cell + 1]) && owns(vertexAt[4 * cell + 2]);
}

/** Whether an inner side of a cell within reach can be swapped here. If not, it is left to a task that reaches further. */
function isInReach(side: i32): bool {
  if (inline.always(ownsCell(side >> 2)) && owns(vertexAt[twin[side]])) return true;
  deferred().push(side);
  return false;
}

let budget = 0;

/** Swaps the edge if it should be, and then those round it. */
function swapFrom(start: i32, regularity: f64): void {
  const last = max(budget - 200, 0);
  pending.length = 0;
  for (let side = start; budget > last; side = pending.pop()) {
    if (track[side] === NONE && inline.always(isInReach(side)) && shouldSwap(side, regularity)) {
      const other = twin[side];
      flip(side);
      budget--;
      pending.push(side);
      pending.push(other);
      pending.push(previous(side));
      pending.push(previous(other));
    }
    if (pending.length === 0) break;
  }
}

/** A quick test of an inner side of an owned cell, which nearly all edges fail. It is true if `shouldSwap` is. */
function maySwap(side: i32, other: i32, byValence: bool): bool {
  const corners = vertexAt.data;
  const a = entry(corners, next(side));
  const b = entry(corners, previous(side));
  const c = entry(corners, side);
  const d = entry(corners, other);
  if (byValence) {
    const valences = valence.data;
    const freedoms = freedom.data;
    if ((entry(freedoms, a) & entry(freedoms, b) & entry(freedoms, c) & entry(freedoms, d)) !== FREE) return true;
    if (entry(valences, a) + entry(valences, b) - entry(valences, c) - entry(valences, d) > 2) return true;
  }
  const at = points.data;
  return (
    inline.always(cotangentsAt(at + 48 * <usize>a, at + 48 * <usize>b, at + 48 * <usize>c, at + 48 * <usize>d)) < 0
  );
}

function swapAround(cell: i32, since: i32, regularity: f64): void {
  // Beside a cell that is not owned, another task may be at work.
  const isOwned = inline.always(ownsCell(cell));
  for (let side = 4 * cell; side < 4 * cell + 3; side++) {
    const other = twin[side];
    if (other === NONE) continue;
    if (!isOwned) swapFrom(side, regularity);
    else if (other > side || (since > 0 && !inline.always(hasChanged(other >> 2, since)))) {
      if (inline.always(maySwap(side, other, regularity > 0))) swapFrom(side, regularity);
    }
  }
}

function swapInReach(): i32 {
  adopt();
  const since = given.since;
  budget = MOST_SWAPS * cellCount;
  for (let first = 0; isLeaf && first < cellEnd; first += 16) {
    for (let own = ownAmong(homeOf.data, first, cellEnd); own; own &= own - 1) {
      if (inline.always(hasChanged(first + ctz(own), since))) swapAround(first + ctz(own), since, given.limit);
    }
  }
  for (let child = 0; !isLeaf && child < 2; child++) {
    for (let i = 0; i < inherited(child).length; i++) swapFrom(inherited(child)[i], given.limit);
  }
  return 0;
}

let lastSweep = 0;
let lastRegularity = 0.0;

export function swapSweep(regularity: f64): void {
  given.since = regularity === lastRegularity ? lastSweep : 0;
  given.limit = lastRegularity = regularity;
  lastSweep = beginSweep();
  sweepZones(swapInReach);
}
