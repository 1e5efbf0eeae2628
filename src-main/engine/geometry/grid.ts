/** Structured grids: an interval, or a rectangle that a map may bend. */
import { InputError } from '../../../src-shared/errors.ts';
import type { ScalarField } from '../../../src-shared/field.ts';
import type { CellShape, Mesh } from '../../../src-shared/mesh.ts';
import { straightSpace, type Space } from '../elements/space.ts';
import { gridMesh, lineMesh } from '../mesh/grid.ts';
import { cellVolumes, describePoint } from '../mesh/measures.ts';
import type { Domain } from './domain.ts';

export interface Grid {
  readonly shape: CellShape;
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** Along each axis. */
  readonly cells: readonly number[];
  /** One field per axis. */
  readonly map?: readonly ScalarField[];
}

/** By facet label. */
export const GRID_SIDES = ['xmin', 'xmax', 'ymin', 'ymax'];

/** The mesh from which each mapped one was made. */
const unmapped = new WeakMap<Mesh, Mesh>();

function mapped({ map }: Grid, points: Float64Array): Float64Array {
  if (!map) return points;
  const count = points.length / map.length;
  const moved = new Float64Array(points.length);
  const values = new Float64Array(count);
  map.forEach((field, axis) => {
    field.evaluate(points, map.length, count, values);
    values.forEach((value, i) => (moved[map.length * i + axis] = value));
  });
  return moved;
}

export function meshOfGrid(grid: Grid, [nx, ny] = grid.cells): Mesh {
  const place = (...shares: number[]): number[] => shares.map((s, i) => (1 - s) * grid.low[i] + s * grid.high[i]);
  const plain =
    grid.shape === 'line'
      ? lineMesh(new Float64Array(nx + 1).map((_, i) => place(i / nx)[0]))
      : gridMesh(nx, ny, place);
  const mesh = { ...plain, coordinates: mapped(grid, plain.coordinates) };
  const folded = cellVolumes(mesh).findIndex((volume) => !(volume > 0));
  if (folded >= 0) {
    const where = describePoint(plain.coordinates, plain.dimension, plain.cells[(plain.dimension + 1) * folded]);
    throw new InputError(
      'geometry.grid.map',
      `folds or mirrors the cell at ${where}. It must keep the order of the axes`,
    );
  }
  unmapped.set(mesh, plain);
  return mesh;
}

/** In 2D every node is placed by the map, so that all elements are curved with it. */
export function gridSpace(grid: Grid, mesh: Mesh, order: number, axisymmetric: boolean): Space {
  const plain = grid.shape === 'line' ? undefined : unmapped.get(mesh);
  const space = straightSpace(plain ?? mesh, grid.shape, order, axisymmetric);
  return plain ? { ...space, mesh, chart: space.nodes, nodes: mapped(grid, space.nodes) } : space;
}

export function gridDomain(name: string, grid: Grid): Domain {
  const labels = GRID_SIDES.slice(0, 2 * grid.cells.length).map((_, label) => label);
  const sides = labels.map((label): [string, number[]] => [`${name}.${GRID_SIDES[label]}`, [label]]);
  return {
    mesh: meshOfGrid(grid),
    patchShapes: new Map(grid.map ? [] : labels.map((label) => [label, { type: 'flat' }])),
    boundaries: new Map([['*', labels], [name, labels], ...sides]),
    regions: new Map([[name, 0]]),
    given: true,
    grid,
  };
}
