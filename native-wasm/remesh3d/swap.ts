/**
 * Swaps that lower the sum of the distortions. An edge a b is removed by triangulating the ring of vertices about it in
 * the best way (Klincsek 1980) and joining each triangle to a and to b. On a surface the ring is cut at the two facets,
 * and the chord that closes each part becomes the new surface edge. A face is swapped for the edge through it.
 *
 *      r1 --- r2             r1 --- r2
 *     /  \   /  \           /    _-'  \       seen along the edge a b,
 *    /    \ /    \    =>   / _-'       \      with the surface at the bottom
 *  r0 ---- ab --- r3     r0 ----------- r3
 */
import { Column, commonBytes } from '../remesh/common/storage.ts';
import { facetWith, gatherBall } from './ball.ts';
import { addToCavity, beginCavity, fillCavity, planCell, planFacet } from './cavity.ts';
import { Stack } from './containers.ts';
import { distortion, edgeLength, FLATTEST } from './measure.ts';
import {
  Cell,
  cellOf,
  cornerIn,
  distortionOf,
  hasFacet,
  hasVertex,
  markOf,
  ownedCorners,
  regionOf,
  Side,
  TO_SWAP,
  twin,
  Vertex,
  vertexAt,
} from './mesh.ts';
import { isRidge } from './ridges.ts';
import { facetStrain, sideStrain } from './strain.ts';
import { given, sweepCells } from './sweeps.ts';
import { hasRoom, owns, requires } from './zones.ts';

const LARGEST_RING = 16;
/** The better the cells, the smaller the rings that may have a better triangulation. */
const SMALL_RING = 5;
const FAIR = 1.6;
const USUAL_RING = 7;
const BAD = 6.0;
/** What a cell more is allowed to add to the sum: the distortion of a typical one. */
const TYPICAL = 1.35;
const LEAST_GAIN = 1e-3;
/** A swap may raise the worst distortion to this; and to STRAINED if it brings facets nearer their surface. */
const HARMLESS = 2.2;
const STRAINED = 10.0;

const ring = new Stack<Vertex>();
const shell = new Stack<Cell>();
const ball = new Stack<Side>();
/** By pair of ring vertices: the least excess of distortion over 1 in the polygon between them, and its third vertex. */
const costs = new Column<f64>(LARGEST_RING + 1);
const apexes = new Column<i32>(LARGEST_RING + 1);
costs.reserve(LARGEST_RING + 1);
apexes.reserve(LARGEST_RING + 1);

let a = changetype<Vertex>(0);
let b = changetype<Vertex>(0);
/** On a surface, the labelled side at ring vertex 0 and the index of the vertex at the other; otherwise 0. */
let firstFacet: Side = 0;
let cut = 0;
let longestEdge = 0.0;
let longestMade = 0.0;
let mostDistortion = 0.0;

/** Walks about the edge between two corners of a cell. False if it meets a cell worse than `worst`, or too many. */
function gatherRing(tail: Side, head: Side, worst: f64, most: i32): bool {
  a = vertexAt(tail);
  b = vertexAt(head);
  const k = tail ^ head;
  let behind = tail ^ (k === 12 ? <usize>4 : k + 4);
  let ahead = behind ^ k;
  const start = vertexAt(behind);
  firstFacet = markOf(ahead) ? ahead : 0;
  cut = ring.length = shell.length = 0;
  ring.push(start);
  while (true) {
    const cell = cellOf(behind);
    const next = vertexAt(ahead);
    if (distortionOf(cell) > worst || shell.length === most) return false;
    shell.push(cell);
    ring.push(next);
    if (next === start) return true;
    if (markOf(behind)) {
      if (!firstFacet) return gatherRing(cornerIn(cell, b), cornerIn(cell, a), worst, most);
      cut = shell.length;
      if (!twin(behind)) return true;
    }
    ahead = twin(behind);
    behind = cornerIn(cellOf(ahead), next);
  }
}

function entry(i: i32, j: i32): i32 {
  return (LARGEST_RING + 1) * i + j;
}

/** The least cost of the polygon from ring vertex `from` to `to`, or infinity if that is not below the budget. */
function triangulate(from: i32, to: i32, budget: f64): f64 {
  for (let i = from; i < to; i++) costs[entry(i, i + 1)] = 0;
  for (let span = 2; span <= to - from; span++) {
    for (let i = from, j = from + span; j <= to; i++, j++) {
      let best = budget;
      let checked = span === to - from && !firstFacet;
      for (let k = i + 1; k < j; k++) {
        let cost = costs[entry(i, k)] + costs[entry(k, j)];
        if (cost >= best) continue;
        if (!checked && edgeLength(ring[i], ring[j]) > longestMade) break;
        checked = true;
        const below = distortion(a, ring[i], ring[k], ring[j]);
        if (below > mostDistortion || (cost += below - 1) >= best) continue;
        const above = distortion(b, ring[i], ring[j], ring[k]);
        if (above > mostDistortion || (cost += above - 1) >= best) continue;
        best = cost;
        apexes[entry(i, j)] = k;
      }
      costs[entry(i, j)] = best < budget ? best : Infinity;
    }
  }
  return costs[entry(from, to)];
}

function planPolygon(i: i32, j: i32, region: i32): void {
  if (j - i < 2) return;
  const k = apexes[entry(i, j)];
  planCell(a, ring[i], ring[k], ring[j], region);
  planCell(b, ring[i], ring[j], ring[k], region);
  planPolygon(i, k, region);
  planPolygon(k, j, region);
}

