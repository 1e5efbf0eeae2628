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
import { quality, safeCross } from './measure.ts';
import {
  adopt,
  beginSweep,
  cellCount,
  cellEnd,
  changedIn,
  cornerOf,
  FIXED,
  FREE,
  freedom,
  hasChanged,
  head,
  homeOf,
  join,
  next,
  NONE,
  previous,
  record,
  sweep,
  tail,
  track,
  twin,
  valence,
  vertexAt,
  x,
  y,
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

function shouldSwap(side: i32, regularity: f64): bool {
  const a = tail(side);
  const b = head(side);
  const c = vertexAt[side];
  const d = vertexAt[twin[side]];
  const first = f64x2.add(
    f64x2.add(v128.load(record(a), 16), v128.load(record(b), 16)),
    f64x2.add(v128.load(record(c), 16), v128.load(record(d), 16)),
  );
  const second = f64x2.add(
    f64x2.add(v128.load(record(a), 32), v128.load(record(b), 32)),
    f64x2.add(v128.load(record(c), 32), v128.load(record(d), 32)),
  );
  const m11 = f64x2.extract_lane(first, 0);
  const m21 = f64x2.extract_lane(first, 1);
  const m22 = f64x2.extract_lane(second, 0);
  const cax = x(a) - x(c);
  const cay = y(a) - y(c);
  const cbx = x(b) - x(c);
  const cby = y(b) - y(c);
  const dax = x(a) - x(d);
  const day = y(a) - y(d);
  const dbx = x(b) - x(d);
  const dby = y(b) - y(d);
  const dotC = cax * (m11 * cbx + m21 * cby) + cay * (m21 * cbx + m22 * cby);
  const dotD = dax * (m11 * dbx + m21 * dby) + day * (m21 * dbx + m22 * dby);
  const areaC = cax * cby - cay * cbx;
  const areaD = dbx * day - dby * dax;
  let threshold = -LEAST_GAIN;
  if (regularity > 0) threshold += regularity * max(min(surplus(a) + surplus(b) - surplus(c) - surplus(d) - 2, 2), -2);
  const cotangents = dotC * areaD + dotD * areaC;
  if (cotangents >= 0 && threshold < 0) return false;
  if (!(cotangents < threshold * areaC * areaD * sqrt(abs(m11 * m22 - m21 * m21)))) return false;
  if (safeCross(cax, cay, x(d) - x(c), y(d) - y(c)) === 0 || safeCross(dbx, dby, x(c) - x(d), y(c) - y(d)) === 0)
    return false;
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

function swapAround(cell: i32, since: i32, regularity: f64): void {
  for (let side = 4 * cell; side < 4 * cell + 3; side++) {
    const other = twin[side];
    // A neighbour in another zone may be changing.
    if (
      other > side ||
      (other !== NONE && (homeOf[other >> 2] !== homeOf[cell] || !inline.always(hasChanged(other >> 2, since))))
    ) {
      inline.always(swapFrom(side, regularity));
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
