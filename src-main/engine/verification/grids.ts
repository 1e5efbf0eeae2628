/** Projects on grids, which the papers' own examples use. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import type { Cycle } from '../../../src-shared/results.ts';

/** The unit interval or square, named g, solved on as it is. */
export const onGrid = (cells: number[], grid: object = {}): object => ({
  format: 1,
  geometry: { grid: { name: 'g', from: cells.map(() => 0), to: cells.map(() => 1), cells, ...grid } },
  mesh: { use: 'fixed' },
});

export const UNIT_TRIANGLE: Mesh = {
  dimension: 2,
  coordinates: Float64Array.of(0, 0, 1, 0, 0, 1),
  cells: Int32Array.of(0, 1, 2),
  cellLabels: Int32Array.of(0),
  facets: Int32Array.of(0, 1, 1, 2, 2, 0),
  facetLabels: Int32Array.of(0, 0, 0),
};

export const held = (side: string, value: number | string): object => ({
  on: [side === '*' ? side : `g.${side}`],
  type: 'value',
  value,
});
export const ends = (left: number | string, right: number | string): object[] => [
  held('xmin', left),
  held('xmax', right),
];

export function nodesOf({ mesh, elements }: Cycle): number[][] {
  const [nodes, d] = [elements?.nodes ?? mesh.coordinates, mesh.dimension];
  return Array.from({ length: nodes.length / d }, (_, node) => [...nodes.subarray(d * node, d * (node + 1))]);
}

/** At the node that is nearest to a point. */
export function valueAt(cycle: Cycle, point: number[], field = 'u'): number {
  const distances = nodesOf(cycle).map((node) => Math.hypot(...node.map((x, axis) => x - point[axis])));
  return cycle.fields[field][distances.indexOf(Math.min(...distances))];
}

export const nodalErrors = (cycle: Cycle, exact: (...point: number[]) => number, field = 'u'): number[] =>
  nodesOf(cycle).map((point, node) => cycle.fields[field][node] - exact(...point));
