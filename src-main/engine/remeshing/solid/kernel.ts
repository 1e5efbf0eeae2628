/** Runs the tetrahedron kernel, native-wasm/remesh3d, on input that has been checked. */
import { cellCount, facetCount, vertexCount, type Mesh } from '../../../../src-shared/mesh.ts';
import type { PatchShape } from '../../geometry/domain.ts';
import { cellNeighbours, facetSides, knowNeighbours } from '../../mesh/topology.ts';
import { isWorthSharing } from '../../threads/helpers.ts';
import { withKernel } from '../../threads/kernel.ts';
import type { Demand } from '../demand.ts';
import { fitPatches } from './fitting.ts';
import { findPatches, type Patch } from './patches.ts';
import { findRidges } from './ridges.ts';
import { stages } from './stages.ts';
import { facetOf, NONE, readSurface } from './surface.ts';

/** In the order of `reserveTable` in native-wasm/remesh3d/input.ts, which also says what each holds. */
// prettier-ignore
const TABLES = [
  'coordinates', 'logMetrics', 'quadrics', 'patches', 'nodes',
  'cells', 'neighbours', 'regions', 'kinds', 'facets', 'facetNeighbours', 'facetSectors', 'facetPatches', 'facetSides',
  'sectorStarts', 'sectorFacets', 'sectorQuadrics', 'chains',
] as const;
type Table = (typeof TABLES)[number];

/** As in native-wasm/remesh3d/shapes.ts. */
const TYPES = { plane: 0, circle: 1, sphere: 1, cone: 2, torus: 3, fitted: 4 };

type Kernel = {
  reserveTable(table: number, entries: number): number;
  begin(vertices: number, cells: number, facets: number, chains: number, asked: number, mostCells: number): void;
  advance(isFirst: boolean, isLast: boolean): void;
  finish(): number;
  vertexCount(): number;
  cellCount(): number;
};

function patchRow({ shape, sense }: Patch): number[] {
  if (!shape || shape.type === 'spline') return [TYPES.fitted, sense, 0, 0, 0, 0, 0, 0, 0, 0];
  const axis = 'axis' in shape ? shape.axis : [0, 0, 0];
  const last = shape.type === 'cone' ? shape.slope : shape.type === 'torus' ? shape.tube : 0;
  return [TYPES[shape.type], sense, ...shape.center, ...axis, 'radius' in shape ? shape.radius : 0, last];
}

function describe(
  mesh: Mesh,
  demand: Demand,
  shapes?: ReadonlyMap<number, PatchShape>,
): { tables: Record<Table, Float64Array | Int32Array>; labels: number[] } {
  const surface = readSurface(mesh);
  const patches = findPatches(surface, shapes);
  const fit = fitPatches(surface, patches);
  const tables = {
    ...fit,
    ...findRidges(surface, patches, fit),
    coordinates: mesh.coordinates,
    logMetrics: demand.logMetric,
    patches: Float64Array.from(patches.patches.flatMap(patchRow)),
    cells: mesh.cells,
    neighbours: cellNeighbours(mesh),
    regions: mesh.cellLabels,
    facets: surface.facets,
    facetNeighbours: surface.across.map((edge) => (edge === NONE ? NONE : facetOf(edge))),
    facetSectors: patches.cornerToSector,
    facetPatches: patches.facetToPatch,
    facetSides: facetSides(mesh),
    sectorStarts: patches.sectorStarts,
    sectorFacets: Int32Array.from(patches.sectors, ([corner]) => facetOf(corner)),
  };
  return { tables, labels: patches.patches.map(({ label }) => label) };
}

/** Undefined if the mesh grows beyond `mostCells`. */
export function remeshTetrahedra(
  mesh: Mesh,
  demand: Demand,
  shapes: ReadonlyMap<number, PatchShape> | undefined,
  mostCells: number,
): { mesh: Mesh; origin: Int32Array } | undefined {
  const helped = isWorthSharing(3, Math.max(cellCount(mesh), demand.cells));
  return withKernel('remesh3d', helped, (kernel: Kernel, memory) => {
    const address = (table: Table, entries: number): number =>
      kernel.reserveTable(TABLES.indexOf(table), entries) >>> 0;
    const { tables, labels } = describe(mesh, demand, shapes);
    const write = (table: Table, { buffer, byteOffset, byteLength, length }: Float64Array | Int32Array): void => {
      const at = address(table, length);
      new Uint8Array(memory.buffer, at, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
    };
    for (const table of TABLES) write(table, tables[table]);

    const counts = [vertexCount(mesh), cellCount(mesh), facetCount(mesh), tables.chains.length / 8] as const;
    let isFirst = true;
    for (const logMetric of stages(mesh, demand.metric, demand.logMetric)) {
      write('logMetrics', logMetric);
      if (isFirst) kernel.begin(...counts, demand.cells, mostCells);
      kernel.advance(isFirst, logMetric === demand.logMetric);
      isFirst = false;
    }
    const facets = kernel.finish();
    if (facets < 0) return undefined;
    const read = (table: Table, length: number): Int32Array =>
      new Int32Array(memory.buffer, address(table, 0), length).slice();
    const made: Mesh = {
      dimension: 3,
      coordinates: new Float64Array(memory.buffer, address('coordinates', 0), 3 * kernel.vertexCount()).slice(),
      cells: read('cells', 4 * kernel.cellCount()),
      cellLabels: read('regions', kernel.cellCount()),
      facets: read('facets', 3 * facets),
      facetLabels: read('facetPatches', facets).map((patch) => labels[patch]),
    };
    knowNeighbours(made, read('neighbours', made.cells.length));
    return { mesh: made, origin: read('kinds', kernel.vertexCount()) };
  });
}
