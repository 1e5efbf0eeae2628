/** A picture made ready for drawing and picking. Whatever a new picture shares with the last one is not done again. */
import type { Picture } from '../../src-shared/drawing/picture.ts';
import type { Target } from './picking.ts';
import { inChunks, type Work } from '../../src-shared/drawing/work.ts';
import { findFeatureEdges, rimOf, splitBy } from '../../src-shared/drawing/features.ts';
import { boxOf, type Box } from '../../src-shared/drawing/space.ts';
import { solidSurface, surfaceOfCells, type Cut } from './solid/surface.ts';
import { cornerValue, planeSurface, sheetSurface, withInks, type Surface } from './surface.ts';
import { treeOf } from './triangle-tree.ts';

/** Segments have stride 6. */
export interface Shape extends Target {
  /** Around the whole model. */
  readonly box: Box;
  /** The walls in 2D, in the order of the facets. In 3D, where walls meet each other. */
  readonly outline: Float64Array;
  /** Where walls meet the cutting plane. */
  readonly rim: Float64Array;
  /** The outline of the part that is cut away. */
  readonly ghost: Float64Array;
  /** The facet labels on the surface. */
  readonly labels: readonly number[];
  /** For each triangle, 1 + the place of its label in `labels`, or 0. */
  readonly slots?: Int32Array;
}

export interface Subject {
  readonly picture: Picture;
  readonly cut: Cut | undefined;
  readonly shape: Shape;
  /** For each corner, from 0 to 1 over a linear scale. On a logarithmic one, the value over the top of the scale. */
  readonly levels: Float32Array;
}

const NONE = new Float64Array();

function* surfaceOf({ mesh, heights, sheet, only }: Picture, cut: Cut | undefined): Work<Surface> {
  if (mesh.dimension === 2) return planeSurface(mesh, heights);
  return yield* sheet ? sheetSurface(mesh, sheet) : only ? surfaceOfCells(mesh, only) : solidSurface(mesh, cut);
}

function* slotsOf({ mesh }: Picture, { facets }: Surface): Work<Pick<Shape, 'labels' | 'slots'>> {
  if (!facets) return { labels: [] };
  const labelToSlot = new Map<number, number>();
  const slots = new Int32Array(facets.length);
  yield* inChunks(facets.length, (from, to) => {
    for (let triangle = from; triangle < to; triangle++) {
      if (facets[triangle] < 0) continue;
      const label = mesh.facetLabels[facets[triangle]];
      slots[triangle] = labelToSlot.get(label) ?? labelToSlot.set(label, labelToSlot.size + 1).size;
    }
  });
  return { labels: [...labelToSlot.keys()], slots };
}

function* shapeOf(picture: Picture, cut: Cut | undefined): Work<Shape> {
  const { mesh } = picture;
  const surface = yield* withInks(yield* surfaceOf(picture, cut), mesh);
  yield;
  const common = { surface, tree: yield* treeOf(surface), ...(yield* slotsOf(picture, surface)) };
  if (mesh.dimension === 2) {
    const outline = new Float64Array(3 * mesh.facets.length);
    for (let at = 0; at < outline.length; at++)
      outline[at] = surface.points[3 * mesh.facets[Math.floor(at / 3)] + (at % 3)];
    return { ...common, box: boxOf(surface.points), outline, rim: NONE, ghost: NONE };
  }
  const edges = yield* findFeatureEdges(mesh);
  const [outline, ghost] = cut ? splitBy(edges, cut) : [edges, NONE];
  return { ...common, box: boxOf(mesh.coordinates), outline, rim: cut ? yield* rimOf(mesh, cut) : NONE, ghost };
}

export const isLogarithmic = ({ scale }: Picture): boolean =>
  scale.logarithmic && scale.high > scale.low && scale.low > 0;

function* levelsOf(picture: Picture, surface: Surface): Work<Float32Array> {
  const { low, high } = picture.scale;
  const zero = isLogarithmic(picture) ? 0 : low;
  const levels = new Float32Array(surface.corners.length);
  yield* inChunks(levels.length, (from, to) => {
    for (let corner = from; corner < to; corner++) {
      levels[corner] = high > low ? (cornerValue(picture, surface, corner) - zero) / (high - zero) : 0.5;
    }
  });
  return levels;
}

const shapeKey = ({ mesh, heights, sheet, only }: Picture, cut: Cut | undefined): unknown[] => [
  ...[mesh, heights, sheet?.positions, only],
  ...[cut?.normal.join(), cut?.offset, cut?.flat],
];
const levelKey = ({ on, values, sheet, scale }: Picture): unknown[] => [
  on,
  values,
  sheet?.values,
  scale.low,
  scale.high,
  scale.logarithmic,
];
const same = (a: unknown[], b: unknown[]): boolean => a.every((part, i) => part === b[i]);

export function* subjectOf(picture: Picture, cut?: Cut, last?: Subject): Work<Subject> {
  const sameShape = last && same(shapeKey(picture, cut), shapeKey(last.picture, last.cut));
  const shape = sameShape ? last.shape : yield* shapeOf(picture, cut);
  const sameLevels = sameShape && same(levelKey(picture), levelKey(last.picture));
  return { picture, cut, shape, levels: sameLevels ? last.levels : yield* levelsOf(picture, shape.surface) };
}
