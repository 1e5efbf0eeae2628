/**
 * The tetrahedral mesh under change. Vertices and cells are records in linear memory, outside the runtime's heap.
 * A side is the address of one of a cell's four vertex entries, and stands for that corner and for the face opposite
 * it; 0 is none. For any side s, the corners s, s ^ 4, s ^ 8, s ^ 12 are positively oriented, so the last three run
 * counter-clockwise round the face as seen from outside.
 */
import { EVERYWHERE, MOST_ZONES } from '../remesh/common/crew.ts';
import { allocate, member } from '../remesh/common/storage.ts';
import { owns, whole, zoneAt } from './zones.ts';

export type Side = usize;
/** The first side of a cell. */
export type Cell = usize;

/** How a vertex may move. engine/remeshing/solid/ridges.ts uses the same numbers. */
export const INSIDE: u8 = 0;
export const SURFACE: u8 = 1;
export const RIDGE: u8 = 2;
export const CORNER: u8 = 3;

/** The sweeps that have not seen a cell since it changed. */
export const TO_SPLIT = 1;
export const TO_COLLAPSE = 2;
export const TO_SWAP = 4;
export const TO_POLISH = 8;
export const TO_ALL = 15;

export const CELL_BYTES: usize = 64;
export const VERTEX_BYTES: usize = 128;
/** The fields of a vertex up to `anchor`, which say where it is. */
const PLACE_BYTES: usize = 112;

@unmanaged
@final
export class Vertex {
  x: f64;
  y: f64;
  z: f64;
  /** The metric is N / size^2, where N has determinant 1. Its entries off the diagonal are stored doubled. */
  size: f64;
  xx: f64;
  yy: f64;
  xz: f64;
  yz: f64;
  zz: f64;
  xy: f64;
  /** On a ridge, the length along its chain. */
  along: f64;
  /** On a surface, the unit normal. */
  nx: f32;
  ny: f32;
  nz: f32;
  /** The input cell that holds it. */
  origin: i32;
  /** On a surface, the input facet beneath it; on a ridge, its chain. */
  foot: i32;
  /** On a ridge or corner, the nearest input vertex of that. */
  anchor: i32;
  /** A cell that has it or, on a ridge or corner, its first link. 0 once it is deleted. */
  cell: usize;
  stamp: u32;
  /** The sweep in which its neighbours last changed. */
  changedIn: u8;
  /** The sweep in which it last had its turn to collapse. */
  triedIn: u8;
  kind: u8;
  /** It touches a curved patch or ridge. */
  curved: bool;
  /** It is not yet on its true surface. */
  adrift: bool;
  /** Its neighbourhood has changed since it was last smoothed. */
  restless: bool;
  /** The zone that it lies in, and as bits those that a task must reach to own it. */
  home: u8;
  zones: u8;
}

export function addressOf(v: Vertex): usize {
  return changetype<usize>(v);
}
export function asVertex(address: usize): Vertex {
  return changetype<Vertex>(address);
}
export function cellOf(side: Side): Cell {
  return side & ~15;
}
export function vertexAt(side: Side): Vertex {
  return asVertex(load<usize>(side));
}
export function setVertex(side: Side, v: Vertex): void {
  store<usize>(side, addressOf(v));
}
/** The same face as the cell beyond it has it, or 0 on the outer boundary. */
export function twin(side: Side): Side {
  return load<usize>(side, 16);
}
export function setTwin(side: Side, other: Side): void {
  store<usize>(side, other, 16);
}
/** 0 for a face with no label. Otherwise 2 x (patch + 1), plus 1 if the patch's normal points into the cell. */
export function markOf(side: Side): i32 {
  return load<i32>(side, 32);
}
export function setMark(side: Side, mark: i32): void {
  store<i32>(side, mark, 32);
}
export function hasFacet(cell: Cell): bool {
  return v128.any_true(v128.load(cell, 32));
}
export function patchOf(mark: i32): i32 {
  return (mark >> 1) - 1;
}
export function regionOf(cell: Cell): i32 {
  return load<i32>(cell, 48);
}
/** As `distortion` in measure.ts gave it. */
export function distortionOf(cell: Cell): f64 {
  return load<f32>(cell, 52);
}
export function setDistortion(cell: Cell, value: f64): void {
  store<f32>(cell, <f32>value, 52);
}
export function stampOf(cell: Cell): u32 {
  return load<u32>(cell, 56);
}
export function setStamp(cell: Cell, stamp: u32): void {
  store<u32>(cell, stamp, 56);
}
export function pendingOf(cell: Cell): i32 {
  return load<u8>(cell, 60);
}
export function setPending(cell: Cell, sweeps: i32): void {
  store<u8>(cell, sweeps, 60);
}
export function homeOf(cell: Cell): u8 {
  return load<u8>(cell, 61);
}
export function setHome(cell: Cell, zone: u8): void {
  store<u8>(cell, zone, 61);
}
export function isDeleted(cell: Cell): bool {
  return load<usize>(cell) === 0;
}

/** Whether the sweep has yet to see the cell, which from now on it has. */
export function takePending(cell: Cell, sweep: i32): bool {
  const pending = pendingOf(cell);
  if (!(pending & sweep)) return false;
  setPending(cell, pending & ~sweep);
  return true;
}

