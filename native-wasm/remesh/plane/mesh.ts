/**
 * The triangulation under change. Corner k of a cell has the number 4 x cell + k, and so has the side opposite it,
 * which runs from the next corner to the previous one with the cell on its left. New items are appended and deleted
 * ones only marked, until the mesh is renumbered.
 */
import { MOST_ZONES } from '../common/crew.ts';
import { commonBytes, commonColumn, List, member } from '../common/storage.ts';

export const NONE = -1;

/** What a vertex may do. One that slides along a curve has the curve's number instead. */
export const FREE = -1;
export const FIXED = -2;

/** By corner. The fourth entry of a cell is its label, and the first is NONE once the cell is deleted. */
export const vertexAt = commonColumn<i32>(4);
/** By side: the same edge in the cell across it, or NONE. */
export const twin = commonColumn<i32>(4);
/** By side: 2 x the curve that it lies on, plus 1 if it runs against the curve; or NONE. */
export const track = commonColumn<i32>(4);

/** x, y, the metric m11, m21, m22, and its density: unit cells per unit of twice the area. */
export const points = commonColumn<f64>(6);
export const freedom = commonColumn<i32>(1);
/** Where a sliding vertex is on its curve. */
export const parameter = commonColumn<f64>(1);
/** One of the vertex's corners, or NONE once it is deleted. */
export const cornerOf = commonColumn<i32>(1);
/** The cell of the input mesh that its metric came from. */
export const origin = commonColumn<i32>(1);
/** The number of cells at the vertex. */
export const valence = commonColumn<i32>(1);
/** The last sweep in which one of its cells changed. */
export const changedIn = commonColumn<i32>(1);
/** Scratch for one operation at a time. An entry means something only while `markedIn` equals that operation's mark. */
export const markedIn = commonColumn<i32>(1);

/** By cell: its zone, as a bit. By vertex: those of all its cells, and perhaps of some that it had. */
export const homeOf = commonColumn<u8>(1);
export const zonesAt = commonColumn<u8>(1);

/** Slots in use, deleted ones included. */
export let vertexEnd = 0;
export let cellEnd = 0;
export let cellCount = 0;
export let sweep = 0;
let lastMark = 0;
let vertexRoom = 0;
let cellRoom = 0;

const published = commonBytes(16);
/** Each thread has a slot beyond the vertices in use, on its own lines of the cache. */
const TRIAL_SPACING = 32;
const TRIAL_ROOM = TRIAL_SPACING * MOST_ZONES;

/** Tells the other threads how far the mesh has come. They `adopt` that. */
export function publish(): void {
  v128.store(published, i32x4(vertexEnd, cellEnd, cellCount, sweep));
}

export function adopt(): void {
  vertexEnd = load<i32>(published);
  cellEnd = load<i32>(published, 4);
  cellCount = load<i32>(published, 8);
  sweep = load<i32>(published, 12);
}

/** Where a place is tried out. For the leading thread it is `vertexEnd`. */
export function trialVertex(): i32 {
  return vertexEnd + TRIAL_SPACING * member;
}

export function reserve(vertices: i32, cells: i32): void {
  zonesAt.reserve(vertices);
  homeOf.reserve(cells);
  points.reserve(vertices);
  freedom.reserve(vertices);
  parameter.reserve(vertices);
  cornerOf.reserve(vertices);
  origin.reserve(vertices);
  valence.reserve(vertices);
  changedIn.reserve(vertices);
  markedIn.reserve(vertices);
  vertexAt.reserve(cells);
  twin.reserve(cells);
  track.reserve(cells);
  vertexRoom = points.capacity;
  cellRoom = vertexAt.capacity;
}

/** Declares the first slots to be in use, and none of them deleted. */
export function resize(vertices: i32, cells: i32): void {
  vertexEnd = vertices;
  cellEnd = cellCount = cells;
}

