/** capacity (du/dt + velocity . grad u) - div(diffusion grad u) + reaction u = source, with checked data. */
import type { ScalarField } from '../../../../src-shared/field.ts';

export interface TransportCoefficients {
  readonly capacity: ScalarField;
  /** One field per axis. */
  readonly velocity: readonly ScalarField[];
  /** One field when isotropic; otherwise dimension x dimension of them, row by row. */
  readonly diffusion: readonly ScalarField[];
  readonly reaction: ScalarField;
  readonly source: ScalarField;
}

/** `flux` is inward, and so is the convective flux, coefficient (ambient - u). */
export type TransportCondition = {
  /** The facet labels that the entry selects. */
  readonly labels: readonly number[];
} & (
  | { readonly type: 'value' | 'flux'; readonly value: ScalarField }
  | { readonly type: 'convective'; readonly coefficient: ScalarField; readonly ambient: ScalarField }
);

/** By cell label, with an entry for each label of the mesh. Regions share the fields that they do not override. */
export type Coefficients = ReadonlyMap<number, TransportCoefficients>;

export interface TransportProblem {
  readonly coefficients: Coefficients;
  /** In the project's order: where two select one label, or meet at a vertex, the later one wins. */
  readonly conditions: readonly TransportCondition[];
}
