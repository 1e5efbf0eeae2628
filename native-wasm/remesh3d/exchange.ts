/** Builds the mesh from the input tables, and writes the result over them. */
import { firstZone, isLeaf } from '../remesh/common/crew.ts';
import { runsFrom } from './cavity.ts';
import {
  chains,
  coordinates,
  facetPatches,
  facets,
  facetSides,
  inputCells,
  inputNeighbours,
  kinds,
  nodes,
  NONE,
  regions,
  sectorFacets,
  sectorQuadrics,
  sectorStarts,
} from './input.ts';
import { findCell, nearCurve } from './locate.ts';
import { cellDistortion, distance } from './measure.ts';
import {
  addCell,
  addVertex,
  asVertex,
  Cell,
  CELL_BYTES,
  cellNumber,
  cellOf,
  hasFacet,
  markOf,
  numberOf,
  patchOf,
  regionOf,
  RIDGE,
  setDistortion,
  setMark,
  setTwin,
  spareVertex,
  SURFACE,
  twin,
  Vertex,
  VERTEX_BYTES,
  vertexAt,
} from './mesh.ts';
import { blendMetric } from './metric.ts';
import { isBent, rebuildRidges, setRidge } from './ridges.ts';
import { cellCounts, layZones, vertexCounts } from './room.ts';
import { FITTED, normal, PLANE, quadricValue, signedDistance, typeOf } from './shapes.ts';
import { truePlace } from './snap.ts';
import { setNormal } from './surface.ts';
import { sweep } from './sweeps.ts';
import { Vector } from './vector.ts';
import { whole, zoneAt } from './zones.ts';

/** A vertex is on its surface if it is this near, as a share of its distance from the origin and of its size. */
const ON_SURFACE = 1e-13;

const point = new Vector();

function vertexNumbered(index: i32): Vertex {
  return asVertex(zoneAt(0).verticesStart + <usize>index * VERTEX_BYTES);
}

function cellNumbered(index: i32): Cell {
  return zoneAt(0).cellsStart + <usize>index * CELL_BYTES;
}

function loadVertices(count: i32): void {
  const blank = spareVertex();
  for (let i = 0; i < count; i++) {
    blank.kind = <u8>kinds[i];
    const v = addVertex(blank, 0);
    point.read(coordinates, 3 * i).moveVertex(v);
    blendMetric(v, i, i, i, i, 0, 0, 0);
    v.anchor = i;
    const first = sectorStarts[i];
    for (let sector = first; sector < sectorStarts[i + 1]; sector++) {
      if (typeOf(facetPatches[sectorFacets[sector]]) !== PLANE) v.curved = true;
    }
    if (v.kind !== SURFACE) continue;
    v.foot = sectorFacets[first];
    if (typeOf(facetPatches[v.foot]) === FITTED) quadricValue(sectorQuadrics[first], point);
    else signedDistance(facetPatches[v.foot], point);
    setNormal(v, normal);
  }
}

function loadCells(count: i32): void {
  for (let i = 0; i < count; i++) {
    const a = vertexNumbered(inputCells[4 * i]);
    const b = vertexNumbered(inputCells[4 * i + 1]);
    const c = vertexNumbered(inputCells[4 * i + 2]);
    const d = vertexNumbered(inputCells[4 * i + 3]);
    const cell = addCell(a, b, c, d, regions[i]);
    a.origin = b.origin = c.origin = d.origin = i;
    setDistortion(cell, cellDistortion(cell));
    for (let k = 0; k < 4; k++) {
      const other = inputNeighbours[4 * i + k];
      if (other === NONE) continue;
      let back = 0;
      while (inputNeighbours[4 * other + back] !== i) back++;
      setTwin(cell + 4 * k, cellNumbered(other) + 4 * back);
    }
  }
}

function loadFacets(count: i32): void {
  for (let i = 0; i < count; i++) {
    const side = cellNumbered(facetSides[i] >> 2) + 4 * (facetSides[i] & 3);
    const outward = runsFrom(side, vertexNumbered(facets[3 * i]), vertexNumbered(facets[3 * i + 1]));
    const mark = 2 * (facetPatches[i] + 1) + (outward ? 0 : 1);
    setMark(side, mark);
    if (twin(side)) setMark(twin(side), mark ^ 1);
  }
}