/** Keeps the vertex that has been tried in slot `vertexEnd`, which always exists. */
export function addVertex(): i32 {
  if (vertexEnd + TRIAL_ROOM > vertexRoom) reserve(vertexEnd + TRIAL_ROOM, 0);
  valence[vertexEnd] = 0;
  zonesAt[vertexEnd] = 0;
  return vertexEnd++;
}

export function addCell(home: u8): i32 {
  if (cellEnd === cellRoom) reserve(0, cellEnd + 1);
  cellCount++;
  homeOf[cellEnd] = home;
  return cellEnd++;
}

export function deleteCell(cell: i32): void {
  vertexAt[4 * cell] = NONE;
  cellCount--;
}

export function beginSweep(): i32 {
  return ++sweep;
}

export function newMark(): i32 {
  return ++lastMark;
}

/** For the hottest loops, which keep a column's address at hand rather than look it up for each entry. */
export function entry(column: usize, index: i32): i32 {
  return load<i32>(column + 4 * <usize>index);
}

export function next(corner: i32): i32 {
  return corner + select(-2, 1, corner & 2);
}

export function previous(corner: i32): i32 {
  return corner + select(-1, 2, corner & 3);
}

export function tail(side: i32): i32 {
  return vertexAt[next(side)];
}

export function head(side: i32): i32 {
  return vertexAt[previous(side)];
}

export function isDeleted(cell: i32): bool {
  return vertexAt[4 * cell] === NONE;
}

/** Whether the cell exists and may have changed in sweep `since` or later. */
export function hasChanged(cell: i32, since: i32): bool {
  const corners = vertexAt.data + 16 * <usize>cell;
  const changes = changedIn.data;
  if (entry(corners, 0) === NONE || entry(changes, entry(corners, 0)) < since) return false;
  return min(entry(changes, entry(corners, 1)), entry(changes, entry(corners, 2))) >= since;
}

/** Makes two sides one edge, on the given track as `side` sees it. `other` may be NONE. */
export function join(side: i32, other: i32, onTrack: i32): void {
  twin[side] = other;
  track[side] = onTrack;
  if (other === NONE) return;
  twin[other] = side;
  track[other] = onTrack === NONE ? NONE : onTrack ^ 1;
}

/** The address of a vertex's record in `points`. */
export function record(v: i32): usize {
  return points.data + <usize>v * 48;
}

export function x(v: i32): f64 {
  return load<f64>(record(v));
}

export function y(v: i32): f64 {
  return load<f64>(record(v), 8);
}

export function density(v: i32): f64 {
  return load<f64>(record(v), 40);
}

/** Copies the place and the metric. */
export function copyPoint(from: i32, to: i32): void {
  const source = record(from);
  const target = record(to);
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
  v128.store(target, v128.load(source, 32), 32);
  parameter[to] = parameter[from];
  origin[to] = origin[from];
}

/** Lists the corners at a vertex. Where the domain only touches itself in the vertex, those of one part. */
export function gatherBall(v: i32, ball: List): void {
  const first = cornerOf[v];
  const twins = twin.data;
  const corners = ball.restart(valence[v]);
  let count = 0;
  let across: i32;
  for (let corner = first; ;) {
    store<i32>(corners + 4 * count++, corner);
    across = entry(twins, next(corner));
    if (across === NONE || (corner = next(across)) === first) break;
  }
  ball.length = count;
  if (across !== NONE) return;
  for (across = twin[previous(first)]; across !== NONE; across = twin[next(across)]) ball.push(previous(across));
}

export function touchBall(ball: List): void {
  const corners = vertexAt.data;
  const changes = changedIn.data;
  const now = sweep;
  for (let at = ball.data, end = at + 4 * <usize>ball.length; at < end; at += 4) {
    const first = load<i32>(at) & ~3;
    store<i32>(changes + 4 * <usize>entry(corners, first), now);
    store<i32>(changes + 4 * <usize>entry(corners, first + 1), now);
    store<i32>(changes + 4 * <usize>entry(corners, first + 2), now);
  }
}
