/** Carries the values that a file holds over to the mesh that was made of it. */
import type { NamedMesh } from '../format.ts';
import type { StoredField, StoredMesh } from '../stored-mesh.ts';
import { cornersOf, spansOf } from './blocks.ts';

/** Where the vertices and cells of an imported mesh come from. */
export interface Origin {
  readonly stored: StoredMesh;
  /** The file's axes that are x, y and, in 3D, z. */
  readonly axes: readonly number[];
  /** Ascending. A number beyond the file's nodes is a vertex that was added inside a cell. */
  readonly vertexToNode: Int32Array;
  /** The stored cell of each cell, and of each added vertex. */
  readonly cellSources: Int32Array;
  readonly addedSources: readonly number[];
}

/** @param values a row for each of the file's nodes. An added vertex gets the mean of its cell's corners. */
export function atVertices(
  { stored, vertexToNode, addedSources }: Origin,
  values: Float64Array,
  width: number,
): Float64Array {
  const [spans, nodeCount] = [spansOf(stored), stored.points.length / 3];
  if (vertexToNode.length === nodeCount && addedSources.length === 0) return values.slice(0, width * nodeCount);
  return new Float64Array(width * vertexToNode.length).map((_, at) => {
    const node = vertexToNode[Math.floor(at / width)];
    if (node < nodeCount) return values[width * node + (at % width)];
    const corners = cornersOf(spans, addedSources[node - nodeCount]);
    return corners.reduce((sum, corner) => sum + values[width * corner + (at % width)] / corners.length, 0);
  });
}

/** Vectors are turned with a mesh that lay in another coordinate plane. */
function turned(values: Float64Array, components: number, axes: readonly number[]): Float64Array {
  if (components !== 3 || axes[1] === 1) return values;
  const order = [...axes, 1 - axes[0]];
  return values.map((_, at) => values[at - (at % 3) + order[at % 3]]);
}

export function fieldsOf(origin: Origin): Pick<NamedMesh, 'pointData' | 'cellData'> {
  const { stored, cellSources, axes } = origin;
  const inCells = (values: Float64Array, width: number): Float64Array =>
    new Float64Array(width * cellSources.length).map(
      (_, at) => values[width * cellSources[Math.floor(at / width)] + (at % width)],
    );
  const carried = (fields: readonly StoredField[] = [], carry: typeof inCells): NamedMesh['pointData'] =>
    Object.fromEntries(
      fields.map(({ name, components, values }) => [name, turned(carry(values, components), components, axes)]),
    );
  return {
    pointData: carried(stored.pointData, (values, width) => atVertices(origin, values, width)),
    cellData: carried(stored.cellData, inCells),
  };
}