function loadChains(count: i32): void {
  rebuildRidges(false);
  for (let chain = 0; chain < count; chain++) {
    for (let node = chains[8 * chain], last = chains[8 * chain + 1]; node <= last; node++) {
      const v = vertexNumbered(<i32>nodes[9 * node]);
      if (isBent(chain)) v.curved = true;
      if (node < last) setRidge(v, vertexNumbered(<i32>nodes[9 * node + 9]), chain);
      if (v.kind !== RIDGE) continue;
      v.foot = chain;
      v.along = nodes[9 * node + 1];
    }
  }
}

/** @param asked the number of cells that the mesh is heading for */
export function loadMesh(
  inputVertexCount: i32,
  inputCellCount: i32,
  facetCount: i32,
  chainCount: i32,
  asked: f64,
): void {
  cellCounts[0] = whole.cells = inputCellCount;
  vertexCounts[0] = inputVertexCount;
  layZones(1, max(asked, inputCellCount));
  loadVertices(inputVertexCount);
  loadCells(inputCellCount);
  loadFacets(facetCount);
  loadChains(chainCount);
  nearCurve.reserve(inputVertexCount);
  for (let i = 0; i < inputVertexCount; i++) nearCurve[i] = vertexNumbered(i).curved;
  for (let i = 0; i < inputVertexCount; i++) {
    const v = vertexNumbered(i);
    if (!v.curved) continue;
    whole.isCurved = true;
    v.adrift = distance(v, truePlace(v)) > ON_SURFACE * (point.at(v).length() + v.size);
  }
}

export function vertexCount(): i32 {
  const last = zoneAt(whole.zones - 1);
  return last.firstVertex + <i32>((last.verticesEnd - last.verticesStart) / VERTEX_BYTES);
}

function storeOrigins(): i32 {
  const zone = zoneAt(firstZone);
  for (let at = zone.verticesStart; isLeaf && at < zone.verticesEnd; at += VERTEX_BYTES) {
    const v = asVertex(at);
    kinds[numberOf(v)] = v.curved ? findCell(v, v.origin) : v.origin;
  }
  return 0;
}

function storeZone(): i32 {
  const zone = zoneAt(firstZone);
  for (let at = zone.verticesStart; isLeaf && at < zone.verticesEnd; at += VERTEX_BYTES) {
    memory.copy(coordinates.data + 24 * <usize>numberOf(asVertex(at)), at, 24);
  }
  for (let cell = zone.cellsStart, i = zone.firstCell; isLeaf && cell < zone.cellsEnd; cell += CELL_BYTES, i++) {
    regions[i] = regionOf(cell);
    for (let k = 0; k < 4; k++) {
      const across = cellOf(twin(cell + 4 * k));
      inputCells[4 * i + k] = inline.always(numberOf(vertexAt(cell + 4 * k)));
      inputNeighbours[4 * i + k] = across ? inline.always(cellNumber(across)) : NONE;
    }
  }
  return 0;
}

function storeFacets(cell: Cell, count: i32): i32 {
  for (let side = cell; side < cell + 16; side += 4) {
    const mark = markOf(side);
    if (!mark || (mark & 1 && twin(side))) continue;
    facets.reserve(count + 1);
    facetPatches.reserve(count + 1);
    for (let j = 0; j < 3; j++) facets[3 * count + j] = numberOf(vertexAt(side ^ (4 * j + 4)));
    facetPatches[count++] = patchOf(mark);
  }
  return count;
}

/** The mesh must be freshly numbered. `kinds` takes the origins. Returns the number of facets. */
export function storeMesh(): i32 {
  kinds.reserve(vertexCount());
  sweep(storeOrigins);
  coordinates.reserveAnew(vertexCount());
  inputCells.reserveAnew(whole.cells);
  inputNeighbours.reserveAnew(whole.cells);
  regions.reserveAnew(whole.cells);
  sweep(storeZone);
  let count = 0;
  for (let index = 0; index < whole.zones; index++) {
    for (let cell = zoneAt(index).cellsStart; cell < zoneAt(index).cellsEnd; cell += CELL_BYTES) {
      if (hasFacet(cell)) count = storeFacets(cell, count);
    }
  }
  return count;
}
