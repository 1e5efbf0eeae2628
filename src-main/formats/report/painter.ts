/** A picture as a PNG file, seen as the window first shows it. */
import { encode } from 'fast-png';
import { cellCount, facetCount } from '../../../src-shared/mesh.ts';
import { shareOf, type Picture, type Strokes } from '../../../src-shared/drawing/picture.ts';
import { frameOf, OBLIQUE, type Frame } from '../../../src-shared/drawing/frame.ts';
import { featureEdges } from '../../../src-shared/drawing/features.ts';
import { FACE_CORNERS } from '../../../src-shared/drawing/faces.ts';
import { colorOf, Raster, SAMPLES, type Color, type Vertex } from './raster.ts';

export interface Canvas {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** Whether the height shrinks to what the picture needs. */
  readonly trim?: boolean;
}

const FROM_ABOVE: Frame = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const MARGIN = 0.02;
const OUTLINE = '#5d6775';
const BLACK: Color = [0, 0, 0];

type Project = (points: ArrayLike<number>, index: number) => Vertex;
type Triangle = readonly [Vertex, Vertex, Vertex];

/** Stride 3, whatever the dimension. */
const inSpace = (points: Float64Array, heights?: Float64Array): Float64Array =>
  new Float64Array(1.5 * points.length).map((_, at) => {
    const [index, axis] = [Math.floor(at / 3), at % 3];
    return axis < 2 ? points[2 * index + axis] : (heights?.[index] ?? 0);
  });

function fit(points: Float64Array, frame: Frame, canvas: Canvas): { raster: Raster; project: Project } {
  const seen = (p: ArrayLike<number>, i: number, axis: number): number =>
    frame[axis][0] * p[3 * i] + frame[axis][1] * p[3 * i + 1] + frame[axis][2] * p[3 * i + 2];
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  for (let at = 0; at < points.length; at++) {
    const value = seen(points, Math.floor(at / 3), at % 3);
    low[at % 3] = Math.min(low[at % 3], value);
    high[at % 3] = Math.max(high[at % 3], value);
  }
  const border = 2 * MARGIN * canvas.width;
  const scale = Math.min((canvas.width - border) / (high[0] - low[0]), (canvas.height - border) / (high[1] - low[1]));
  const height = canvas.trim ? Math.ceil(scale * (high[1] - low[1]) + border) : canvas.height;
  const raster = new Raster(SAMPLES * canvas.width, SAMPLES * height);
  const offset = (p: ArrayLike<number>, i: number, axis: number): number =>
    SAMPLES * scale * (seen(p, i, axis) - (low[axis] + high[axis]) / 2);
  return {
    raster,
    project: (p, i) => [raster.width / 2 + offset(p, i, 0), raster.height / 2 - offset(p, i, 1), offset(p, i, 2)],
  };
}

function lightOn([a, b, c]: Triangle): number {
  const [u, v] = [b, c].map((to) => [to[0] - a[0], to[1] - a[1], to[2] - a[2]]);
  const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const facing = (-0.3 * normal[0] - 0.6 * normal[1] + normal[2]) / Math.hypot(...normal);
  return 0.8 + 0.2 * Math.sign(normal[2]) * facing;
}

/** The triangles that can be seen: each as its cell and its three vertices. */
function* skinOf({ mesh }: Picture): Generator<[cell: number, vertices: number[]]> {
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    if (mesh.dimension === 2) yield [cell, [...mesh.cells.subarray(3 * cell, 3 * cell + 3)]];
    for (let face = 0; face < 4 && mesh.dimension === 3; face++) {
      if (mesh.neighbours[4 * cell + face] < 0) yield [cell, FACE_CORNERS[face].map((k) => mesh.cells[4 * cell + k])];
    }
  }
}

