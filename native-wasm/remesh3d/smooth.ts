/**
 * Moves a vertex by a Newton step on the energy of its ball: the sum of its cells' distortions, or of a power of them,
 * plus a weight times l^2 + 1/l^2 - 2 for each edge of length l. The step keeps to the vertex's patch or ridge.
 */
import { deferred, firstZone, inherited, isLeaf } from '../remesh/common/crew.ts';
import { Column } from '../remesh/common/storage.ts';
import { gatherBall, gatherNeighbours, tableBalls, tabledBall } from './ball.ts';
import { Stack } from './containers.ts';
import { placeInside } from './locate.ts';
import { distortionWith, form, squaredLength } from './measure.ts';
import {
  addressOf,
  asVertex,
  cellOf,
  copyPlace,
  CORNER,
  distortionOf,
  INSIDE,
  pendingOf,
  RIDGE,
  setDistortion,
  setPending,
  Side,
  spareVertex,
  SURFACE,
  TO_COLLAPSE,
  TO_POLISH,
  TO_SPLIT,
  TO_SWAP,
  Vertex,
  VERTEX_BYTES,
  vertexAt,
} from './mesh.ts';
import { Quadratic } from './quadratic.ts';
import { headAlong, placeOnRidge, ridgeEdgeStrain, ridgeNeighbour, tailAlong } from './ridges.ts';
import { ballStrain } from './strain.ts';
import { placeOnSurface } from './surface.ts';
import { given, sweep } from './sweeps.ts';
import { Vector } from './vector.ts';
import { owns, zoneAt } from './zones.ts';

/** A move may raise the worst distortion to this. */
const HARMLESS = 1.8;
/** As shares of the root mean square of the edges at the vertex. */
const LONGEST_STEP = 0.4;
const FAR_STEP = 0.04;
/** The neighbours will give way, so a vertex may go further than its own ball asks. */
const OVER_RELAXATION = 1.4;
const EDGE_WEIGHT = 1.0;
const MOST_TRIALS = 3;
/** No sweep splits or collapses an edge whose squared length is between these. */
const SHORT_SQUARE = 0.52;
const LONG_SQUARE = 1.9;

const ball = new Stack<Side>();
const neighbours = new Stack<Vertex>();
const values = new Column<f64>();
/** The squared lengths of the edges, as `edgeEnergy` last found them. */
const squares = new Column<f64>();
const trial = spareVertex();
const model = new Quadratic();
const step = new Vector();
const direction = new Vector();
const target = new Vector();

/** Whether the distortions are raised to the fourth power, so that the worst counts most. */
let sharp = false;
let worst = 0.0;

function cellEnergy(value: f64): f64 {
  if (!sharp) return value;
  const share = (value * value) / (worst * worst);
  return worst * share * share;
}

/** The distortion is c T^(3/2) / D, for the sum T of squared edges and the determinant D. The metric is held still. */
function addCells(v: Vertex): f64 {
  let total = 0.0;
  for (let i = 0; i < ball.length; i++) {
    const a = vertexAt(ball[i] ^ 4);
    const b = vertexAt(ball[i] ^ 8);
    const c = vertexAt(ball[i] ^ 12);
    const ux = b.x - a.x;
    const uy = b.y - a.y;
    const uz = b.z - a.z;
    const wx = c.x - a.x;
    const wy = c.y - a.y;
    const wz = c.z - a.z;
    const nx = uy * wz - uz * wy;
    const ny = uz * wx - ux * wz;
    const nz = ux * wy - uy * wx;
    const dx = v.x - a.x;
    const dy = v.y - a.y;
    const dz = v.z - a.z;
    const determinant = -(nx * dx + ny * dy + nz * dz);
    const energy = cellEnergy(distortionOf(cellOf(ball[i])));
    total += energy;
    if (!(determinant > 0)) continue;
    const xx = v.xx + a.xx + b.xx + c.xx;
    const yy = v.yy + a.yy + b.yy + c.yy;
    const zz = v.zz + a.zz + b.zz + c.zz;
    const xy = v.xy + a.xy + b.xy + c.xy;
    const xz = v.xz + a.xz + b.xz + c.xz;
    const yz = v.yz + a.yz + b.yz + c.yz;
    // With s = 3 (v - the face's centre), T = s^T N s / 3 + 4/3 of the face's squared edges.
    const sx = 3 * dx - ux - wx;
    const sy = 3 * dy - uy - wy;
    const sz = 3 * dz - uz - wz;
    const px = xx * sx + 0.5 * (xy * sy + xz * sz);
    const py = yy * sy + 0.5 * (xy * sx + yz * sz);
    const pz = zz * sz + 0.5 * (xz * sx + yz * sy);
    const ex = ux - wx;
    const ey = uy - wy;
    const ez = uz - wz;
    const face =
      xx * (ux * ux - wx * ex) +
      yy * (uy * uy - wy * ey) +
      zz * (uz * uz - wz * ez) +
      xy * (ux * uy + wx * wy + ex * ey) * 0.5 +
      xz * (ux * uz + wx * wz + ex * ez) * 0.5 +
      yz * (uy * uz + wy * wz + ey * ez) * 0.5;
    const inverseT = 9 / (px * sx + py * sy + pz * sz + 8 * face);
    const inverseD = 1 / determinant;
    const rx = px * inverseT + nx * inverseD;
    const ry = py * inverseT + ny * inverseD;
    const rz = pz * inverseT + nz * inverseD;
    const power = sharp ? 4.0 : 1.0;
    model.add(rx, ry, rz, power * energy, power * power * energy);
    model.addForm(xx, yy, zz, xy, xz, yz, 3 * power * energy * inverseT);
  }
  return total;
}

