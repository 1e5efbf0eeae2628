/** What the adaptive loop and the outputs need from an equation. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import type { Space } from '../elements/space.ts';
import type { EstimatorChoice, SolverSettings } from '../model.ts';

/** The size of the subscale u', the part of the solution that the mesh does not resolve, on each element. */
export interface Subscales {
  readonly l2: Float64Array;
  readonly peak: Float64Array;
  /** Where there is a `space` of order p: at each vertex a tensor Q, with u' of about (e^T Q e)^((p+1)/2) along an edge e. */
  readonly shapes?: Float64Array;
}

export interface Solution {
  readonly mesh: Mesh;
  /** Absent on the fast path of linear simplices. */
  readonly space?: Space;
  /** At the nodes. */
  readonly u: Float64Array;
  /** More fields there, by the names that expressions and result files use. */
  readonly others?: Readonly<Record<string, Float64Array>>;
  readonly time?: number;
  warnings?(): string[];
  estimate(estimator: EstimatorChoice): Subscales;
  /** The diffusive flux out through each labelled facet, consistent with the discrete equations; 0 on inner ones. */
  facetFluxes(): Float64Array;
}

/** What the previous cycle found, carried over to the vertices of the next mesh. */
export interface Previous {
  readonly u: Float64Array;
  /** NaN where it is not known. */
  readonly hessian?: Float64Array;
}

/** Solves on one mesh, or throws. */
export type Solver = (mesh: Mesh, settings: SolverSettings, previous?: Previous) => Solution;
