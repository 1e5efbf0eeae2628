/** From a mesh as a file holds it to a domain of conforming simplices, with the file's names. */
import { InputError } from '../../../src-shared/errors.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import type { Mesh } from '../../../src-shared/mesh.ts';
import { formatCount } from '../../../src-shared/numbers.ts';
import type { Domain } from '../../engine/geometry/domain.ts';
import { describePoint } from '../../engine/mesh/measures.ts';
import { knowFacetSides } from '../../engine/mesh/topology.ts';
import { SHAPES, type StoredMesh } from '../stored-mesh.ts';
import { boxOf, failAt, nodesInUse, spansOf, topDimension, type Span } from './blocks.ts';
import { coordinatesOf, numberVertices, orientCells, refuseOverlaps } from './cells.ts';
import { Diagonals } from './diagonals.ts';
import { asListed, distinct } from './distinct.ts';
import { labelFacets } from './facets.ts';
import type { Origin } from './fields.ts';
import { hangingInSpace, withoutHangingNodes } from './hanging.ts';
import { withPartsJoined } from './join.ts';
import { isNumber, labelCells } from './labelling.ts';
import { facetNames, regionNames } from './names.ts';
import { isSimplex, pieceCount, splitCells } from './split.ts';
import { filledSurface } from './surface.ts';

export interface ImportedMesh {
  readonly domain: Domain;
  /** Nothing for a surface, whose tetrahedra are ours. */
  readonly origin?: Origin;
}

/** The spread along one axis, over that along the others, up to which a mesh is plane: rounding to single precision. */
const FLATNESS = 1e-6;
const MOST_NAMES_IN_A_NOTE = 8;

function isLevel(points: Float64Array): boolean {
  for (let at = 2; at < points.length; at += 3) if (points[at] !== 0) return false;
  return true;
}

/** The file's axes that are ours. Nothing for faces that lie in no coordinate plane. */
function axesOf(stored: StoredMesh, spans: readonly Span[], dimension: number): number[] | undefined {
  if (dimension === 3) return [0, 1, 2];
  if (isLevel(stored.points)) return [0, 1];
  const [low, high] = boxOf(stored.points, nodesInUse(stored, spans));
  const spreads = high.map((x, axis) => x - low[axis]);
  const least = spreads.lastIndexOf(Math.min(...spreads));
  const flat = spreads[least] <= FLATNESS * Math.max(...spreads);
  return flat ? [0, 1, 2].filter((axis) => axis !== least) : undefined;
}

function unusedGroups({ groups }: StoredMesh, { boundaries, interfaces, regions, regionGroups }: Domain): string[] {
  const isKept = (name: string): boolean =>
    [boundaries, interfaces, regions, regionGroups].some((names) => names?.has(name) || names?.has(`${name}_`));
  const lost = [...new Set(groups.map(({ name }) => name))].filter((name) => !isNumber(name) && !isKept(name));
  if (lost.length === 0) return [];
  const more = lost.length > MOST_NAMES_IN_A_NOTE ? ` and ${lost.length - MOST_NAMES_IN_A_NOTE} more` : '';
  return [
    `Groups that are neither a boundary nor a region are left out: ${lost.slice(0, MOST_NAMES_IN_A_NOTE).join(', ')}${more}.`,
  ];
}

function requireCells(stored: StoredMesh, fileName: string): number {
  const dimension = topDimension(stored);
  if (dimension < 2) {
    const held = ['has no cells', 'has only lines'][dimension];
    throw new InputError(
      fileName,
      `${held}, but a domain needs cells with an area or a volume. Mesh it in 2D or 3D, and save all its elements.`,
    );
  }
  const count = pieceCount(spansOf(stored, dimension));
  if (count > LIMITS.cells) {
    throw new InputError(
      fileName,
      `gives ${formatCount(count)} elements, but the limit is ${formatCount(LIMITS.cells)}`,
    );
  }
  return dimension;
}

function diagonalsOf(stored: StoredMesh, dimension: number): Diagonals | undefined {
  const spans = [...spansOf(stored, dimension), ...spansOf(stored, dimension - 1)];
  if (spans.every(isSimplex)) return undefined;
  return new Diagonals(stored.points, dimension === 3 ? spans.filter(isSimplex) : [], dimension === 2);
}