function edgeEnergy(v: Vertex): f64 {
  let total = 0.0;
  squares.reserve(neighbours.length);
  for (let i = 0; i < neighbours.length; i++) {
    const square = (squares[i] = squaredLength(v, neighbours[i]));
    total += square + 1 / square - 2;
  }
  return total;
}

function addEdges(v: Vertex, weight: f64): void {
  for (let i = 0; i < neighbours.length; i++) {
    const w = neighbours[i];
    const x = v.x - w.x;
    const y = v.y - w.y;
    const z = v.z - w.z;
    const px = (v.xx + w.xx) * x + 0.5 * ((v.xy + w.xy) * y + (v.xz + w.xz) * z);
    const py = (v.yy + w.yy) * y + 0.5 * ((v.xy + w.xy) * x + (v.yz + w.yz) * z);
    const pz = (v.zz + w.zz) * z + 0.5 * ((v.xz + w.xz) * x + (v.yz + w.yz) * y);
    const scale = 2 / (px * x + py * y + pz * z);
    const square = squares[i];
    model.add(scale * px, scale * py, scale * pz, weight * (square - 1 / square), weight * (square + 1 / square));
  }
}

/** The cells' energy with the vertex at `trial`; infinite if one of them is more distorted than `limit`. */
function trialEnergy(limit: f64): f64 {
  let total = 0.0;
  for (let i = 0; i < ball.length; i++) {
    const value = (values[i] = distortionWith(ball[i], trial));
    if (value > limit) return Infinity;
    total += cellEnergy(value);
  }
  return total;
}

function keepsShape(v: Vertex, tail: Vertex, head: Vertex): bool {
  if (!v.curved) return true;
  const strain = ballStrain(ball, trial, null);
  if (strain > 1 && strain > ballStrain(ball, v, null)) return false;
  if (v.kind !== RIDGE) return true;
  const bend = max(ridgeEdgeStrain(tail, trial, v.foot), ridgeEdgeStrain(trial, head, v.foot));
  return bend <= 1 || bend <= max(ridgeEdgeStrain(tail, v, v.foot), ridgeEdgeStrain(v, head, v.foot));
}

/** @param far whether the move is worth another look at what lies about the vertex */
function commit(v: Vertex, far: bool): void {
  copyPlace(v, trial);
  let sweeps = far ? TO_SWAP | TO_POLISH : 0;
  for (let i = 0; i < neighbours.length; i++) {
    if (far) neighbours[i].restless = true;
    if (squares[i] > LONG_SQUARE) sweeps |= TO_SPLIT;
    if (squares[i] < SHORT_SQUARE) sweeps |= TO_COLLAPSE;
  }
  for (let i = 0; i < ball.length; i++) {
    const cell = cellOf(ball[i]);
    setDistortion(cell, values[i]);
    setPending(cell, pendingOf(cell) | sweeps);
  }
}

