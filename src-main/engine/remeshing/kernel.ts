/** Runs the triangle kernel, native-wasm/remesh, on input that has been checked. */
import { cellCount, vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { cellNeighbours, knowNeighbours } from '../mesh/topology.ts';
import { isWorthSharing } from '../threads/helpers.ts';
import { withKernel } from '../threads/kernel.ts';
import { KERNEL_ARC_SIZE, NODE_SIZE, type Curves } from './curves.ts';
import type { Demand } from './demand.ts';

type Table =
  | 'coordinates'
  | 'logMetrics'
  | 'cells'
  | 'neighbours'
  | 'cellLabels'
  | 'curves'
  | 'nodes'
  | 'arcs'
  | 'facets'
  | 'origin';

type Kernel = Record<`${Table}At`, () => number> & {
  prepare(vertices: number, cells: number, curves: number, nodes: number, arcs: number): void;
  run(vertices: number, cells: number, curves: number, asked: number, mostCells: number): number;
  vertexCount(): number;
  cellCount(): number;
};

/** Undefined if the mesh grows beyond `mostCells`. */
export function remeshTriangles(
  mesh: Mesh,
  demand: Demand,
  { labels, curves, nodes, arcs }: Curves,
  mostCells: number,
): { mesh: Mesh; origin: Int32Array } | undefined {
  const helped = isWorthSharing(2, Math.max(cellCount(mesh), demand.cells));
  return withKernel('remesh', helped, (kernel: Kernel, memory) => {
    const address = (table: Table): number => kernel[`${table}At`]() >>> 0;
    const reals = (table: Table, length: number): Float64Array =>
      new Float64Array(memory.buffer, address(table), length);
    const integers = (table: Table, length: number): Int32Array =>
      new Int32Array(memory.buffer, address(table), length);

    kernel.prepare(
      vertexCount(mesh),
      cellCount(mesh),
      labels.length,
      nodes.length / NODE_SIZE,
      arcs.length / KERNEL_ARC_SIZE,
    );
    reals('coordinates', mesh.coordinates.length).set(mesh.coordinates);
    reals('logMetrics', demand.logMetric.length).set(demand.logMetric);
    reals('curves', curves.length).set(curves);
    reals('nodes', nodes.length).set(nodes);
    if (arcs.length > 0) reals('arcs', arcs.length).set(arcs);
    integers('cells', mesh.cells.length).set(mesh.cells);
    integers('neighbours', mesh.cells.length).set(cellNeighbours(mesh));
    integers('cellLabels', cellCount(mesh)).set(mesh.cellLabels);

    const facetCount = kernel.run(vertexCount(mesh), cellCount(mesh), labels.length, demand.cells, mostCells);
    if (facetCount < 0) return undefined;
    const facets = integers('facets', 3 * facetCount);
    const made: Mesh = {
      dimension: 2,
      coordinates: reals('coordinates', 2 * kernel.vertexCount()).slice(),
      cells: integers('cells', 3 * kernel.cellCount()).slice(),
      cellLabels: integers('cellLabels', kernel.cellCount()).slice(),
      facets: facets.filter((_, i) => i % 3 < 2),
      facetLabels: facets.filter((_, i) => i % 3 === 2).map((curve) => labels[curve]),
    };
    knowNeighbours(made, integers('neighbours', made.cells.length).slice());
    return { mesh: made, origin: integers('origin', kernel.vertexCount()).slice() };
  });
}
