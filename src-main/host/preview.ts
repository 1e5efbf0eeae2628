/** The geometry as the window shows it before a run. The first mesh has few sides to a circle, so curves are refined. */
import { ComputationError } from '../../src-shared/errors.ts';
import { vertexCount, type Mesh } from '../../src-shared/mesh.ts';
import type { Geometry, LinkedMesh } from '../../src-shared/messages.ts';
import { gradeMetric } from '../engine/adaptation/gradation.ts';
import type { Domain } from '../engine/geometry/domain.ts';
import { gridSpace, type Grid } from '../engine/geometry/grid.ts';
import { namedPieces } from '../engine/geometry/groups.ts';
import { withRoundFaces } from '../engine/geometry/solid/rounding.ts';
import { wholeTurn } from '../engine/geometry/spline.ts';
import { meshVolume } from '../engine/mesh/measures.ts';
import { cellNeighbours } from '../engine/mesh/topology.ts';
import { drawingOf } from '../engine/plots/drawn.ts';
import { remesh } from '../engine/remeshing/remesh.ts';

const SIDES_PER_CIRCLE = 72;
/** A preview follows every edit, so it must be quick. Beyond this count the first mesh is shown as it is. */
const MAX_ELEMENTS = 30_000;

function withSmoothArcs({ mesh, patchShapes }: Domain): Mesh {
  if (![...patchShapes.values()].some(({ type }) => type === 'circle' || type === 'spline')) return mesh;
  const sizes = new Float64Array(vertexCount(mesh)).fill(Math.sqrt(meshVolume(mesh)));
  mesh.facets.forEach((vertex, at) => {
    const shape = patchShapes.get(mesh.facetLabels[at >> 1]);
    if (shape?.type !== 'circle' && shape?.type !== 'spline') return;
    const radius = shape.type === 'spline' ? shape.radius / Math.max(wholeTurn(shape), 1) : shape.radius;
    sizes[vertex] = Math.min(sizes[vertex], (2 * Math.PI * radius) / SIDES_PER_CIRCLE);
  });
  const metric = Float64Array.from([...sizes].flatMap((h) => [h ** -2, 0, h ** -2]));
  gradeMetric(mesh, metric, 2);
  try {
    return remesh(mesh, metric, { patchShapes, maxElements: MAX_ELEMENTS }).mesh;
  } catch (error) {
    if (error instanceof ComputationError) return mesh;
    throw error;
  }
}

export const linked = (mesh: Mesh): LinkedMesh => ({ ...mesh, neighbours: cellNeighbours(mesh) });

/** A coarse grid would hide the curves of its map. */
const order = ({ map, cells }: Grid): number =>
  map && cells.length > 1 && 18 * cells[0] * cells[1] < MAX_ELEMENTS ? 3 : 1;

/** Nothing for a domain that is no grid. */
const drawnGrid = ({ grid, mesh }: Domain): LinkedMesh | undefined =>
  grid && drawingOf(gridSpace(grid, mesh, order(grid), false), order(grid)).mesh;

const smoothed = new WeakMap<Mesh, LinkedMesh>();

export function previewOf(domain: Domain): Geometry {
  const smooth = domain.mesh.dimension === 2 ? withSmoothArcs : withRoundFaces;
  const mesh = smoothed.get(domain.mesh) ?? drawnGrid(domain) ?? linked(smooth(domain));
  smoothed.set(domain.mesh, mesh);
  return {
    mesh,
    regions: [...domain.regions],
    boundaries: [...domain.boundaries, ...namedPieces(domain)],
    groups: [...(domain.groups ?? [])],
    unit: domain.unit,
    notes: domain.notes,
  };
}
