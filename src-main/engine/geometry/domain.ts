/** The geometry as the solver sees it: a first mesh, the names of its labels, and the true shape behind them. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import type { Grid } from './grid.ts';

type Point = readonly number[];

/**
 * The true shape of a patch. Where labels change there is a corner or, in 3D, a ridge. Axes and normals are unit
 * vectors. `flat`, `circle` and `spline` belong to 2D, the others to 3D. In 2D, no facet may turn by more than
 * `facetTurn`, which is a sixteenth of a turn unless the geometry needs less.
 */
export type PatchShape =
  | { readonly type: 'flat' }
  | { readonly type: 'circle' | 'sphere'; readonly center: Point; readonly radius: number; readonly facetTurn?: number }
  /**
   * An open chain of arcs that starts at `center` and has the length `radius`. Measured from the one and in units of
   * the other, `arcs` holds x, y, length so far, heading, curvature and angle turned so far, at each joint and both ends.
   */
  | {
      readonly type: 'spline';
      readonly center: Point;
      readonly radius: number;
      readonly arcs: Float64Array;
      readonly facetTurn?: number;
    }
  | { readonly type: 'plane'; readonly center: Point; readonly axis: Point }
  /** The radius at a distance s along the axis from the centre is radius + slope s. A cylinder has no slope. */
  | {
      readonly type: 'cone';
      readonly center: Point;
      readonly axis: Point;
      readonly radius: number;
      readonly slope: number;
    }
  /** A circle of radius `tube`, whose centre goes round the axis at `radius`; either may be the larger. */
  | {
      readonly type: 'torus';
      readonly center: Point;
      readonly axis: Point;
      readonly radius: number;
      readonly tube: number;
    };

export interface Domain {
  /** Valid and coarse. No facet on a circle spans more than a sixteenth of a turn. */
  readonly mesh: Mesh;
  /** By facet label. A label with no entry is known only through its facets, as in an imported mesh. */
  readonly patchShapes: ReadonlyMap<number, PatchShape>;
  /** Each name that selects outer boundary (`plate`, `plate.xmin`, `*`), with its facet labels. */
  readonly boundaries: ReadonlyMap<string, readonly number[]>;
  /** Those of `boundaries` that are the user's groups. */
  readonly groups?: ReadonlySet<string>;
  /** Each region's name, with its cell label. */
  readonly regions: ReadonlyMap<string, number>;
  /** Names of a file that select several regions at once, as groups that overlap do. None is in `regions` too. */
  readonly regionGroups?: ReadonlyMap<string, readonly number[]>;
  /** Names of a file's facets inside the domain, in full even if they reach the outer boundary. Kept for export. */
  readonly interfaces?: ReadonlyMap<string, readonly number[]>;
  /** Of a file that says so itself: the unit of these coordinates, as a project spells it. `geometry.unit` overrides it. */
  readonly unit?: string;
  /** What a reader left out or assumed, for the user. */
  readonly notes?: readonly string[];
  /** Present if the mesh is a structured grid, which the remesher does not touch. */
  readonly grid?: Grid;
  /** Whether the cells are the user's own, and so fit to solve on. A first mesh of ours is merely valid. */
  readonly given?: boolean;
}
