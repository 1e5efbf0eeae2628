/** Lengths, areas and shapes in the metric, as defined by Ibanez et al. (2017). */
import { density, record, vertexAt, x, y } from './mesh.ts';

/** Far above the rounding error of a 2 by 2 determinant, which is 3.4e-16 of its terms (Shewchuk 1997). */
const SURELY_POSITIVE = 1e-13;

/** Twice the area spanned by two edge vectors, or 0 unless exact arithmetic would also find it positive. */
export function safeCross(ux: f64, uy: f64, vx: f64, vy: f64): f64 {
  const left = ux * vy;
  const right = uy * vx;
  return left - right > SURELY_POSITIVE * (abs(left) + abs(right)) ? left - right : 0;
}

export function twiceArea(a: i32, b: i32, c: i32): f64 {
  return safeCross(x(b) - x(a), y(b) - y(a), x(c) - x(a), y(c) - y(a));
}

/** The square of a vector's length in the metric at a vertex. */
export function squareAt(v: i32, dx: f64, dy: f64): f64 {
  const at = record(v);
  return abs(dx * (load<f64>(at, 16) * dx + 2 * load<f64>(at, 24) * dy) + load<f64>(at, 32) * dy * dy);
}

/** The logarithmic mean of the lengths in the metrics at both ends, which is exact if sizes vary geometrically. */
export function edgeLength(a: i32, b: i32): f64 {
  const dx = x(b) - x(a);
  const dy = y(b) - y(a);
  const atA = sqrt(inline.always(squareAt(a, dx, dy)));
  const atB = sqrt(inline.always(squareAt(b, dx, dy)));
  // Within 1% of the mean up to a ratio of 10, without a logarithm.
  if (atA < 10 * atB && atB < 10 * atA) return (atA + atB + 4 * sqrt(atA * atB)) * (1.0 / 6);
  return atA === atB ? atA : (atA - atB) / Math.log(atA / atB);
}

/** The squares of an edge's lengths in the metrics at its two ends. */
function squares(a: i32, b: i32): v128 {
  const p = record(a);
  const q = record(b);
  const span = f64x2.sub(v128.load(q), v128.load(p));
  const dx = v128.shuffle<f64>(span, span, 0, 0);
  const dy = v128.shuffle<f64>(span, span, 1, 1);
  const m11 = v128.shuffle<f64>(v128.load(p, 16), v128.load(q, 16), 0, 2);
  const m21 = v128.shuffle<f64>(v128.load(p, 16), v128.load(q, 16), 1, 3);
  const m22 = v128.shuffle<f64>(v128.load(p, 32), v128.load(q, 32), 0, 2);
  const first = f64x2.mul(dx, f64x2.add(f64x2.mul(m11, dx), f64x2.mul(f64x2.add(m21, m21), dy)));
  return f64x2.abs(f64x2.add(first, f64x2.mul(m22, f64x2.mul(dy, dy))));
}

function sumOfSquares(a: i32, b: i32): f64 {
  const both = inline.always(squares(a, b));
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

function productOfSquares(a: i32, b: i32): f64 {
  const both = inline.always(squares(a, b));
  return f64x2.extract_lane(both, 0) * f64x2.extract_lane(both, 1);
}

/** Quick tests, without roots, that are true at least whenever the `edgeLength` of a side is beyond the limit. */
export function mayBeLonger(a: i32, b: i32, c: i32, limit: f64): bool {
  const most = 2 * limit * limit;
  return (
    inline.always(sumOfSquares(a, b)) > most ||
    inline.always(sumOfSquares(b, c)) > most ||
    inline.always(sumOfSquares(c, a)) > most
  );
}

export function mayBeShorter(a: i32, b: i32, c: i32, limit: f64): bool {
  const least = limit * limit * limit * limit;
  return (
    inline.always(productOfSquares(a, b)) < least ||
    inline.always(productOfSquares(b, c)) < least ||
    inline.always(productOfSquares(c, a)) < least
  );
}

/** The sum of the squares of a cell's edges in the metric at a vertex, over its density. */
function spread(v: i32, xx: f64, xy: f64, yy: f64): f64 {
  const at = record(v);
  return abs(load<f64>(at, 16) * xx + 2 * load<f64>(at, 24) * xy + load<f64>(at, 32) * yy) / load<f64>(at, 40);
}

/**
 * The mean ratio: 1 if equilateral, 0 if flat or inverted. It is the lowest in the metrics of the three vertices. That
 * of the densest alone would jump where two are equally dense, and a search would find the jump, not a better cell.
 */
export function quality(a: i32, b: i32, c: i32): f64 {
  const ux = x(b) - x(a);
  const uy = y(b) - y(a);
  const vx = x(c) - x(a);
  const vy = y(c) - y(a);
  const wx = vx - ux;
  const wy = vy - uy;
  const xx = ux * ux + vx * vx + wx * wx;
  const xy = ux * uy + vx * vy + wx * wy;
  const yy = uy * uy + vy * vy + wy * wy;
  return (
    (3 * safeCross(ux, uy, vx, vy)) / max(max(spread(a, xx, xy, yy), spread(b, xx, xy, yy)), spread(c, xx, xy, yy))
  );
}

export function cellQuality(cell: i32): f64 {
  return quality(vertexAt[4 * cell], vertexAt[4 * cell + 1], vertexAt[4 * cell + 2]);
}

/** In unit cells. */
export function cellVolume(cell: i32): f64 {
  const a = vertexAt[4 * cell];
  const b = vertexAt[4 * cell + 1];
  const c = vertexAt[4 * cell + 2];
  return (twiceArea(a, b, c) * (density(a) + density(b) + density(c))) / 3;
}
