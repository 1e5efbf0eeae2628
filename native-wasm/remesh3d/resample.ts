/** Gives the mesh the metric of a new stage, once the caller has written that to the input table. */
import { firstZone, isLeaf } from '../remesh/common/crew.ts';
import { commonBytes } from '../remesh/common/storage.ts';
import { placeInside } from './locate.ts';
import { cellDistortion } from './measure.ts';
import {
  asVertex,
  CELL_BYTES,
  CORNER,
  INSIDE,
  isDeleted,
  newStamp,
  setDistortion,
  setPending,
  spareVertex,
  SURFACE,
  TO_ALL,
  Vertex,
  VERTEX_BYTES,
  vertexAt,
} from './mesh.ts';
import { blendMetric } from './metric.ts';
import { placeOnRidge } from './ridges.ts';
import { placeOnSurface } from './surface.ts';
import { sweep } from './sweeps.ts';
import { Vector } from './vector.ts';
import { zoneAt } from './zones.ts';

/** A smaller change of size is no reason to look at a cell again. */
const SAME_SIZE = 0.01;

const probe = spareVertex();
const point = new Vector();
/** The stamp of the vertices whose metric has changed. */
const changedStamp = commonBytes(4);

/** Returns whether the metric has changed. */
function resampleVertex(v: Vertex): bool {
  if (v.kind === INSIDE) placeInside(probe, point.at(v), v);
  else if (v.kind === SURFACE) placeOnSurface(probe, point.at(v), v.foot);
  else if (v.kind === CORNER) blendMetric(probe, v.anchor, v.anchor, v.anchor, v.anchor, 0, 0, 0);
  else placeOnRidge(probe, v.foot, v.along);
  const changed = abs(probe.size - v.size) > SAME_SIZE * v.size;
  v.size = probe.size;
  v.xx = probe.xx;
  v.yy = probe.yy;
  v.zz = probe.zz;
  v.xy = probe.xy;
  v.xz = probe.xz;
  v.yz = probe.yz;
  return changed;
}

function resampleVertices(): i32 {
  const zone = zoneAt(firstZone);
  for (let at = zone.verticesStart; isLeaf && at < zone.verticesEnd; at += VERTEX_BYTES) {
    const v = asVertex(at);
    if (!v.cell || !resampleVertex(v)) continue;
    v.stamp = load<u32>(changedStamp);
    v.restless = true;
  }
  return 0;
}

function remeasureCells(): i32 {
  const zone = zoneAt(firstZone);
  const stamp = load<u32>(changedStamp);
  for (let cell = zone.cellsStart; isLeaf && cell < zone.cellsEnd; cell += CELL_BYTES) {
    if (isDeleted(cell)) continue;
    setDistortion(cell, cellDistortion(cell));
    for (let side = cell; side < cell + 16; side += 4) if (vertexAt(side).stamp === stamp) setPending(cell, TO_ALL);
  }
  return 0;
}

export function resample(): void {
  store<u32>(changedStamp, newStamp());
  sweep(resampleVertices);
  sweep(remeasureCells);
}
