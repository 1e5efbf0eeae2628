/** What Newton's method, the time steps and the adjoint need from a physics on any elements. */
import type { Assembler, WeakForm } from '../elements/assembler.ts';
import type { Seams } from '../elements/seams.ts';
import type { Space } from '../elements/space.ts';

export interface State {
  /** At the nodes. */
  readonly u: Float64Array;
  readonly time: number;
  /** In a time step, du/dt = rate (u - base). */
  readonly change?: { readonly rate: number; readonly base: Float64Array; readonly step?: number };
  /** By element, the strength of the diffusion that captures discontinuities. */
  readonly viscosity?: Float64Array;
}

export interface Variation {
  readonly withSolution: boolean;
  readonly matrixInTime: boolean;
  readonly loadInTime: boolean;
}

/** An output to first order in u, as the data of its adjoint problem. */
export interface Sensitivity {
  /** Its derivative by the value at each node. */
  readonly load: Float64Array;
  /** Of the reactions at fixed nodes, the share that counts towards it. */
  readonly reactions?: Float64Array;
}

/** The sizes of the terms of the operator on one element. */
export interface OperatorScale {
  /** Row by row. */
  readonly diffusion: Float64Array;
  readonly flow: Float64Array;
  readonly reaction: number;
}

/**
 * `frozen` leaves out the derivatives of the coefficients, and `damping` also what only carries u about. `storage` is
 * the factor of du/dt alone.
 */
export type Terms = 'all' | 'frozen' | 'damping' | 'storage';

export interface Equations {
  readonly space: Space;
  readonly seams?: Seams;
  readonly assembler: Assembler;
  readonly variation: Variation;
  /** The prescribed values by node, with NaN at the others. */
  fixed(time: number): Float64Array;
  /** A level at which Newton's method may start. */
  typicalValue(): number;
  /** Linearised about the state: matrix u = load is the next iterate, and load - matrix state.u the residual. */
  form(state: State, terms?: Terms): WeakForm;
  /** What the method has to say of its own fitness. */
  warnings(state: State): string[];
  /** For `State.viscosity`. */
  viscosity(state: State): Float64Array;
  /** As `Solution.facetFluxes`. @param reactions the residual of the equations */
  facetFluxes(state: State, reactions: Float64Array): Float64Array;
  fluxSensitivity(state: State, facets: Int32Array): Sensitivity;
  /** What it returns is good until its next call. */
  operatorScale(state: State): (element: number) => OperatorScale;
}
