/**
 * The true shape of the labelled facets. A curve runs from one fixed vertex to another through its nodes, which are
 * the input's vertices; its parameter is the length along it. The tables are those of engine/remeshing/curves.ts.
 */
import { commonColumn } from '../common/storage.ts';
import { blendMetric, coordinates } from './background.ts';
import { FIXED, freedom, head, origin, parameter, record, tail, track } from './mesh.ts';
import { placeOnSpline } from './splines.ts';

const STRAIGHT = 0;
const CIRCLE = 1;
const SPLINE = 3;

@unmanaged
class Curve {
  kind: f64;
  firstNode: f64;
  lastNode: f64;
  /** The most that a facet may turn. */
  mostTurn: f64;
  /** Of a circle. A spline has its first and last rows in the table of arcs here. */
  centerX: f64;
  centerY: f64;
  radius: f64;
}

/** A vertex of the input, and the facet that leads on from it. */
@unmanaged
export class Node {
  vertex: f64;
  /** 3 x a cell that has the facet + the index of the opposite vertex. */
  side: f64;
  parameter: f64;
  /** The angle that the tangent has turned through since the curve began, and more where the curvature varies. */
  turn: f64;
  /**
   * The angles between the curve and the facet at its two ends, positive where the curve is on the left. On a spline,
   * the lengths along it at those ends.
   */
  startAngle: f64;
  endAngle: f64;
}

export const curveTable = commonColumn<f64>(7);
export const nodeTable = commonColumn<f64>(6);

function curveAt(curve: i32): Curve {
  return changetype<Curve>(curveTable.data + <usize>curve * offsetof<Curve>());
}

export function nodeAt(node: i32): Node {
  return changetype<Node>(nodeTable.data + <usize>node * offsetof<Node>());
}

export function firstNode(curve: i32): i32 {
  return <i32>curveAt(curve).firstNode;
}

export function lastNode(curve: i32): i32 {
  return <i32>curveAt(curve).lastNode;
}

export function isStraight(curve: i32): bool {
  return curveAt(curve).kind === STRAIGHT;
}

/** The node at which the input facet with parameter s begins. */
function findNode(curve: i32, s: f64): i32 {
  let low = firstNode(curve);
  for (let high = lastNode(curve); high - low > 1;) {
    const middle = (low + high) >> 1;
    if (nodeAt(middle).parameter <= s) low = middle;
    else high = middle;
  }
  return low;
}

function share(node: i32, s: f64): f64 {
  return (s - nodeAt(node).parameter) / (nodeAt(node + 1).parameter - nodeAt(node).parameter);
}

function turnAt(curve: i32, s: f64): f64 {
  const node = findNode(curve, s);
  return nodeAt(node).turn + share(node, s) * (nodeAt(node + 1).turn - nodeAt(node).turn);
}

/** How far a facet between two parameters would turn, as a share of the most that it may. */
export function bend(curve: i32, from: f64, to: f64): f64 {
  return isStraight(curve) ? 0 : abs(turnAt(curve, to) - turnAt(curve, from)) / curveAt(curve).mostTurn;
}

/** The parameter at the tail or the head of a side on a curve. A fixed vertex has one for each curve that it ends. */
export function endParameter(side: i32, atHead: bool): f64 {
  const v = atHead ? head(side) : tail(side);
  if (freedom[v] !== FIXED) return parameter[v];
  return atHead === ((track[side] & 1) === 0) ? nodeAt(lastNode(track[side] >> 1)).parameter : 0;
}

/** Whether the side spans more of a known curve than a facet may. */
export function isTooBent(side: i32): bool {
  const curve = track[side] >> 1;
  const kind = curveAt(curve).kind;
  return (kind === CIRCLE || kind === SPLINE) && bend(curve, endParameter(side, false), endParameter(side, true)) > 1;
}

/** The height at t of the circular arc that meets the chord from 0 to 1 at the given angle. */
function arcHeight(angle: f64, t: f64): f64 {
  const sine = Math.sin(angle);
  const u = 2 * t - 1;
  return (sine * (1 - u * u)) / (2 * (sqrt(1 - sine * sine * u * u) + sqrt(1 - sine * sine)));
}

/**
 * Puts vertex v on a curve. It takes the metric of the input facet that stands for that part of the curve, not that
 * of the cell which it lands in: under a coarse facet a wall layer can be far thinner than the gap to the curve.
 */
export function placeOnCurve(v: i32, index: i32, s: f64): void {
  const curve = curveAt(index);
  const at = findNode(index, s);
  const node = nodeAt(at);
  let t = share(at, s);
  let a = <i32>node.vertex;
  let b = <i32>nodeAt(at + 1).vertex;
  blendMetric(v, a, b, b, t, 0);
  parameter[v] = s;
  origin[v] = <i32>(node.side / 3);

  let height = 0.0;
  if (curve.kind === STRAIGHT) {
    a = <i32>nodeAt(firstNode(index)).vertex;
    b = <i32>nodeAt(lastNode(index)).vertex;
    t = s / nodeAt(lastNode(index)).parameter;
  } else if (curve.kind === CIRCLE) {
    const dx = coordinates[2 * a] - curve.centerX;
    const dy = coordinates[2 * a + 1] - curve.centerY;
    const angle = Math.atan2(dy, dx) - 2 * t * node.startAngle;
    store<f64>(record(v), curve.centerX + curve.radius * Math.cos(angle));
    store<f64>(record(v), curve.centerY + curve.radius * Math.sin(angle), 8);
    return;
  } else if (curve.kind === SPLINE) {
    placeOnSpline(v, <i32>curve.centerX, <i32>curve.centerY, node.startAngle + t * (node.endAngle - node.startAngle));
    return;
  } else height = (1 - t) * arcHeight(node.startAngle, t) + t * arcHeight(node.endAngle, t);

  const ex = coordinates[2 * b] - coordinates[2 * a];
  const ey = coordinates[2 * b + 1] - coordinates[2 * a + 1];
  store<f64>(record(v), coordinates[2 * a] + (t * ex - height * ey));
  store<f64>(record(v), coordinates[2 * a + 1] + (t * ey + height * ex), 8);
}
