/** Says what to draw for a subject: its faces, its outline, its paint and its strokes. */
import type { Point } from './camera.ts';
import { hitAt } from './picking.ts';
import type { Lines } from './render/order.ts';
import type { Drawing } from './render/rendering.ts';
import { type SolidCamera } from './solid/camera.ts';
import { frameOf } from '../../src-shared/drawing/frame.ts';
import { dot, middleOf } from '../../src-shared/drawing/space.ts';
import { isLogarithmic, type Subject } from './subject.ts';

export interface Style {
  readonly edges: boolean;
  /** As `#rrggbb`. */
  readonly outline: string;
  /** Whether the outline shows faintly where it is hidden. */
  readonly hiddenLines: boolean;
}

/** The edges of the part that is cut away stay in the picture, this faintly. */
const GHOST = 0.35;
const PAINT_WIDTH = 3.5;

/** The painted walls of a plane mesh, by colour. */
function paintedWalls({ picture: { mesh, paint }, shape: { outline } }: Subject): Lines[] {
  if (mesh.dimension !== 2 || !paint?.size) return [];
  const colorToEnds = new Map([...paint.values()].map((color): [string, number[]] => [color, []]));
  mesh.facetLabels.forEach((label, facet) =>
    colorToEnds.get(paint.get(label) ?? '')?.push(...outline.subarray(6 * facet, 6 * facet + 6)),
  );
  return [...colorToEnds].map(([color, ends]) => ({
    ends: Float64Array.from(ends),
    stride: 3,
    color,
    width: PAINT_WIDTH,
    opacity: 1,
  }));
}

/** All that does not depend on the camera. */
export function contentOf(subject: Subject, style: Style): Omit<Drawing, 'camera' | 'density' | 'depth'> {
  const { picture, shape, levels, cut } = subject;
  const { points, corners, inks, weights, closed } = shape.surface;
  const pen = { stride: 3, color: style.outline, width: 1, opacity: 1, showHidden: style.hiddenLines };
  const stride = picture.heights ? 3 : picture.mesh.dimension;
  const lines: Lines[] = [
    { ...pen, ends: shape.outline },
    { ...pen, ends: shape.ghost, opacity: GHOST },
    ...(cut?.flat ? [{ ...pen, ends: shape.rim }] : []),
    ...paintedWalls(subject),
    ...(picture.strokes ?? []).map(({ ends, color, width = 1 }) => ({ ends, stride, color, width, opacity: 1 })),
  ];
  return {
    box: shape.box,
    faces: { points, corners, levels, weights: inks ?? weights, slots: shape.slots, closed },
    lines: lines.filter(({ ends }) => ends.length > 0),
    palette: [...picture.scale.colors],
    logSpan: isLogarithmic(picture) ? Math.log(picture.scale.high / picture.scale.low) : 0,
    paint: [undefined, ...shape.labels.map((label) => picture.paint?.get(label))],
    edges: style.edges,
  };
}

/** Shares of the view from its centre. */
const PROBES: readonly Point[] = [0, -0.4, 0.4].flatMap((x) => [0, -0.4, 0.4].map((y): Point => [x, y]));

/** How far towards the viewer lies what is in view. */
export function depthInView({ shape }: Subject, camera: SolidCamera): number {
  const frame = frameOf(camera);
  for (const probe of PROBES) {
    const [x, y] = probe.map((share, axis) => camera.center[axis] + share * camera.size[axis] * camera.pixel[axis]);
    const hit = hitAt(shape, frame, [x, y]);
    if (hit) return dot(frame[2], hit.point);
  }
  return dot(frame[2], middleOf(shape.box));
}
