/** The triangles that stand for a picture, in any dimension. A plane mesh lies at z = 0. */
import type { Mesh } from '../../src-shared/mesh.ts';
import type { LinkedMesh } from '../../src-shared/messages.ts';
import type { Picture, Sheet } from '../../src-shared/drawing/picture.ts';
import { inChunks, type Work } from '../../src-shared/drawing/work.ts';
import { areaVector, dot, vectorOf } from '../../src-shared/drawing/space.ts';

/** Each triangle lies in one cell. */
export interface Surface {
  /** Stride 3. */
  readonly points: Float64Array;
  /** Triangle to point, stride 3. */
  readonly corners: Int32Array;
  readonly cells: Int32Array;
  /** Each corner's barycentric coordinates in its tetrahedron, stride 4. None where the triangles are the cells. */
  readonly weights?: Float32Array;
  /** In place of `weights` for the ink, where the cells are pieces of larger elements. */
  readonly inks?: Float32Array;
  /** The facet that each triangle lies in, or -1. */
  readonly facets?: Int32Array;
  /** It bounds a solid and is counter-clockwise from outside, so its back is never seen. */
  readonly closed: boolean;
}

export function counting(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let i = 0; i < count; i++) numbers[i] = i;
  return numbers;
}

/** Gives points of the plane a z. */
export function inSpace(coordinates: Float64Array, heights?: Float64Array): Float64Array {
  const points = new Float64Array((3 * coordinates.length) / 2);
  for (let point = 0; 2 * point < coordinates.length; point++) {
    points[3 * point] = coordinates[2 * point];
    points[3 * point + 1] = coordinates[2 * point + 1];
    if (heights) points[3 * point + 2] = heights[point];
  }
  return points;
}

export const planeSurface = ({ coordinates, cells }: Mesh, heights?: Float64Array): Surface => ({
  points: inSpace(coordinates, heights),
  corners: cells,
  cells: counting(cells.length / 3),
  closed: false,
});

/** A smaller barycentric coordinate is the rounding error of a corner that lies in a face of its cell. */
const IN_FACE = 1e-7;

/** The weights let a sheet show where it passes from cell to cell, and not how its polygons were split. */
export function* sheetSurface({ cells, coordinates: p }: Mesh, sheet: Sheet): Work<Surface> {
  const { positions } = sheet;
  const weights = new Float32Array(12 * sheet.cells.length);
  yield* inChunks(4 * sheet.cells.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const [triangle, k] = [at >> 2, at & 3];
      const vertex = (step: number): number => 3 * cells[4 * sheet.cells[triangle] + ((k + step) & 3)];
      const base = vertex(1);
      const normal = areaVector(p, base, vertex(2), vertex(3));
      const height = (q: Float64Array, point: number): number =>
        dot(
          normal,
          vectorOf((axis) => q[point + axis] - p[base + axis]),
        );
      const whole = height(p, vertex(0));
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const weight = height(positions, 3 * corner) / whole;
        weights[4 * corner + k] = weight > IN_FACE ? weight : 0;
      }
    }
  });
  return { points: positions, corners: counting(positions.length / 3), cells: sheet.cells, weights, closed: false };
}

/** Adds the weights that show the edges of the elements, where those are not the cells. */
export function* withInks(surface: Surface, { edgeWeights, dimension }: LinkedMesh): Work<Surface> {
  const { weights, cells } = surface;
  if (!edgeWeights) return surface;
  if (!weights || dimension === 2) return { ...surface, inks: edgeWeights };
  const inks = new Float32Array(weights.length);
  yield* inChunks(weights.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const first = 16 * cells[Math.floor(at / 12)] + (at & 3);
      for (let k = 0; k < 4; k++) inks[at] += weights[(at & ~3) + k] * edgeWeights[first + 4 * k];
    }
  });
  return { ...surface, inks };
}

/** The picture's value at a corner of its surface. */
export function cornerValue({ mesh, on, values, sheet }: Picture, surface: Surface, corner: number): number {
  const { weights } = surface;
  if (sheet && weights) return sheet.values[corner];
  const cell = surface.cells[Math.floor(corner / 3)];
  if (on === 'cells') return values[cell];
  if (!weights) return values[surface.corners[corner]];
  // As differences, so that the rounding of the weights does not swamp a small variation of a large value.
  const first = values[mesh.cells[4 * cell]];
  let value = first;
  for (let k = 1; k < 4; k++) {
    const weight = weights[4 * corner + k];
    if (weight !== 0) value += weight * (values[mesh.cells[4 * cell + k]] - first);
  }
  return value;
}
