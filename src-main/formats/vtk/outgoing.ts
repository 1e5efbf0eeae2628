/** A mesh laid out as the arrays of an unstructured grid, which the legacy and the XML writer share. */
import { cellCount, facetCount, vertexCount, type Elements } from '../../../src-shared/mesh.ts';
import { referenceElement } from '../../engine/elements/reference.ts';
import { cellsPerElement } from '../../engine/elements/space.ts';
import { facetSides } from '../../engine/mesh/topology.ts';
import type { MeshData, NamedMesh } from '../format.ts';
import { cellTypeOf } from './elements.ts';
import { facetTables } from './facet-table.ts';
import { LABEL_ARRAY } from './labels.ts';
import type { Values } from './scalars.ts';

export interface NamedArray {
  readonly name: string;
  readonly components: number;
  readonly values: Values;
}

export interface OutgoingGrid {
  /** Stride 3. */
  readonly points: Float64Array;
  /** The cells, and after them any facets. */
  readonly blocks: readonly { readonly type: number; readonly corners: number; readonly nodes: Int32Array }[];
  readonly cellCount: number;
  readonly pointData: readonly NamedArray[];
  readonly cellData: readonly NamedArray[];
  readonly fieldData: readonly NamedArray[];
}

/** By dimension: VTK's vertex, line, triangle and tetrahedron. */
const SIMPLEX_TYPES = [1, 3, 5, 10];

const sameKind = (values: Values, length: number): Values =>
  values instanceof Int32Array ? new Int32Array(length) : new Float64Array(length);

/** VTK knows points and vectors only in space. */
function inSpace(planar: Values): Float64Array {
  const spatial = new Float64Array((3 * planar.length) / 2);
  for (let i = 0, at = 0; i < planar.length; i += 2, at += 3) {
    spatial[at] = planar[i];
    spatial[at + 1] = planar[i + 1];
  }
  return spatial;
}

function arraysOf(data: MeshData, count: number): NamedArray[] {
  return Object.entries(data).map(([name, values]) => {
    const components = values.length / count;
    if (!Number.isInteger(components) || components === 0) {
      throw new Error(`"${name}" has ${values.length} values for ${count} places`);
    }
    return components === 2 ? { name, components: 3, values: inSpace(values) } : { name, components, values };
  });
}

/** One name may stand for a boundary and for a region. */
function nameArrays({ mesh, boundaries, regions }: NamedMesh): NamedArray[] {
  const pairs = (labels: readonly number[] = [], dimension: number): number[] =>
    labels.flatMap((label) => [label, dimension]);
  return [...new Set([...regions.keys(), ...boundaries.keys()])]
    .map((name) => {
      const own = [...pairs(regions.get(name), mesh.dimension), ...pairs(boundaries.get(name), mesh.dimension - 1)];
      return { name, components: 1, values: Int32Array.from(own) };
    })
    .filter(({ name, values }) => name !== '' && values.length > 0);
}

function bareGrid(named: NamedMesh): OutgoingGrid {
  const { mesh, pointData = {}, cellData = {} } = named;
  const { dimension, coordinates, cells, cellLabels } = mesh;
  return {
    points: dimension === 2 ? inSpace(coordinates) : coordinates,
    blocks: [{ type: SIMPLEX_TYPES[dimension], corners: dimension + 1, nodes: cells }],
    cellCount: cellCount(mesh),
    pointData: arraysOf(pointData, vertexCount(mesh)),
    cellData: arraysOf({ ...cellData, [LABEL_ARRAY]: cellLabels }, cellCount(mesh)),
    fieldData: nameArrays(named),
  };
}

/** For results, over whose cells other programs integrate: the facets are kept out of the way, in field data. */
export function gridOfCells(named: NamedMesh): OutgoingGrid {
  const grid = bareGrid(named);
  return { ...grid, fieldData: [...grid.fieldData, ...facetTables(named.mesh)] };
}

/** For results on other elements than linear simplices. The data goes by node and by element. */
export function gridOfElements(named: NamedMesh, elements: Elements): OutgoingGrid {
  const { mesh, pointData = {}, cellData = {} } = named;
  const { dimension: d } = mesh;
  const count = elements.nodes.length / d;
  const labels = mesh.cellLabels.filter((_, cell) => cell % cellsPerElement(elements.shape) === 0);
  return {
    points: new Float64Array(3 * count).map((_, i) =>
      i % 3 < d ? elements.nodes[d * Math.floor(i / 3) + (i % 3)] : 0,
    ),
    blocks: [{ type: cellTypeOf(elements), corners: referenceElement(elements).count, nodes: elements.elementToNode }],
    cellCount: labels.length,
    pointData: arraysOf(pointData, count),
    cellData: arraysOf({ ...cellData, [LABEL_ARRAY]: labels }, labels.length),
    fieldData: [...nameArrays(named), ...(d > 1 ? facetTables(mesh) : [])],
  };
}

/** For meshes, whose boundaries other programs look for among the cells. A facet has the data of a cell beside it. */
export function gridWithFacets(named: NamedMesh): OutgoingGrid {
  const { mesh } = named;
  const { dimension, facets, facetLabels } = mesh;
  const grid = bareGrid(named);
  const count = grid.cellCount + facetCount(mesh);
  const extended = ({ name, components, values: given }: NamedArray): NamedArray => {
    const values = sameKind(given, components * count);
    values.set(given);
    if (name === LABEL_ARRAY) values.set(facetLabels, given.length);
    else {
      let at = given.length;
      for (const side of facetSides(mesh)) {
        for (let i = 0; i < components; i++) values[at++] = given[components * Math.floor(side / (dimension + 1)) + i];
      }
    }
    return { name, components, values };
  };
  return {
    ...grid,
    blocks: [...grid.blocks, { type: SIMPLEX_TYPES[dimension - 1], corners: dimension, nodes: facets }],
    cellCount: count,
    cellData: grid.cellData.map(extended),
  };
}

export function cellTypes({ blocks, cellCount }: OutgoingGrid): Uint8Array {
  const types = new Uint8Array(cellCount);
  let at = 0;
  for (const { type, corners, nodes } of blocks) types.fill(type, at, (at += nodes.length / corners));
  return types;
}
