/** The memory that the zones lie in. There are two blocks of each kind, and every renumbering moves to the other. */
import { MOST_ZONES } from '../remesh/common/crew.ts';
import { allocate } from '../remesh/common/storage.ts';
import { CELL_BYTES, VERTEX_BYTES } from './mesh.ts';
import { whole, zoneAt } from './zones.ts';

/** There are about five cells to a vertex, and deleted vertices keep their places until the next renumbering. */
const CELLS_PER_VERTEX = 3;
/** In each zone. */
const SPARE_CELLS = 20000;
/** All four blocks then take 2.6 of the 4 GB that can be addressed. */
const MOST_CELLS = 12_000_000;

@final
class Block {
  start: usize = 0;
  records: i32 = 0;

  constructor(private readonly recordBytes: usize) {}

  /** Pages that are never written cost no memory, so room can be generous. A block that is outgrown is lost. */
  require(least: i32, most: i32): void {
    if (least <= this.records) return;
    this.records = max(min(2 * least, most), least + least / 4);
    this.start = allocate(<u64>this.records * this.recordBytes);
  }
}

const cellBlocks = [new Block(CELL_BYTES), new Block(CELL_BYTES)];
const vertexBlocks = [new Block(VERTEX_BYTES), new Block(VERTEX_BYTES)];
let turn = 0;

/** What each zone is about to be filled with. */
export const cellCounts = new StaticArray<i32>(MOST_ZONES);
export const vertexCounts = new StaticArray<i32>(MOST_ZONES);

/** Makes empty zones, with room for those counts and for the mesh to grow well beyond the expected one. */
export function layZones(zones: i32, cellsExpected: f64): void {
  const cells = cellBlocks[(turn ^= 1)];
  const vertices = vertexBlocks[turn];
  let cellCount = 0;
  let vertexCount = 0;
  for (let index = 0; index < zones; index++) {
    zoneAt(index).firstCell = cellCount;
    zoneAt(index).firstVertex = vertexCount;
    cellCount += cellCounts[index];
    vertexCount += vertexCounts[index];
  }
  const least = <i32>(1.2 * cellsExpected) + zones * SPARE_CELLS;
  cells.require(least, MOST_CELLS);
  vertices.require(max(least / CELLS_PER_VERTEX, vertexCount + vertexCount / 4 + zones), MOST_CELLS / CELLS_PER_VERTEX);
  const spareCells = (cells.records - cellCount) / zones;
  const spareVertices = (vertices.records - vertexCount) / zones;
  for (let index = 0; index < zones; index++) {
    const zone = zoneAt(index);
    zone.cellsStart = zone.cellsEnd = index ? zoneAt(index - 1).cellsLimit : cells.start;
    zone.cellsLimit = zone.cellsStart + CELL_BYTES * <usize>(cellCounts[index] + spareCells);
    zone.verticesStart = zone.verticesEnd = index ? zoneAt(index - 1).verticesLimit : vertices.start;
    zone.verticesLimit = zone.verticesStart + VERTEX_BYTES * <usize>(vertexCounts[index] + spareVertices);
    zone.linksEnd = zone.linksStart;
    zone.freeCell = 0;
  }
  whole.zones = zones;
}
