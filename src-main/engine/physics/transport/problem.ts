/** capacity (du/dt + velocity . grad u) - div(diffusion grad u) + reaction u = source, with checked data. */
import { dependsOn, type ScalarField } from '../../../../src-shared/field.ts';
import type { Variation } from '../equations.ts';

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
  | {
      readonly type: 'radiation';
      readonly emissivity: ScalarField;
      readonly coefficient: ScalarField;
      readonly ambient: ScalarField;
    }
  | { readonly type: 'periodic'; readonly place: string; readonly opposite: readonly number[] }
);

/** By cell label, with an entry for each label of the mesh. Regions share the fields that they do not override. */
export type Coefficients = ReadonlyMap<number, TransportCoefficients>;

export interface TransportProblem {
  readonly coefficients: Coefficients;
  /** In the project's order: where two select one label, or meet at a vertex, the later one wins. */
  readonly conditions: readonly TransportCondition[];
}

/** By facet label, the condition that holds there. */
export const winningConditions = (conditions: readonly TransportCondition[]): Map<number, TransportCondition> =>
  new Map(
    conditions.flatMap((condition) =>
      [...condition.labels, ...(condition.type === 'periodic' ? condition.opposite : [])].map((label) => [
        label,
        condition,
      ]),
    ),
  );

/** The fields that make the matrix, and those that make only the right-hand side. */
function fieldsOf({ coefficients, conditions }: TransportProblem): Record<'matrix' | 'load', ScalarField[]> {
  const regions = [...coefficients.values()];
  return {
    matrix: [
      ...regions.flatMap(({ capacity, velocity, diffusion, reaction }) => [
        capacity,
        ...velocity,
        ...diffusion,
        reaction,
      ]),
      ...conditions.flatMap((condition) => ('coefficient' in condition ? condition.coefficient : [])),
    ],
    load: [
      ...regions.map(({ source }) => source),
      ...conditions.flatMap((own) => (own.type === 'flux' ? own.value : 'ambient' in own ? own.ambient : [])),
    ],
  };
}

export function variationOf(problem: TransportProblem): Variation {
  const { matrix, load } = fieldsOf(problem);
  const radiates = problem.conditions.some(({ type }) => type === 'radiation');
  return {
    withSolution: radiates || [...matrix, ...load].some((field) => dependsOn(field, 'u')),
    matrixInTime: matrix.some((field) => dependsOn(field, 't')),
    loadInTime: load.some((field) => dependsOn(field, 't')),
  };
}
