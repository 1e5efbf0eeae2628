/** Splines, as the chains of arcs of engine/geometry/spline.ts. */
import { commonColumn } from '../common/storage.ts';
import { record } from './mesh.ts';

@unmanaged
class Arc {
  x: f64;
  y: f64;
  /** Of the spline, up to the start of this arc. */
  length: f64;
  heading: f64;
  curvature: f64;
}

export const arcTable = commonColumn<f64>(5);

function arcAt(arc: i32): Arc {
  return changetype<Arc>(arcTable.data + <usize>arc * offsetof<Arc>());
}

/** Puts vertex v at a length along the spline that runs from row `low` to row `high`. */
export function placeOnSpline(v: i32, low: i32, high: i32, length: f64): void {
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (arcAt(middle).length <= length) low = middle;
    else high = middle;
  }
  const arc = arcAt(low);
  const s = length - arc.length;
  const half = (arc.curvature * s) / 2;
  const chord = half === 0 ? s : (s * Math.sin(half)) / half;
  store<f64>(record(v), arc.x + chord * Math.cos(arc.heading + half));
  store<f64>(record(v), arc.y + chord * Math.sin(arc.heading + half), 8);
}