export function storedDomain(given: StoredMesh, fileName: string): ImportedMesh {
  // Looking for repeated cells takes long, and few files have them. Where there are any, they show as an overlap.
  const spans = spansOf(given, topDimension(given));
  try {
    if (spans.length === 1 && isSimplex(spans[0])) return importMesh(given, fileName, false);
  } catch (error) {
    if (!(error instanceof Overlap)) throw error;
  }
  return importMesh(given, fileName, true);
}

class Overlap extends Error {}

function importMesh(given: StoredMesh, fileName: string, mayRepeat: boolean): ImportedMesh {
  const dimension = requireCells(given, fileName);
  const [stored, joined] = withPartsJoined(given, spansOf(given, dimension));
  const { points } = stored;
  const spans = spansOf(stored, dimension);
  const notes = [...(stored.notes ?? [])];
  if (joined > 0)
    notes.push(
      `Parts that touch are joined where their nodes coincide, which removes ${formatCount(joined)} of those.`,
    );
  if (spans.some(({ block }) => block.nodesPerCell > SHAPES[block.shape].corners)) {
    notes.push('Cells of higher order are taken by their corners.');
  }

  const diagonals = diagonalsOf(stored, dimension);
  const pieces = splitCells(spans, dimension, points, diagonals);
  const axes = axesOf(stored, spans, dimension);
  const simplices = mayRepeat || !axes ? distinct(pieces, dimension + 1) : asListed(pieces, spans[0].first);
  if (simplices.sources.length === 0) failAt(spans, spans[0].first, 'has no area');
  if (simplices.sources.length < pieces.sources.length) notes.push('Cells that are listed more than once count once.');
  const regions = labelCells(stored, dimension, simplices.sources.length, simplices.itemsOf);

  if (!axes) return { domain: { ...filledSurface(points, simplices.vertices, regions, fileName), notes } };
  if (axes[1] === 2) notes.push(`The mesh lies in the ${'xy'[axes[0]]}z plane, whose axes become x and y.`);

  const numbering = numberVertices(simplices.vertices, points.length / 3 + pieces.added.sources.length);
  const coordinates = coordinatesOf(numbering.vertexToNode, axes, points, pieces.added.points);
  const keepsNumbers = numbering.vertexToNode.length === numbering.nodeToVertex.length;
  const cells = keepsNumbers
    ? simplices.vertices.slice()
    : simplices.vertices.map((node) => numbering.nodeToVertex[node]);
  const none = new Int32Array();
  let mesh: Mesh = { dimension, coordinates, cells, cellLabels: regions.labels, facets: none, facetLabels: none };
  let { sources } = simplices;
  const fail = (cell: number, reason: string): never => failAt(spans, sources[cell], reason);
  orientCells(mesh, fail);
  refuseOverlaps(mesh, (cell, reason) => {
    if (mayRepeat) return fail(cell, reason);
    throw new Overlap();
  });
  const mended = dimension === 2 && withoutHangingNodes(mesh);
  if (mended) {
    mesh = { ...mesh, cells: mended.cells, cellLabels: mended.parents.map((cell) => regions.labels[cell]) };
    sources = mended.parents.map((cell) => simplices.sources[cell]);
    orientCells(mesh, fail);
    refuseOverlaps(mesh, fail);
    notes.push('Cells are divided at the nodes that hang on their edges.');
  }

  const listed = distinct(splitCells(spansOf(stored, dimension - 1), dimension - 1, points, diagonals), dimension);
  const { facets, labels, sides, names, stray } = labelFacets(stored, mesh, sources, listed, numbering);
  // The same object, since the neighbours of its cells are cached with it.
  Object.assign(mesh, { facets, facetLabels: labels });
  knowFacetSides(mesh, sides);
  if (stray > 0)
    notes.push(`${dimension === 2 ? 'Lines' : 'Faces'} that belong to no cell are left out: ${formatCount(stray)}.`);
  const hanging = dimension === 3 && hangingInSpace(mesh);
  if (hanging) {
    const place = describePoint(coordinates, 3, hanging.vertex);
    fail(sides[hanging.facet] >> 2, `has a hanging node at ${place}; in 3D, cells must meet face to face`);
  }

  const domain = {
    mesh,
    patchShapes: new Map(),
    ...facetNames(mesh, sides, names),
    ...regionNames(regions.names),
    given: true,
  };
  return {
    domain: { ...domain, notes: [...notes, ...unusedGroups(stored, domain)] },
    origin: {
      stored,
      axes,
      vertexToNode: numbering.vertexToNode,
      cellSources: sources,
      addedSources: pieces.added.sources,
    },
  };
}
