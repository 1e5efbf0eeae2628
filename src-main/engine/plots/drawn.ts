/**
 * Elements as the linear triangles or tetrahedra that a view can draw. Each is cut along a lattice, which shows its
 * curved shape and field, and each piece knows where its element's edges are. An interval becomes a strip.
 */
import { cellCount, perMesh, vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import type { LinkedCycle, LinkedMesh } from '../../../src-shared/messages.ts';
import { FACE_CORNERS } from '../../../src-shared/drawing/faces.ts';
import { invert } from '../elements/dense.ts';
import { referenceElement, wallDistance, type ReferenceElement } from '../elements/reference.ts';
import { changeOrder, elementCount, elementLabel, sidesOf, straightSpace, type Space } from '../elements/space.ts';
import { cellNeighbours } from '../mesh/topology.ts';

/** Elements are cut finer than their nodes only as far as this count of pieces. */
const MOST_PIECES = 120_000;
/** A strip's height over its length. */
const STRIP = 0.12;
/** The label of a strip's long sides, which are no boundary of the model. */
const NO_BOUNDARY = 2;
/** By dimension, the corners of the facet opposite each corner, facing outward. */
// prettier-ignore
const FACES: readonly (readonly (readonly number[])[])[] = [[], [[1], [0]], [[1, 2], [2, 0], [0, 1]], FACE_CORNERS];

const orders = (axes: number[]): number[][] =>
  axes.length < 2
    ? [axes]
    : axes.flatMap((first) => orders(axes.filter((axis) => axis !== first)).map((rest) => [first, ...rest]));

/** The simplices between an element's nodes (Freudenthal 1942), positively oriented. */
const piecesOf = perMesh(({ nodes, order, dimension: d, count, name }: ReferenceElement): number[][] => {
  const points = Array.from({ length: count }, (_, node) =>
    [...nodes.subarray(d * node, d * (node + 1))].map((x) => Math.round(order * x)),
  );
  const numbers = new Map(points.map((point, node) => [String(point), node]));
  // On a simplex a step goes along the next edge of the path through its corners.
  const step = (point: number[], axis: number): number[] =>
    point.map((x, i) => x + (i === axis ? 1 : i === axis - 1 && name !== 'quadrilateral' ? -1 : 0));
  return points.flatMap((start) =>
    orders([...start.keys()]).flatMap((axes) => {
      const path = axes.reduce((so, axis) => [...so, step(so[so.length - 1], axis)], [start]);
      const piece = path.flatMap((point) => numbers.get(String(point)) ?? []);
      if (piece.length <= d) return [];
      const edges = Float64Array.from(path.slice(1).flatMap((point) => point.map((x, i) => x - start[i])));
      return [invert(d, edges, edges.slice()) > 0 ? piece : [piece[1], piece[0], ...piece.slice(2)]];
    }),
  );
});

function stripOf({
  coordinates: x,
  cells,
  edgeWeights,
}: Mesh & { edgeWeights: Float32Array }): Mesh & { edgeWeights: Float32Array } {
  const count = x.length;
  const [left, right] = [cells[0], cells[cells.length - 1]];
  const height = STRIP * (x[right] - x[left]);
  const spans = Array.from({ length: cells.length / 2 }, (_, cell) => [cells[2 * cell], cells[2 * cell + 1]]);
  const ends = [0, 1, 1, 0, 1, 0];
  return {
    dimension: 2,
    coordinates: new Float64Array(4 * count).map((_, i) =>
      i % 2 === 0 ? x[(i >> 1) % count] : i < 2 * count ? 0 : height,
    ),
    cells: Int32Array.from(spans.flatMap(([a, b]) => [a, b, b + count, a, b + count, a + count])),
    cellLabels: new Int32Array(cells.length),
    facets: Int32Array.from([
      left + count,
      left,
      right,
      right + count,
      ...spans.flatMap(([a, b]) => [a, b, b + count, a + count]),
    ]),
    facetLabels: new Int32Array(2 + cells.length).map((_, facet) => Math.min(facet, NO_BOUNDARY)),
    edgeWeights: new Float32Array(12 * cells.length).map(
      (_, i) => edgeWeights[4 * (2 * Math.floor(i / 24) + ends[(i >> 2) % 6]) + (i % 4)],
    ),
  };
}

export interface Drawing {
  readonly mesh: LinkedMesh;
  /** From the nodes to the vertices of the pieces. */
  atVertices(field: Float64Array): Float64Array;
  /** From the elements to the pieces. */
  byCell(values: Float64Array): Float64Array;
}

export function drawingOf(space: Space, cuts: number): Drawing {
  const { dimension: d, facetLabels } = space.mesh;
  const lattice = straightSpace(space.mesh, space.shape, cuts);
  const reference = referenceElement(lattice);
  const pieces = piecesOf(reference);
  const corners = pieces.flat();
  const count = elementCount(space);
  const nodeOf = (element: number, local: number): number => lattice.elementToNode[reference.count * element + local];
  const onWalls = reference.facetNodes.map((nodes) =>
    pieces
      .flatMap((piece) => FACES[d].map((face) => face.map((k) => piece[k])))
      .filter((face) => face.every((node) => nodes.includes(node))),
  );
  const weights = Float32Array.from(
    corners.flatMap((node) =>
      [0, 1, 2, 3].map((f) =>
        f < onWalls.length
          ? Math.round(cuts * wallDistance(reference.shape.walls[f], reference.nodes, d * node)) / cuts
          : 1,
      ),
    ),
  );
  const cells = new Int32Array(count * corners.length);
  const edgeWeights = new Float32Array(count * weights.length);
  const cellLabels = new Int32Array(count * pieces.length);
  for (let element = 0; element < count; element++) {
    for (let k = 0; k < corners.length; k++) cells[corners.length * element + k] = nodeOf(element, corners[k]);
    edgeWeights.set(weights, weights.length * element);
    cellLabels.fill(elementLabel(space, element), pieces.length * element, pieces.length * (element + 1));
  }
  const cut = {
    ...{ dimension: d, coordinates: changeOrder(space, lattice, space.nodes, d), cells, cellLabels, edgeWeights },
    facets: Int32Array.from(
      sidesOf(space).flatMap(({ element, wall }) => onWalls[wall].flat().map((local) => nodeOf(element, local))),
    ),
    facetLabels: Int32Array.from([...facetLabels].flatMap((label) => onWalls[0].map(() => label))),
  };
  const mesh = d === 1 ? stripOf(cut) : cut;
  return {
    mesh: { ...mesh, neighbours: cellNeighbours(mesh) },
    atVertices(field) {
      const values = changeOrder(space, lattice, field);
      return d > 1 ? values : new Float64Array(vertexCount(mesh)).map((_, v) => values[v % values.length]);
    },
    byCell: (values) =>
      new Float64Array(cellCount(mesh)).map((_, cell) => values[Math.floor((cell * count) / cellCount(mesh))]),
  };
}

/** Nothing where the cycle's own mesh can be drawn. */
export function drawingOfCycle({ mesh, elements }: LinkedCycle): Drawing | undefined {
  if (!elements || (elements.order === 1 && elements.shape === 'triangle')) return undefined;
  const space = { mesh, ...elements };
  const wanted = mesh.dimension === 3 ? 3 : elements.order === 1 && mesh.dimension === 1 ? 1 : 2 * elements.order;
  const affordable = Math.floor((MOST_PIECES / cellCount(mesh)) ** (1 / mesh.dimension));
  return drawingOf(space, Math.max(Math.min(wanted, affordable), Math.min(elements.order, 2)));
}

/** The cycle as a view takes it: linear on every cell of its mesh. */
export function drawnCycle(cycle: LinkedCycle, drawing = drawingOfCycle(cycle)): LinkedCycle {
  const { elements, ...rest } = cycle;
  if (!drawing) return rest;
  const fields = Object.entries(cycle.fields).map(([name, field]) => [name, drawing.atVertices(field)]);
  return {
    ...rest,
    mesh: drawing.mesh,
    fields: Object.fromEntries(fields),
    indicator: drawing.byCell(cycle.indicator),
  };
}
