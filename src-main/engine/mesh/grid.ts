import type { Mesh } from '../../../src-shared/mesh.ts';

/**
 * The unit square as `nx` by `ny` rectangles, each cut along its rising diagonal. Cells have label 0, and the sides
 * xmin, xmax, ymin and ymax have labels 0 to 3.
 *
 * @param place moves each vertex; it must keep the orientation
 */
export function gridMesh(nx: number, ny: number, place = (x: number, y: number): number[] => [x, y]): Mesh {
  const vertex = (i: number, j: number): number => j * (nx + 1) + i;
  const coordinates = new Float64Array(2 * (nx + 1) * (ny + 1));
  for (let j = 0; j <= ny; j++) for (let i = 0; i <= nx; i++) coordinates.set(place(i / nx, j / ny), 2 * vertex(i, j));

  const cells = new Int32Array(6 * nx * ny);
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const [a, b, c, d] = [vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)];
      cells.set([a, b, c, a, c, d], 6 * (j * nx + i));
    }
  }

  const facets: number[] = [];
  const labels: number[] = [];
  for (let j = 0; j < ny; j++) {
    facets.push(vertex(0, j + 1), vertex(0, j), vertex(nx, j), vertex(nx, j + 1));
    labels.push(0, 1);
  }
  for (let i = 0; i < nx; i++) {
    facets.push(vertex(i, 0), vertex(i + 1, 0), vertex(i + 1, ny), vertex(i, ny));
    labels.push(2, 3);
  }
  return {
    dimension: 2,
    coordinates,
    cells,
    cellLabels: new Int32Array(2 * nx * ny),
    facets: Int32Array.from(facets),
    facetLabels: Int32Array.from(labels),
  };
}

/** Cells between ascending points, with label 0. The two ends have labels 0 and 1. */
export function lineMesh(coordinates: Float64Array): Mesh {
  const count = coordinates.length - 1;
  return {
    dimension: 1,
    coordinates,
    cells: new Int32Array(2 * count).map((_, i) => (i + 1) >> 1),
    cellLabels: new Int32Array(count),
    facets: Int32Array.of(0, count),
    facetLabels: Int32Array.of(0, 1),
  };
}

/** As `checkMesh`, for one dimension. */
export function checkInterval(mesh: Mesh): string[] {
  const x = mesh.coordinates;
  if (x.length < 2 || !x.every((own, v) => Number.isFinite(own) && !(own <= x[v - 1])))
    return ['the points do not ascend'];
  const proper = lineMesh(x);
  const keys = (['cells', 'cellLabels', 'facets', 'facetLabels'] as const).filter(
    (key) => String(mesh[key]) !== String(proper[key]),
  );
  return keys.map((key) => `${key} is not that of an interval`);
}