function matches(cell: Cell, v: Vertex): i32 {
  return i32x4.bitmask(i32x4.eq(v128.load(cell), i32x4.splat(<i32>addressOf(v))));
}

export function hasVertex(cell: Cell, v: Vertex): bool {
  return matches(cell, v) !== 0;
}
export function cornerIn(cell: Cell, v: Vertex): Side {
  return cell + 4 * <usize>ctz(matches(cell, v));
}

/** The cells that the task at hand has added, less those that it has deleted. */
export let growth = 0;
/** No two instances give out the same stamp. */
let lastStamp = <u32>member;

export function resetGrowth(): void {
  growth = 0;
}

export function newStamp(): u32 {
  lastStamp += MOST_ZONES;
  return lastStamp ? lastStamp : newStamp();
}

/** In a mesh that has just been renumbered. */
export function numberOf(v: Vertex): i32 {
  const zone = zoneAt(v.home);
  return zone.firstVertex + <i32>((addressOf(v) - zone.verticesStart) / VERTEX_BYTES);
}

export function cellNumber(cell: Cell): i32 {
  const zone = zoneAt(homeOf(cell));
  return zone.firstCell + <i32>((cell - zone.cellsStart) / CELL_BYTES);
}

/** The zones of a cell and its vertices, as bits. */
export function homesAt(cell: Cell): u8 {
  let homes = 1 << (<i32>homeOf(cell));
  for (let side = cell; side < cell + 16; side += 4) homes |= 1 << (<i32>vertexAt(side).home);
  return <u8>homes;
}

/** Before it has any cells. The table of ridges is one for all zones, so only the last task may change a ridge. */
export function zonesAlone(v: Vertex): u8 {
  return v.kind >= RIDGE ? EVERYWHERE : (<u8>1) << v.home;
}

export function ownedCorners(cell: Cell): i32 {
  let owned = 0;
  for (let side = cell; side < cell + 16; side += 4) owned += <i32>owns(vertexAt(side));
  return owned;
}

/** A vertex outside the mesh, for trying a place out. */
export function spareVertex(): Vertex {
  return asVertex(allocate(VERTEX_BYTES));
}

export function copyPlace(to: Vertex, from: Vertex): void {
  for (let at: usize = 0; at < PLACE_BYTES; at += 16) v128.store(addressOf(to) + at, v128.load(addressOf(from) + at));
  to.adrift = from.adrift;
}

export function addVertex(model: Vertex, home: u8): Vertex {
  const v = asVertex(zoneAt(home).verticesEnd);
  zoneAt(home).verticesEnd += VERTEX_BYTES;
  memory.copy(addressOf(v), addressOf(model), VERTEX_BYTES);
  v.cell = 0;
  v.home = home;
  v.zones = zonesAlone(v);
  return v;
}

/** Lets a vertex know of a cell that has it. */
export function attach(v: Vertex, cell: Cell): void {
  if (v.kind < RIDGE) v.cell = cell;
  else link(v, cell);
}

/** A link is a cell and the next link. Bodies may touch at a ridge or corner alone, where no face leads across. */
function link(v: Vertex, cell: Cell): void {
  const zone = zoneAt(v.home);
  if (zone.linksEnd === zone.linksLimit) {
    const bytes = (zone.linksLimit - zone.linksStart) * 2 + 8192;
    zone.linksStart = zone.linksEnd = allocate(bytes);
    zone.linksLimit = zone.linksStart + bytes;
  }
  store<Cell>(zone.linksEnd, cell);
  store<usize>(zone.linksEnd, v.cell, 4);
  v.cell = zone.linksEnd;
  zone.linksEnd += 8;
}

/** Notes a cell that is new or has a new vertex. */
export function touch(cell: Cell): void {
  const homes = homesAt(cell);
  setPending(cell, TO_ALL);
  for (let side = cell; side < cell + 16; side += 4) {
    const v = vertexAt(side);
    attach(v, cell);
    v.restless = true;
    v.changedIn = whole.sweep;
    v.zones |= homes;
  }
}

/** It has no neighbours and no labels yet. */
export function addCell(a: Vertex, b: Vertex, c: Vertex, d: Vertex, region: i32): Cell {
  const zone = zoneAt(a.home);
  let cell = zone.freeCell;
  if (cell) zone.freeCell = twin(cell);
  else {
    cell = zone.cellsEnd;
    zone.cellsEnd += CELL_BYTES;
  }
  growth++;
  setHome(cell, a.home);
  setVertex(cell, a);
  setVertex(cell + 4, b);
  setVertex(cell + 8, c);
  setVertex(cell + 12, d);
  v128.store(cell, i32x4.splat(0), 16);
  v128.store(cell, i32x4.splat(0), 32);
  store<i32>(cell, region, 48);
  setStamp(cell, 0);
  touch(cell);
  return cell;
}

export function deleteCell(cell: Cell): void {
  v128.store(cell, i32x4.splat(0));
  const zone = zoneAt(homeOf(cell));
  setTwin(cell, zone.freeCell);
  setPending(cell, 0);
  zone.freeCell = cell;
  growth--;
}