function openShell(): void {
  beginCavity();
  for (let i = 0; i < shell.length; i++) addToCavity(shell[i]);
}

/** Whether the new surface edge is not in the mesh yet, or is only the hidden edge of a cell that is peeled off. */
function isChordFree(): bool {
  gatherBall(ring[0], ball);
  if (cut === 1 || cut === shell.length - 1) return !facetWith(ball, ring[cut]);
  for (let i = 0; i < ball.length; i++) if (hasVertex(cellOf(ball[i]), ring[cut])) return false;
  return true;
}

function swapOnSurface(budget: f64): bool {
  const count = shell.length;
  const mark = markOf(firstFacet);
  const p = ring[0];
  const q = ring[cut];
  if (a.curved && b.curved) {
    const before = max(facetStrain(p, b, a, mark), facetStrain(a, b, q, mark));
    const after = max(facetStrain(p, b, q, mark), facetStrain(a, p, q, mark));
    if (after > max(before, 1)) return false;
    if (before > 1 && after < 0.9 * before) {
      budget = Infinity;
      mostDistortion = max(mostDistortion, STRAINED);
    }
  }
  const cost = triangulate(0, cut, budget);
  if (!(cost < budget) || (cut < count && !(cost + triangulate(cut, count, budget - cost) < budget))) return false;
  if (!requires(owns(a) && owns(b) && owns(p)) || !isChordFree()) return false;
  openShell();
  planPolygon(0, cut, regionOf(shell[0]));
  if (cut < count) planPolygon(cut, count, regionOf(shell[cut]));
  planFacet(p, b, q, mark);
  planFacet(a, p, q, mark);
  fillCavity();
  return true;
}

function removeEdge(tail: Side, head: Side, worst: f64): bool {
  if (isRidge(vertexAt(tail), vertexAt(head))) return false;
  const own = distortionOf(cellOf(tail));
  if (!gatherRing(tail, head, worst, own > BAD ? LARGEST_RING : own > FAIR ? USUAL_RING : SMALL_RING)) return false;
  const count = shell.length;
  const made = firstFacet && cut === count ? 2 * count - 2 : 2 * count - 4;
  let budget = (TYPICAL - 1) * (made - count);
  let most = 0.0;
  for (let i = 0; i < count; i++) {
    budget += (1 - LEAST_GAIN) * distortionOf(shell[i]) - 1;
    most = max(most, distortionOf(shell[i]));
  }
  mostDistortion = min(max(most, HARMLESS), FLATTEST);
  longestMade = most > BAD ? Infinity : max(longestEdge, edgeLength(a, b));
  if (firstFacet) return swapOnSurface(budget);
  if (!(triangulate(0, count - 1, budget) < budget)) return false;
  openShell();
  planPolygon(0, count - 1, regionOf(shell[0]));
  fillCavity();
  return true;
}

function swapFace(side: Side, worst: f64): bool {
  if (markOf(side)) return false;
  const own = distortionOf(cellOf(side));
  const other = distortionOf(cellOf(twin(side)));
  const top = vertexAt(side);
  const bottom = vertexAt(twin(side));
  const most = max(own, other);
  if (other > worst || (most <= BAD && edgeLength(top, bottom) > longestEdge)) return false;
  let budget = (1 - LEAST_GAIN) * (own + other) + TYPICAL - 3;
  for (let k: usize = 4; k < 16; k += 4) {
    const value = distortion(top, bottom, vertexAt(side ^ k), vertexAt(side ^ (k === 12 ? <usize>4 : k + 4)));
    if (value > max(most, HARMLESS) || (budget -= value - 1) <= 0) return false;
  }
  beginCavity();
  addToCavity(cellOf(side));
  addToCavity(cellOf(twin(side)));
  for (let k: usize = 4; k < 16; k += 4) {
    planCell(top, bottom, vertexAt(side ^ k), vertexAt(side ^ (k === 12 ? <usize>4 : k + 4)), regionOf(cellOf(side)));
  }
  fillCavity();
  return true;
}

/** @param worst swaps that involve a worse cell are left to that cell */
export function swapCell(cell: Cell, worst: f64, longest: f64): bool {
  // With three, every edge and every face has a vertex whose cells are all within reach.
  if (!hasRoom() || !requires(ownedCorners(cell) >= 3)) return false;
  longestEdge = longest;
  for (let tail = cell; tail < cell + 12; tail += 4) {
    for (let head = tail + 4; head < cell + 16; head += 4) if (removeEdge(tail, head, worst)) return true;
  }
  for (let side = cell; side < cell + 16; side += 4) if (swapFace(side, worst)) return true;
  return false;
}

function isStrained(cell: Cell): bool {
  for (let side = cell; side < cell + 16; side += 4) if (markOf(side) && sideStrain(side) > 1) return true;
  return false;
}

const leastSwapped = commonBytes(8);

function swapIfPoor(cell: Cell): bool {
  if (hasFacet(cell) && isStrained(cell)) return swapCell(cell, Infinity, given.longest);
  const own = distortionOf(cell);
  return own > load<f64>(leastSwapped) && swapCell(cell, own, given.longest);
}

/** Tries the cells whose distortion is above `threshold`, and those whose facets are strained. */
export function swapSweep(threshold: f64, longest: f64): i32 {
  store<f64>(leastSwapped, threshold);
  given.longest = longest;
  return sweepCells(TO_SWAP, 0, swapIfPoor);
}
