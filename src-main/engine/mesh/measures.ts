/** Sizes and places of a mesh and its parts. */
import { cellCount, perMesh, type Mesh } from '../../../src-shared/mesh.ts';
import { Simplex } from '../elements/simplex.ts';
import { facetSides } from './topology.ts';

function triangleAreas({ cells, coordinates: x }: Mesh): Float64Array {
  const areas = new Float64Array(cells.length / 3);
  for (let cell = 0; cell < areas.length; cell++) {
    const a = 2 * cells[3 * cell];
    const b = 2 * cells[3 * cell + 1];
    const c = 2 * cells[3 * cell + 2];
    areas[cell] = ((x[b] - x[a]) * (x[c + 1] - x[a + 1]) - (x[b + 1] - x[a + 1]) * (x[c] - x[a])) / 2;
  }
  return areas;
}

export const cellVolumes = perMesh((mesh): Float64Array => {
  if (mesh.dimension === 2) return triangleAreas(mesh);
  const simplex = new Simplex(mesh);
  const volumes = new Float64Array(cellCount(mesh));
  for (let cell = 0; cell < volumes.length; cell++) {
    simplex.moveTo(cell);
    volumes[cell] = simplex.volume;
  }
  return volumes;
});

export const facetMeasures = perMesh((mesh): Float64Array => {
  const simplex = new Simplex(mesh);
  return Float64Array.from(facetSides(mesh), (side) => {
    simplex.moveTo(Math.floor(side / simplex.corners));
    return simplex.facetMeasure(side % simplex.corners);
  });
});

export const meshVolume = (mesh: Mesh): number => cellVolumes(mesh).reduce((sum, volume) => sum + volume, 0);

/** The diagonal of the bounding box: the length that tolerances and default sizes refer to. */
export const meshDiameter = perMesh(({ coordinates, dimension }): number => {
  let square = 0;
  for (let axis = 0; axis < dimension; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = axis; i < coordinates.length; i += dimension) {
      low = Math.min(low, coordinates[i]);
      high = Math.max(high, coordinates[i]);
    }
    square += (high - low) ** 2;
  }
  return Math.sqrt(square);
});

/** Point `index` of a list, as it reads in a message: `(0.25, 1)`. */
export function describePoint(points: ArrayLike<number>, dimension: number, index = 0): string {
  const parts = Array.from({ length: dimension }, (_, i) => Number(points[dimension * index + i].toPrecision(6)));
  return `(${parts.join(', ')})`;
}

export function edgeLength(
  { coordinates: p, dimension: d }: Pick<Mesh, 'coordinates' | 'dimension'>,
  v: number,
  w: number,
): number {
  const z = d === 3 ? p[3 * v + 2] - p[3 * w + 2] : 0;
  return Math.sqrt((p[d * v] - p[d * w]) ** 2 + (p[d * v + 1] - p[d * w + 1]) ** 2 + z * z);
}
