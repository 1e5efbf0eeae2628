/** What a run reports, as plain data that can cross a thread or a socket. */
import type { Elements, Mesh } from './mesh.ts';

/** A field sampled along a segment. `values` holds null where the segment is outside the domain. */
export interface LineProfile {
  readonly distance: number[];
  readonly points: number[][];
  readonly values: (number | null)[];
}

export interface OutputResult {
  readonly name: string;
  /** The unit that the project asked for. Without one the value is in SI units. */
  readonly unit?: string;
  readonly value: number | LineProfile;
  /** The estimated size of its error, in the same unit. Only a run with a goal or a tolerance has one. */
  readonly error?: number;
}

/** One of a project's outputs on one solution: its value, or why it has none. */
export type Reading =
  | (OutputResult & { readonly fault?: undefined })
  | {
      readonly name: string;
      readonly unit?: undefined;
      readonly value?: undefined;
      readonly error?: undefined;
      readonly fault: string;
    };

/** The estimated error of an output, with the value that it belongs to, in SI units. */
export interface ErrorBar {
  readonly name: string;
  readonly value: number;
  readonly error: number;
}

/** One entry of `cycles` in `summary.json`. */
export interface CycleSummary {
  readonly elements: number;
  readonly vertices: number;
  /** The estimated L2 error. */
  readonly estimate: number;
  /** The true L2 error, when the project gives `exact`. */
  readonly l2Error?: number;
  /** With a goal or a tolerance: the estimated error of the goal, or else the L2 error, over its size. */
  readonly relativeError?: number;
  /** Of the elements, if it is not 1. */
  readonly order?: number;
  /** Of a frame of a transient study: its time, and the steps and the new meshes since the frame before. */
  readonly time?: number;
  readonly steps?: number;
  readonly remeshings?: number;
  /** The most by which one of those new meshes changed the integral of u, over the integral of |u|. */
  readonly drift?: number;
  /** Of a frame: the least and the greatest value at the nodes. */
  readonly range?: readonly number[];
  /** Wall time of this cycle alone, with the remeshing that led to its mesh. */
  readonly seconds: number;
}

/** One finished cycle, or one frame of a transient study: a mesh and the converged solution on it. */
export interface Cycle {
  /** Counted from 0. */
  readonly index: number;
  readonly summary: CycleSummary;
  readonly mesh: Mesh;
  /** Absent for linear triangles and tetrahedra, unless they are axisymmetric. */
  readonly elements?: Elements;
  /** Values at the nodes, which are the vertices and any more that `elements` has, by field name. */
  readonly fields: Readonly<Record<string, Float64Array>>;
  /** The estimated L2 error of each element. The squares add up to the square of `summary.estimate`. */
  readonly indicator: Float64Array;
  readonly outputs: readonly OutputResult[];
  readonly errorBars?: readonly ErrorBar[];
  /** The share of the run's expected work that is done: from 0 to 1, and never falling. */
  readonly progress: number;
}

/** How a run ended that was neither stopped nor failed. */
export interface Outcome {
  /** What the user should know before trusting the result, such as a loop that did not settle. */
  readonly warnings: readonly string[];
  /** Present if the project has `adaptation.tolerance`. */
  readonly toleranceMet?: boolean;
}

/** One row of `subscale verify`. */
export interface Check {
  readonly source: string;
  readonly check: string;
  readonly expected: number;
  readonly computed: number;
  readonly tolerance: number;
  readonly passed: boolean;
}
