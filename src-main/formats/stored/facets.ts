/** The labelled facets of an imported mesh: those that the file lists, and every other outer facet and interface. */
import { vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import { cellNeighbours, vertexFacets } from '../../engine/mesh/topology.ts';
import type { StoredMesh } from '../stored-mesh.ts';
import { cornersOf, failAt, spanAt, spansOf } from './blocks.ts';
import { OUTWARD, type Numbering } from './cells.ts';
import type { Distinct } from './distinct.ts';
import { isUniform, Labelling, type Labels } from './labelling.ts';
import { FACES } from './split.ts';

export interface Facets extends Labels {
  readonly facets: Int32Array;
  /** As in `facetSides`. */
  readonly sides: Int32Array;
  /** How many of the listed facets lie away from all cells. */
  readonly stray: number;
}

/** The side of each listed facet or -1, and the sides on the outer boundary or between regions that are not listed. */
function findSides(mesh: Mesh, listed: Distinct, { nodeToVertex, vertexToNode }: Numbering): [Int32Array, number[]] {
  const { cells, cellLabels, dimension } = mesh;
  const corners = dimension + 1;
  const neighbours = cellNeighbours(mesh);
  const onListed = new Uint8Array(vertexCount(mesh));
  for (const node of listed.vertices) if (nodeToVertex[node] >= 0) onListed[nodeToVertex[node]] = 1;
  const sides = new Int32Array(listed.sources.length).fill(-1);
  const missing: number[] = [];
  const nodes = new Int32Array(dimension);
  function examine(side: number): void {
    const k = side % corners;
    const [cell, other] = [(side - k) / corners, neighbours[side]];
    let found = 0;
    for (; found < dimension; found++) {
      const vertex = cells[side - k + ((k + 1 + found) % corners)];
      if (!onListed[vertex]) break;
      nodes[found] = vertexToNode[vertex];
    }
    const row = found === dimension ? listed.index.find(nodes) : -1;
    if (row >= 0) sides[row] = side;
    else if (other < 0 || cellLabels[other] !== cellLabels[cell]) missing.push(side);
  }
  if (isUniform(cellLabels)) {
    for (let side = neighbours.indexOf(-1); side >= 0; side = neighbours.indexOf(-1, side + 1)) examine(side);
    if (!sides.includes(-1)) return [sides, missing];
    missing.length = 0;
  }
  for (let cell = 0, side = 0; side < cells.length; cell++) {
    for (let k = 0; k < corners; k++, side++) {
      const other = neighbours[side];
      const isKept = other < 0 || cellLabels[other] !== cellLabels[cell] || onListed[cells[k ? side - 1 : side + 1]];
      if (isKept && (other < 0 || other > cell)) examine(side);
    }
  }
  return [sides, missing];
}

/** @param sources the stored cell of each cell */
export function labelFacets(
  stored: StoredMesh,
  mesh: Mesh,
  sources: Int32Array,
  listed: Distinct,
  numbering: Numbering,
): Facets {
  const { cells, dimension } = mesh;
  const corners = dimension + 1;
  const { nodeToVertex, vertexToNode } = numbering;
  const spans = spansOf(stored);
  const [found, missing] = findSides(mesh, listed, numbering);
  let count = 0;
  const rowToFacet = found.map((side, row) => {
    if (side >= 0) return count++;
    // One that is away from the cells is a construction line, or the skin of a part that was not meshed.
    const nodes = listed.vertices.subarray(dimension * row, dimension * row + dimension);
    if (nodes.some((node) => nodeToVertex[node] < 0)) return -1;
    return failAt(spans, listed.sources[row], 'is not a side of any cell');
  });
  const sides = new Int32Array(count + missing.length);
  sides.set(found.filter((side) => side >= 0));
  sides.set(missing, count);
  const facets = new Int32Array(dimension * sides.length).map((_, at) => {
    const side = sides[Math.floor(at / dimension)];
    return cells[side - (side % corners) + OUTWARD[dimension][side % corners][at % dimension]];
  });
  const neighbours = cellNeighbours(mesh);
  const inner = Uint8Array.from(sides, (side) => Number(neighbours[side] >= 0));

  const labelling = new Labelling(sides.length);
  labelling.addStored(stored, dimension - 1, (cell, visit) =>
    listed.itemsOf(cell, (row) => rowToFacet[row] >= 0 && visit(rowToFacet[row])),
  );

  /** The nodes of the stored face that a facet is, or is half of. */
  function faceOf(facet: number): number[] {
    const own = Array.from(facets.subarray(dimension * facet, dimension * facet + dimension), (v) => vertexToNode[v]);
    const source = sources[Math.floor(sides[facet] / corners)];
    const nodes = cornersOf(spans, source);
    const faces = FACES[spanAt(spans, source).block.shape]?.map((face) => face.map((k) => nodes[k]));
    return faces?.find((face) => own.every((node) => face.includes(node))) ?? own;
  }
  const skin = { ...mesh, facets, facetLabels: sides };
  for (const group of stored.groups) {
    if (group.kind !== 'nodes') continue;
    labelling.addName(group.name, (visit) => {
      const { start, items } = vertexFacets(skin);
      const members = new Set(group.nodes);
      for (const node of members) {
        const vertex = nodeToVertex[node];
        for (let i = start[vertex]; vertex >= 0 && i < start[vertex + 1]; i++) {
          const facet = items[i];
          if (inner[facet] || facets[dimension * facet] !== vertex) continue;
          if (faceOf(facet).every((corner) => members.has(corner))) visit(facet);
        }
      }
    });
  }
  return { ...labelling.finish(inner), facets, sides, stray: found.length - count };
}
