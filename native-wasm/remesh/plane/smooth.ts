/** Moves each vertex by one step of newton.ts, or by a part of it. */
import { LONG } from '../common/schedule.ts';
import { List } from '../common/storage.ts';
import { placeInside } from './background.ts';
import { followsCurve, isStretched, worstQuality } from './collapse.ts';
import { endParameter, placeOnCurve } from './curves.ts';
import { quality, safeCross, squareAt } from './measure.ts';
import {
  beginSweep,
  copyPoint,
  cornerOf,
  FIXED,
  FREE,
  freedom,
  gatherBall,
  head,
  next,
  NONE,
  parameter,
  previous,
  record,
  tail,
  touchBall,
  track,
  trialVertex,
  x,
  y,
} from './mesh.ts';
import { isPoor, measureSlopes, stepAlong, stepFreely, stepX, stepY } from './newton.ts';
import { given, sweepVertices } from './zones.ts';

/** Beside a poor cell, a step is checked by the exact quality. */
const SAFE_QUALITY = 0.55;
/** So is a step over which sizes change by about 10% in relation to each other. */
const ABRUPT = 1.02;
/** A step leaves each cell at least this share of its area. */
const LEAST_AREA = 0.4;

const ball = new List();
/** For a sliding vertex: the chord between its neighbours on the curve, and the parameter's change along that. */
let chordX = 0.0;
let chordY = 0.0;
let chordSpan = 0.0;

function findChord(): void {
  let leaving = NONE;
  let arriving = NONE;
  for (let i = 0; i < ball.length; i++) if (track[previous(ball[i])] !== NONE) leaving = previous(ball[i]);
  for (let i = 0; i < ball.length; i++) if (track[next(ball[i])] === track[leaving]) arriving = next(ball[i]);
  chordX = x(head(leaving)) - x(tail(arriving));
  chordY = y(head(leaving)) - y(tail(arriving));
  chordSpan = endParameter(leaving, true) - endParameter(arriving, false);
}

function keepsAreas(v: i32, toX: f64, toY: f64): bool {
  for (let i = 0; i < ball.length; i++) {
    const p = tail(ball[i]);
    const q = head(ball[i]);
    const before = (x(p) - x(v)) * (y(q) - y(v)) - (y(p) - y(v)) * (x(q) - x(v));
    if (!(safeCross(x(p) - toX, y(p) - toY, x(q) - toX, y(q) - toY) > LEAST_AREA * abs(before))) return false;
  }
  return true;
}

function keepsQuality(v: i32, p: i32): bool {
  let worst = 1.0;
  for (let i = 0; i < ball.length; i++) worst = min(worst, quality(p, tail(ball[i]), head(ball[i])));
  if (!(worst > SAFE_QUALITY || worst > worstQuality(ball))) return false;
  for (let i = 0; i < ball.length; i++) {
    if (isStretched(v, p, tail(ball[i]), LONG)) return false;
    if (freedom[v] !== FREE && isStretched(v, p, head(ball[i]), LONG)) return false;
  }
  return true;
}

/** Whether the metric changes so much over the step that the step, which took it as constant, cannot be trusted. */
function isAbrupt(v: i32, p: i32): bool {
  const a = record(v);
  const b = record(p);
  const mixed =
    load<f64>(a, 16) * load<f64>(b, 32) + load<f64>(a, 32) * load<f64>(b, 16) - 2 * load<f64>(a, 24) * load<f64>(b, 24);
  // Twice the cosh of the distance between the two shapes, times both roots of determinants (3/4 of both densities).
  return mixed > 1.5 * ABRUPT * load<f64>(a, 40) * load<f64>(b, 40);
}

function tryStep(v: i32, dx: f64, dy: f64): bool {
  const p = trialVertex();
  if (freedom[v] === FREE) {
    if (!keepsAreas(v, x(v) + dx, y(v) + dy)) return false;
    placeInside(p, x(v) + dx, y(v) + dy, v, tail(ball[0]));
  } else {
    const s = parameter[v] + (chordSpan * (dx * chordX + dy * chordY)) / (chordX * chordX + chordY * chordY);
    if (!followsCurve(ball, NONE, s)) return false;
    placeOnCurve(p, freedom[v], s);
    if (!keepsAreas(v, x(p), y(p))) return false;
  }
  if ((isPoor || isAbrupt(v, p)) && !keepsQuality(v, p)) return false;
  copyPoint(p, v);
  return true;
}

function smoothVertex(v: i32): i32 {
  if (cornerOf[v] === NONE || freedom[v] === FIXED) return 0;
  gatherBall(v, ball);
  measureSlopes(v, ball);
  if (freedom[v] === FREE) stepFreely();
  else {
    findChord();
    stepAlong(chordX, chordY);
  }
  const size = inline.always(squareAt(v, x(tail(ball[0])) - x(v), y(tail(ball[0])) - y(v)));
  if (!(inline.always(squareAt(v, stepX, stepY)) > given.limit * given.limit * min(size, 1))) return 0;
  for (let share = 1.0; share > 0.2; share /= 2) {
    if (!tryStep(v, share * stepX, share * stepY)) continue;
    touchBall(ball);
    return 1;
  }
  return 0;
}

let lastSweep = 0;
let lastStep = 0.0;

/** Returns the number of moves. */
export function smoothSweep(leastStep: f64): i32 {
  const since = leastStep < lastStep ? 0 : lastSweep;
  given.limit = lastStep = leastStep;
  lastSweep = beginSweep();
  return sweepVertices(since, smoothVertex);
}
