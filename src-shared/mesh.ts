/** The simplicial mesh that the engine, the file formats and the window share. Indices start at 0. */
export interface Mesh {
  readonly dimension: number;
  /** Vertex positions, stride `dimension`. Every vertex belongs to a cell. */
  readonly coordinates: Float64Array;
  /** Cell to vertex, stride `dimension + 1`, positively oriented (counter-clockwise in 2D). */
  readonly cells: Int32Array;
  /** One region label per cell. */
  readonly cellLabels: Int32Array;
  /**
   * Facet to vertex, stride `dimension`: every outer facet and every interface between regions, each once, and any
   * other inner facet that has to be kept. An outer facet's normal points outward (in 2D, the domain is on its left).
   */
  readonly facets: Int32Array;
  /** One patch label per facet. */
  readonly facetLabels: Int32Array;
}

/** Name to labels, of facets and of cells. Names may overlap, and a label need not have one. */
export type MeshNames = Readonly<Record<'boundaries' | 'regions', ReadonlyMap<string, readonly number[]>>>;

export type CellShape = 'line' | 'triangle' | 'quadrilateral' | 'tetrahedron';

/**
 * Lagrange elements on a mesh. Each is one of its cells, except that quadrilateral k is the triangles 2k and 2k + 1, as
 * (a, b, c) and (a, c, d). The first nodes are the mesh's vertices.
 */
export interface Elements {
  readonly shape: CellShape;
  readonly order: number;
  /** Node positions, stride `dimension`. They also give an element its shape, which may be curved. */
  readonly nodes: Float64Array;
  /** Element to node, in the order of VTK's Lagrange cells. */
  readonly elementToNode: Int32Array;
  /** The mesh is the half section of a body of revolution: x is the radius. */
  readonly axisymmetric: boolean;
}

export const vertexCount = (mesh: Mesh): number => mesh.coordinates.length / mesh.dimension;
export const cellCount = (mesh: Mesh): number => mesh.cellLabels.length;
export const facetCount = (mesh: Mesh): number => mesh.facetLabels.length;

/** Computes once per mesh. Meshes never change, and callers must not change what they are handed. */
export function perMesh<Value, Key extends object = Mesh>(compute: (mesh: Key) => Value): (mesh: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (mesh) => {
    let value = known.get(mesh);
    if (value === undefined) known.set(mesh, (value = compute(mesh)));
    return value;
  };
}
