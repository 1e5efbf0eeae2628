/**
 * The step that smoothing tries: Newton's, over-relaxed, on the sum over a vertex's cells of
 *
 *     S / A + w (A / A0 + A0 / A),
 *
 * where S is a cell's mean squared edge length and A its area in unit cells, both in the mean metric of its vertices,
 * and A0 is the mean of A. The first term is the inverse mean ratio; the second evens out sizes. The sum is convex,
 * grows without bound as a cell flattens, and has no slope at equal equilateral cells however the metric varies.
 */
import { List } from '../common/storage.ts';
import { entry, next, points, previous, record, vertexAt } from './mesh.ts';

/** w above. More gives edges nearer to unit length, less gives better shapes. */
const SIZE_WEIGHT = 0.18;
const OVER_RELAXATION = 1.5;
/** Beside a cell with S / A above this, the mean metric may mislead. */
const POOR = 1.35;

export let isPoor = false;
export let stepX = 0.0;
export let stepY = 0.0;
/** The gradient and the Hessian of the sum. */
let gx = 0.0;
let gy = 0.0;
let hxx = 0.0;
let hxy = 0.0;
let hyy = 0.0;

/** Two numbers, with the arithmetic of one. */
function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}
function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}
function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}
function sum(both: v128): f64 {
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

/** Takes the cells two at a time. Of an odd number, the last comes twice and counts once. */
export function measureSlopes(v: i32, ball: List): void {
  const here = record(v);
  const records = points.data;
  const corners = vertexAt.data;
  const list = ball.data;
  const count = ball.length;
  const zero = f64x2.splat(0);
  let slopeX = zero;
  let slopeY = zero;
  let halfXx = zero;
  let bendXy = zero;
  let halfYy = zero;
  let sumX = zero;
  let sumY = zero;
  let pullX = zero;
  let pullY = zero;
  let sxx = zero;
  let sxy = zero;
  let syy = zero;
  let total = zero;
  let poor = zero;
  for (let i = 0; i < count; i += 2) {
    const other = min(i + 1, count - 1);
    const counts = f64x2.replace_lane(f64x2.splat(1), 1, <f64>(other - i));
    const p0 = records + 48 * <usize>entry(corners, next(entry(list, i)));
    const q0 = records + 48 * <usize>entry(corners, previous(entry(list, i)));
    const p1 = records + 48 * <usize>entry(corners, next(entry(list, other)));
    const q1 = records + 48 * <usize>entry(corners, previous(entry(list, other)));
    const toP0 = sub(v128.load(p0), v128.load(here));
    const toP1 = sub(v128.load(p1), v128.load(here));
    const toQ0 = sub(v128.load(q0), v128.load(here));
    const toQ1 = sub(v128.load(q1), v128.load(here));
    const px = firsts(toP0, toP1);
    const py = seconds(toP0, toP1);
    const qx = firsts(toQ0, toQ1);
    const qy = seconds(toQ0, toQ1);
    const upper0 = add(v128.load(here, 16), add(v128.load(p0, 16), v128.load(q0, 16)));
    const upper1 = add(v128.load(here, 16), add(v128.load(p1, 16), v128.load(q1, 16)));
    const lower0 = add(v128.load(here, 32), add(v128.load(p0, 32), v128.load(q0, 32)));
    const lower1 = add(v128.load(here, 32), add(v128.load(p1, 32), v128.load(q1, 32)));
    const m11 = firsts(upper0, upper1);
    const m21 = seconds(upper0, upper1);
    const m22 = firsts(lower0, lower1);
    const rho = mul(f64x2.splat(1.5), seconds(lower0, lower1));
    // S, A and their gradients, all times 9 / 2.
    const mpx = dot(m11, px, m21, py);
    const mpy = dot(m21, px, m22, py);
    const mqx = dot(m11, qx, m21, qy);
    const mqy = dot(m21, qx, m22, qy);
    const s = add(dot(sub(px, qx), mpx, sub(py, qy), mpy), dot(qx, mqx, qy, mqy));
    const area = mul(rho, sub(mul(px, qy), mul(py, qx)));
    const inverse = f64x2.div(counts, area);
    // The gradient of A over A, and that of S / A.
    const ax = mul(mul(rho, sub(py, qy)), inverse);
    const ay = mul(mul(rho, sub(qx, px)), inverse);
    const shape = mul(s, inverse);
    const dx = f64x2.neg(dot(add(mpx, mqx), inverse, shape, ax));
    const dy = f64x2.neg(dot(add(mpy, mqy), inverse, shape, ay));
    poor = v128.or(poor, f64x2.gt(shape, f64x2.splat(POOR)));
    slopeX = add(slopeX, dx);
    slopeY = add(slopeY, dy);
    halfXx = add(halfXx, sub(mul(m11, inverse), mul(dx, ax)));
    bendXy = add(bendXy, sub(mul(add(m21, m21), inverse), dot(dx, ay, dy, ax)));
    halfYy = add(halfYy, sub(mul(m22, inverse), mul(dy, ay)));
    total = add(total, mul(area, counts));
    sumX = add(sumX, mul(ax, area));
    sumY = add(sumY, mul(ay, area));
    const bx = mul(ax, inverse);
    const by = mul(ay, inverse);
    pullX = add(pullX, bx);
    pullY = add(pullY, by);
    sxx = add(sxx, mul(bx, ax));
    sxy = add(sxy, mul(bx, ay));
    syy = add(syy, mul(by, ay));
  }
  const mean = sum(total) / count;
  isPoor = v128.any_true(poor);
  gx = sum(slopeX) + SIZE_WEIGHT * (sum(sumX) / mean - mean * sum(pullX));
  gy = sum(slopeY) + SIZE_WEIGHT * (sum(sumY) / mean - mean * sum(pullY));
  hxx = 2 * (sum(halfXx) + SIZE_WEIGHT * mean * sum(sxx));
  hxy = sum(bendXy) + 2 * SIZE_WEIGHT * mean * sum(sxy);
  hyy = 2 * (sum(halfYy) + SIZE_WEIGHT * mean * sum(syy));
}

export function stepFreely(): void {
  const scale = OVER_RELAXATION / (hxx * hyy - hxy * hxy);
  stepX = scale * (hxy * gy - hyy * gx);
  stepY = scale * (hxy * gx - hxx * gy);
}

export function stepAlong(x: f64, y: f64): void {
  const along = (-OVER_RELAXATION * (gx * x + gy * y)) / (x * (hxx * x + 2 * hxy * y) + hyy * y * y);
  stepX = along * x;
  stepY = along * y;
}