/**
 * @param leastStep the shortest move that is worth making, as a share of an edge
 * @param polishing whether to work for the worst cell rather than for all
 */
function smoothInBall(v: Vertex, leastStep: f64, polishing: bool): bool {
  if (v.kind === CORNER) return false;
  gatherNeighbours(ball, neighbours);
  values.reserve(ball.length);
  sharp = polishing;
  worst = 0;
  for (let i = 0; i < ball.length; i++) worst = max(worst, distortionOf(cellOf(ball[i])));
  const edges = edgeEnergy(v);
  // Far from unit lengths, the edges would outweigh the shapes.
  const weight = EDGE_WEIGHT / max(1, edges / neighbours.length);
  model.clear();
  const before = addCells(v) + weight * edges;
  addEdges(v, weight);

  let tail = v;
  let head = v;
  if (v.kind === INSIDE) model.minimum(step);
  else if (v.kind === SURFACE) model.minimumInPlane(direction.set(v.nx, v.ny, v.nz), step);
  else {
    tail = ridgeNeighbour(v, neighbours, false);
    head = ridgeNeighbour(v, neighbours, true);
    model.minimumAlong(direction.between(tail, head), step);
  }
  let spread = 0.0;
  for (let i = 0; i < neighbours.length; i++)
    spread += form(v, neighbours[i].x - v.x, neighbours[i].y - v.y, neighbours[i].z - v.z);
  const stride = sqrt((form(v, step.x, step.y, step.z) * neighbours.length) / spread);
  if (!(stride > leastStep && stride < Infinity)) return false;

  trial.kind = v.kind;
  for (let i = 0, share = min(OVER_RELAXATION, LONGEST_STEP / stride); i < MOST_TRIALS; i++, share *= 0.4) {
    target.at(v).add(step, share);
    if (v.kind === INSIDE) placeInside(trial, target, v);
    else if (v.kind === SURFACE) placeOnSurface(trial, target, v.foot);
    else {
      const from = tailAlong(tail);
      const to = headAlong(head, v.foot);
      const along = v.along + (share * (to - from) * step.dot(direction)) / direction.dot(direction);
      if (!(along > from && along < to)) continue;
      placeOnRidge(trial, v.foot, along);
    }
    const after = trialEnergy(max(worst, HARMLESS));
    if (after < Infinity && after + weight * edgeEnergy(trial) < before && keepsShape(v, tail, head)) {
      commit(v, share * stride > FAR_STEP);
      return true;
    }
    if (share * stride < 2 * leastStep) break;
  }
  return false;
}

export function polishVertex(v: Vertex, leastStep: f64): void {
  gatherBall(v, ball);
  smoothInBall(v, leastStep, true);
}

/** Whether it is the turn of a vertex, here and now. */
function takeTurn(v: Vertex): bool {
  if (!v.cell || !v.restless) return false;
  if (owns(v)) v.restless = false;
  else deferred().push(<i32>addressOf(v));
  return !v.restless;
}

function smoothInReach(): i32 {
  const zone = zoneAt(firstZone);
  let count = 0;
  if (isLeaf) {
    let restless: usize = 0;
    for (let at = zone.verticesStart; at < zone.verticesEnd; at += VERTEX_BYTES) if (asVertex(at).restless) restless++;
    const tabled = restless * VERTEX_BYTES * 5 > zone.verticesEnd - zone.verticesStart;
    if (tabled) tableBalls(zone);
    for (let at = zone.verticesStart; at < zone.verticesEnd; at += VERTEX_BYTES) {
      const v = asVertex(at);
      if (!takeTurn(v)) continue;
      if (tabled) tabledBall(zone, v, ball);
      else gatherBall(v, ball);
      if (smoothInBall(v, given.threshold, false)) count++;
    }
  }
  for (let child = 0; !isLeaf && child < 2; child++) {
    for (let i = 0; i < inherited(child).length; i++) {
      const v = asVertex(inherited(child)[i]);
      if (!takeTurn(v)) continue;
      gatherBall(v, ball);
      if (smoothInBall(v, given.threshold, false)) count++;
    }
  }
  return count;
}

/** Returns the number of moves. */
export function smoothSweep(leastStep: f64): i32 {
  given.threshold = leastStep;
  return sweep(smoothInReach);
}
