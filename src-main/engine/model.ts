/** A project after checking: names resolved, expressions compiled, values in SI units. */
import type { ScalarField } from '../../src-shared/field.ts';
import type { Mesh } from '../../src-shared/mesh.ts';
import type { MethodChoice, RootFinder, TauChoice } from '../../src-shared/project/methods.ts';
import type { DataSet } from './data/data-set.ts';
import type { Domain } from './geometry/domain.ts';
import type { SpeciesSystem } from './physics/species/system.ts';
import type { TransportProblem } from './physics/transport/problem.ts';

export type MetricChoice = 'auto' | 'none' | 'hessian' | 'subscale-isotropic' | 'subscale-hessian';
export type EstimatorChoice = 'tau' | 'bubble';

/** What is left out is chosen by the adaptive loop. */
export interface AdaptationSettings {
  /** With a tolerance, the most that may be used. */
  readonly elements?: number;
  readonly goal?: ScalarRequest;
  /** Relative: of the goal, or else in the L2 norm. */
  readonly tolerance?: number;
  readonly metric: MetricChoice;
  readonly estimator: EstimatorChoice;
  /** Exactly this many solves. Without it the loop ends once it settles. */
  readonly cycles?: number;
  /** The p of the Lp norm whose error the metric minimises, from 1 to Infinity. */
  readonly norm?: number;
  readonly minSize?: number;
  readonly maxSize?: number;
  /** The largest ratio of a cell's length to its width. */
  readonly maxStretch?: number;
  /** The largest factor by which sizes grow from one cell to the next, above 1. */
  readonly gradation?: number;
  /** False gives plain SUPG on every mesh, without the subscale that the last cycle's Hessian predicts. */
  readonly correction?: boolean;
}

export interface Discretization {
  readonly order: number;
  readonly capturing: boolean;
  readonly axisymmetric: boolean;
  readonly method: MethodChoice;
  readonly tau: TauChoice;
  readonly basis: 'lagrange' | 'spline';
  readonly quadrature?: number;
  /** Of single methods, as in the project's schema. */
  readonly beta?: number;
  readonly exactParameters?: boolean;
  readonly rootFinder?: RootFinder;
  readonly symmetry?: number;
  readonly compare?: readonly MethodChoice[];
}

export interface TimeSettings {
  readonly end: number;
  readonly frames?: number;
  /** Absent for BDF2. */
  readonly theta?: number;
  /** Without it, steps follow the error. */
  readonly step?: number;
  readonly maxStep?: number;
  readonly tolerance?: number;
}

export interface SolverSettings {
  readonly type: 'auto' | 'direct' | 'gmres';
  /** The relative residual at which GMRES stops. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
  readonly threads?: number;
}

/** A value in this unit is (value in SI - offset) / scale. */
export interface DisplayUnit {
  readonly text: string;
  readonly scale: number;
  readonly offset: number;
}

/** The cells of some regions, the facets of some boundaries, or all cells. */
export type Support =
  { readonly kind: 'domain' } | { readonly kind: 'regions' | 'boundaries'; readonly labels: readonly number[] };

export type OutputRequest = {
  readonly name: string;
  /** `outputs[2]`, for error messages. */
  readonly place: string;
  readonly unit?: DisplayUnit;
} & (
  | { readonly type: 'probe'; readonly of: ScalarField; readonly at: readonly number[] }
  | {
      readonly type: 'line';
      readonly of: ScalarField;
      readonly from: readonly number[];
      readonly to: readonly number[];
      /** Evenly spaced samples. Without it the line is sampled wherever it crosses a facet. */
      readonly samples?: number;
    }
  | { readonly type: 'integral' | 'average' | 'minimum' | 'maximum'; readonly of: ScalarField; readonly over: Support }
  | { readonly type: 'flux'; readonly labels: readonly number[] }
);

export type ScalarRequest = Exclude<OutputRequest, { type: 'line' }>;

/** An upper bound on the length of edges in a part of the model. */
export type LocalSize = {
  /** `mesh.sizes[2]`, for error messages. */
  readonly place: string;
  readonly size: number;
} & (
  | { readonly type: 'boundary'; readonly labels: readonly number[] }
  | { readonly type: 'region'; readonly labels: readonly number[] }
  | { readonly type: 'ball'; readonly center: readonly number[]; readonly radius: number }
  | { readonly type: 'box'; readonly low: readonly number[]; readonly high: readonly number[] }
);

/** What the project says of the first mesh, and the sizes that all meshes keep to. */
export interface MeshSettings {
  /** The user's own mesh of the domain. A run that starts from it climbs from its count. */
  readonly edited?: Mesh;
  /** Of the first mesh, where there is no edited one. */
  readonly elements?: number;
  /** There is one solve, on the first mesh. */
  readonly fixed?: boolean;
  readonly sizes?: readonly LocalSize[];
}

export interface Model {
  readonly domain: Domain;
  /** A mesh of the domain, with its labels, for the first solve. The run then keeps to its full count throughout. */
  readonly start?: Mesh;
  readonly meshing?: MeshSettings;
  /** What the expressions use, by name. */
  readonly data?: ReadonlyMap<string, DataSet>;
  readonly problem: TransportProblem;
  /** Where there are several species, `problem` is that of the first. */
  readonly species?: SpeciesSystem;
  readonly discretization: Discretization;
  /** Present in a transient study. */
  readonly time?: TimeSettings;
  /** The solution at t = 0, or a first guess. */
  readonly initial?: ScalarField;
  readonly adaptation: AdaptationSettings;
  readonly solver: SolverSettings;
  readonly outputs: readonly OutputRequest[];
  /** Those that get error bars, if they are not `outputs`. */
  readonly watched?: readonly OutputRequest[];
  /** Used only to report the true error. */
  readonly exact?: ScalarField;
}

/** All that meshing needs, which a project may have before it has any physics. */
export type MeshModel = Pick<Model, 'domain' | 'start' | 'meshing' | 'adaptation'> &
  Partial<Pick<Model, 'discretization'>>;
