/** Which edges are ridges, and where a vertex on one lies. Each belongs to a chain and points along it. */
import { Column, commonBytes, List } from '../remesh/common/storage.ts';
import { Stack } from './containers.ts';
import { chains, coordinates, facetSides, nodes, NONE } from './input.ts';
import { addressOf, asVertex, CORNER, RIDGE, Vertex } from './mesh.ts';
import { blendMetric } from './metric.ts';
import { meet } from './shapes.ts';
import { Vector } from './vector.ts';

/** 1 - cosine of the angle between the halves of an edge that spans 1/16 turn, with room for rounding. */
const MOST_BEND = 0.01925;

/** A hash table of tail, head and chain. An edge that is split keeps its slot, with the chain NONE. */
@unmanaged
class Ridges {
  table: usize;
  former: usize;
  slots: i32;
  used: i32;
}
const ridges = changetype<Ridges>(commonBytes(offsetof<Ridges>()));

function entries(): Column<u32> {
  return changetype<Column<u32>>(ridges.table);
}

function slotOf(tail: u32, head: u32): i32 {
  const table = entries();
  const slots = ridges.slots;
  let slot = <i32>((((tail >> 7) * 0x9e3779b1 + (head >> 7) * 0x85ebca6b) >> 7) & (slots - 1));
  while (table[3 * slot] && (table[3 * slot] !== tail || table[3 * slot + 1] !== head)) slot = (slot + 1) & (slots - 1);
  return 3 * slot;
}

/** Drops edges that are gone. If the vertices have `moved`, each holds its new address in `stamp`. */
export function rebuildRidges(moved: bool): void {
  const old = entries();
  const oldSlots = ridges.slots;
  ridges.table = ridges.former ? ridges.former : changetype<usize>(new Column<u32>(3));
  ridges.former = changetype<usize>(old);
  for (ridges.slots = 256; ridges.slots < 4 * ridges.used;) ridges.slots *= 2;
  memory.fill(entries().reserve(ridges.slots), 0, 12 * ridges.slots);
  ridges.used = 0;
  for (let at = 0; at < 3 * oldSlots; at += 3) {
    if (!old[at] || <i32>old[at + 2] === NONE) continue;
    const tail = asVertex(old[at]);
    const head = asVertex(old[at + 1]);
    if (!tail.cell || !head.cell) continue;
    setRidge(moved ? asVertex(tail.stamp) : tail, moved ? asVertex(head.stamp) : head, old[at + 2]);
  }
}

export function setRidge(tail: Vertex, head: Vertex, chain: i32): void {
  const at = slotOf(<u32>addressOf(tail), <u32>addressOf(head));
  const table = entries();
  if (!table[at]) ridges.used++;
  table[at] = <u32>addressOf(tail);
  table[at + 1] = <u32>addressOf(head);
  table[at + 2] = chain;
  if (2 * ridges.used > ridges.slots) rebuildRidges(false);
}

/** NONE unless a ridge leads from tail to head. */
export function chainFrom(tail: Vertex, head: Vertex): i32 {
  if (tail.kind < RIDGE || head.kind < RIDGE) return NONE;
  const at = slotOf(<u32>addressOf(tail), <u32>addressOf(head));
  return entries()[at] ? entries()[at + 2] : NONE;
}

export function isRidge(a: Vertex, b: Vertex): bool {
  return chainFrom(a, b) !== NONE || chainFrom(b, a) !== NONE;
}

/** The neighbour of a ridge vertex that follows it on its chain, or that comes before it. */
export function ridgeNeighbour(v: Vertex, neighbours: Stack<Vertex>, following: bool): Vertex {
  for (let i = 0; i < neighbours.length; i++) {
    if ((following ? chainFrom(v, neighbours[i]) : chainFrom(neighbours[i], v)) !== NONE) return neighbours[i];
  }
  return v;
}

export function isBent(chain: i32): bool {
  return chains[8 * chain + 2] !== 0;
}

export function tailAlong(tail: Vertex): f64 {
  return tail.kind === CORNER ? 0 : tail.along;
}

export function headAlong(head: Vertex, chain: i32): f64 {
  return head.kind === CORNER ? nodes[9 * chains[8 * chain + 1] + 1] : head.along;
}

const point = new Vector();
const other = new Vector();
const before = new Vector();
const after = new Vector();
const surfaces = new List();
/** The segment that `trace` came to, and the share of it. */
let node = 0;
let share = 0.0;

/** Sets `point`: on the cubic through the input's nodes, and from there on the patches whose shape is known. */
function trace(chain: i32, along: f64): Vector {
  node = chains[8 * chain];
  for (let last = chains[8 * chain + 1]; last - node > 1;) {
    const middle = (node + last) >> 1;
    if (nodes[9 * middle + 1] <= along) node = middle;
    else last = middle;
  }
  const at = 9 * node;
  const length = nodes[at + 10] - nodes[at + 1];
  const t = (share = length > 0 ? min(max((along - nodes[at + 1]) / length, 0), 1) : 0);
  point.read(coordinates, 3 * <i32>nodes[at]);
  point.add(other.read(coordinates, 3 * <i32>nodes[at + 9]).add(point, -1), t);
  if (!isBent(chain)) return point;
  point.add(other.read(nodes, at + 3), t * (1 - t) * (1 - t)).add(other.read(nodes, at + 6), -t * t * (1 - t));
  surfaces.length = 0;
  for (let k = 3; k < 8 && chains[8 * chain + k] !== NONE; k++) surfaces.push(chains[8 * chain + k]);
  meet(surfaces, 2, point);
  return point;
}

export function placeOnRidge(v: Vertex, chain: i32, along: f64): void {
  trace(chain, along).moveVertex(v);
  const tail = <i32>nodes[9 * node];
  const head = <i32>nodes[9 * node + 9];
  v.foot = chain;
  v.along = along;
  v.anchor = share < 0.5 ? tail : head;
  v.origin = facetSides[<i32>nodes[9 * node + 2]] >> 2;
  v.adrift = false;
  blendMetric(v, tail, head, tail, tail, share, 0, 0);
}

/** Up to 1 for an edge that follows its chain well enough. */
function ridgeStrain(chain: i32, from: f64, to: f64): f64 {
  if (!isBent(chain)) return 0;
  before.copy(trace(chain, from));
  after.copy(trace(chain, to));
  trace(chain, (from + to) / 2);
  const lengths = before.add(point, -1).normalize() * after.add(point, -1).normalize();
  return lengths > 0 ? (1 + before.dot(after)) / MOST_BEND : 0;
}

export function ridgeEdgeStrain(tail: Vertex, head: Vertex, chain: i32): f64 {
  return ridgeStrain(chain, tailAlong(tail), headAlong(head, chain));
}
