/** Several species that are carried, spread, and turn into each other at rates in proportion to their amounts. */
import type { ScalarField } from '../../../../src-shared/field.ts';
import type { TransportProblem } from '../transport/problem.ts';

export interface Reaction {
  /** Numbers of species. Without `to`, what reacts is lost. */
  readonly from: number;
  readonly to?: number;
  readonly rate: ScalarField;
  /** What is made for each unit that reacts. */
  readonly share: number;
}

export interface SpeciesSystem {
  /** The first is also called u. */
  readonly names: readonly string[];
  /** The equation and the conditions of each, without the reactions. */
  readonly problems: readonly TransportProblem[];
  readonly reactions: readonly Reaction[];
}
