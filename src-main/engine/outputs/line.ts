/** A field along a segment. */
import { InputError } from '../../../src-shared/errors.ts';
import type { LineProfile } from '../../../src-shared/results.ts';
import { Simplex } from '../elements/simplex.ts';
import type { Domain } from '../geometry/domain.ts';
import type { OutputRequest } from '../model.ts';
import type { Solution } from '../physics/physics.ts';
import { locatePoint, locateSegment, pointValues, type Crossing } from './locate.ts';

/** A station is a share of the segment's length, with its cell, or none where the segment is outside the mesh. */
type Station = readonly [share: number, cell?: number];

/** Stations nearer than this share of the length are one: the segment only touches the cells between them. */
const DISTINCT = 1e-9;

/** The ends and every facet crossing, so that straight lines between the stations are a linear solution itself. @param parts of each crossing, for a curved one */
function stationsAtFacets(crossings: readonly Crossing[], parts: number): Station[] {
  const stations: Station[] = crossings[0].enter > DISTINCT ? [[0]] : [];
  let reached = -1;
  for (const { cell, enter, leave } of crossings) {
    if (enter > reached) {
      if (reached >= 0) stations.push([(reached + enter) / 2]);
      stations.push([enter, cell]);
    }
    const [start] = stations[stations.length - 1];
    for (let k = parts - 1; k >= 0 && leave > start + DISTINCT; k--)
      stations.push([leave - (k / parts) * (leave - start), cell]);
    reached = leave;
  }
  if (reached < 1 - DISTINCT) stations.push([1]);
  return stations;
}

function evenStations(crossings: readonly Crossing[], count: number): Station[] {
  let next = 0;
  return Array.from({ length: count }, (_, i) => {
    const share = i / (count - 1);
    while (next < crossings.length - 1 && crossings[next].leave < share) next++;
    const { cell, enter, leave } = crossings[next];
    return enter <= share && share <= leave ? [share, cell] : [share];
  });
}

export function lineProfile(
  request: Extract<OutputRequest, { type: 'line' }>,
  solution: Solution,
  shapes: Domain['patchShapes'],
): LineProfile {
  const { mesh, space } = solution;
  const { from, to, samples } = request;
  const crossings = locateSegment(mesh, from, to);
  if (crossings.length === 0) throw new InputError(request.place, 'the line lies wholly outside the geometry');
  const stations =
    samples === undefined
      ? stationsAtFacets(crossings, space && space.order > 1 ? 2 * space.order : 1)
      : evenStations(crossings, samples);
  const points = stations.map(([share]) => from.map((start, i) => (1 - share) * start + share * to[i]));

  const simplex = new Simplex(mesh);
  const weights = new Float64Array(simplex.corners);
  const valueAt = pointValues(solution, request.of);
  const values = stations.map(([share, cell], i) => {
    if (cell !== undefined) {
      simplex.moveTo(cell);
      simplex.barycentric(points[i], weights);
    }
    // An end on a curved wall lies just outside the mesh.
    const onWall = cell === undefined && (share === 0 || share === 1);
    const location = onWall ? locatePoint(mesh, shapes, points[i]) : cell === undefined ? undefined : { cell, weights };
    return location ? valueAt(points[i], location) : null;
  });
  const length = Math.hypot(...from.map((start, i) => to[i] - start));
  return { distance: stations.map(([share]) => share * length), points, values };
}