/** For the side from each vertex of a triangle to the next, whether it is an element's edge. */
function inkedSides(
  { cells, dimension, edgeWeights }: Picture['mesh'],
  cell: number,
  vertices: readonly number[],
): boolean[] {
  if (!edgeWeights) return [true, true, true];
  const [a, b, c] = vertices.map((v) => 4 * cells.indexOf(v, (dimension + 1) * cell));
  const isEdge = (p: number, q: number, other: number): boolean =>
    [0, 1, 2, 3].some((f) => edgeWeights[p + f] === 0 && edgeWeights[q + f] === 0 && edgeWeights[other + f] > 0);
  return [isEdge(a, b, c), isEdge(b, c, a), isEdge(c, a, b)];
}

function outlineOf({ mesh }: Picture, points: Float64Array): Strokes {
  if (mesh.dimension === 3) return { ends: featureEdges(mesh), color: OUTLINE };
  const ends = new Float64Array(6 * facetCount(mesh)).map(
    (_, at) => points[3 * mesh.facets[Math.floor(at / 3)] + (at % 3)],
  );
  return { ends, color: OUTLINE };
}

/** @param edges whether those of the cells are drawn */
export function paint(picture: Picture, edges: boolean, canvas: Canvas): Uint8Array {
  const { mesh, on, values, scale, sheet, heights, strokes = [] } = picture;
  const flat = mesh.dimension === 2 && !heights;
  const points = mesh.dimension === 2 ? inSpace(mesh.coordinates, heights) : mesh.coordinates;
  const { raster, project } = fit(points, flat ? FROM_ABOVE : frameOf(OBLIQUE), canvas);
  const palette = scale.colors.map(colorOf);
  const thin = Math.max(Math.round((SAMPLES * canvas.width) / 1200), 1);

  const drawn: [Triangle, inked: readonly boolean[]][] = [];
  function fill([a, b, c]: readonly Vertex[], [p, q, r]: readonly number[], inked: readonly boolean[]): void {
    raster.triangle(a, b, c, lightOn([a, b, c]), (u, v, w) => {
      const band = Math.floor(palette.length * shareOf(scale, u * p + v * q + w * r));
      return palette[Math.min(Math.max(band, 0), palette.length - 1)] ?? colorOf(OUTLINE);
    });
    if (edges) drawn.push([[a, b, c], inked]);
  }
  if (sheet) {
    for (let at = 0; at < sheet.values.length; at += 3) {
      const corners = [at, at + 1, at + 2];
      fill(
        corners.map((i) => project(sheet.positions, i)),
        corners.map((i) => sheet.values[i]),
        corners.map(() => !mesh.edgeWeights),
      );
    }
  } else {
    for (const [cell, corners] of skinOf(picture)) {
      fill(
        corners.map((i) => project(points, i)),
        corners.map((i) => values[on === 'cells' ? cell : i]),
        inkedSides(mesh, cell, corners),
      );
    }
  }

  for (const [[a, b, c], inked] of drawn) {
    // Edges fade where the cells are too thin to leave room for the field.
    const longest = Math.max(
      ...[
        [a, b],
        [b, c],
        [c, a],
      ].map(([p, q]) => Math.hypot(p[0] - q[0], p[1] - q[1])),
    );
    const width = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / (longest * thin);
    for (const [p, q] of [
      [a, b],
      [b, c],
      [c, a],
    ].filter((_, side) => inked[side]))
      raster.line(p, q, BLACK, 0.25 * Math.min(width / 6 || 0, 1), thin);
  }
  const lifted = strokes.map((stroke) => (flat ? { ...stroke, ends: inSpace(stroke.ends) } : stroke));
  for (const { ends, color, width = 1 } of [outlineOf(picture, points), ...lifted]) {
    const [ink, samples] = [colorOf(color), Math.round(width * (thin + 1))];
    for (let end = 0; 3 * end < ends.length; end += 2)
      raster.line(project(ends, end), project(ends, end + 1), ink, 1, samples);
  }
  return encode(raster.image());
}
