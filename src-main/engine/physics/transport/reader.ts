/** Reads the coefficients and the conditions of a transport problem. */
import { DIMENSIONLESS, dimensionOf, SPEED, type Dimension } from '../../../../src-shared/expressions/dimension.ts';
import type { Quantity } from '../../../../src-shared/expressions/scope.ts';
import type { ScalarField } from '../../../../src-shared/field.ts';
import type { Condition } from '../../../../src-shared/project/conditions.ts';
import type { Project } from '../../../../src-shared/project/schema.ts';
import type { Coefficients } from '../../../../src-shared/project/transport.ts';
import type { Names } from '../../project/names.ts';
import { NOT_NEGATIVE, type Demands, type Range, type Reader } from '../../project/reader.ts';
import type { Role } from '../../project/balance.ts';
import type { SpeciesSystem } from '../species/system.ts';
import type { TransportCoefficients, TransportCondition, TransportProblem } from './problem.ts';

export interface CompiledTransport {
  readonly problem: TransportProblem;
  readonly species?: SpeciesSystem;
  readonly exact?: ScalarField;
  readonly initial?: ScalarField;
  /** Of u and of its flux per area, where the project's units tell. */
  readonly dimensions: { readonly u?: Dimension; readonly flux?: Dimension };
}

export const TEMPERATURE = dimensionOf({ K: 1 });
export const ABOVE_ZERO: Range = { must: 'not be below absolute zero (0 K)', holds: (kelvins) => kelvins >= 0 };
const EMISSIVITY: Demands = {
  dimension: DIMENSIONLESS,
  range: { must: 'be from 0 to 1', holds: (value) => value >= 0 && value <= 1 },
  nonlinear: true,
};

/** Reads one value, and checks its unit as the physics sees fit. */
export type FieldReader = (role: Role, place: string, value: Quantity, range?: Range) => ScalarField;

export class TransportReader {
  constructor(
    private readonly reader: Reader,
    private readonly names: Names,
    private readonly field: FieldReader,
  ) {}

  /** What is not given is taken from `inherited`, or else has its default. */
  coefficients(place: string, given: Coefficients, inherited?: TransportCoefficients): TransportCoefficients {
    const read = <Key extends keyof Coefficients>(
      key: Key,
      standard: NonNullable<Coefficients[Key]>,
      compile: (place: string, value: NonNullable<Coefficients[Key]>) => TransportCoefficients[Key],
    ): TransportCoefficients[Key] =>
      inherited && given[key] === undefined ? inherited[key] : compile(`${place}.${key}`, given[key] ?? standard);
    return {
      capacity: read('capacity', 1, (at, value) => this.field('capacity', at, value, NOT_NEGATIVE)),
      velocity: read('velocity', Array(this.names.axes ?? 2).fill(0), (at, value) => this.velocity(at, value)),
      diffusion: read('diffusion', 0, (at, value) => this.diffusion(at, value)),
      reaction: read('reaction', 0, (at, value) => this.field('reaction', at, value)),
      source: read('source', 0, (at, value) => this.field('source', at, value)),
    };
  }

  byRegion<Given>(
    everywhere: TransportCoefficients,
    regions: Record<string, Given> | undefined,
    read: (place: string, given: Given) => TransportCoefficients,
  ): TransportProblem['coefficients'] {
    const { names } = this;
    // Before there is a mesh, one region stands for all.
    const coefficients = new Map(
      (names.regionLabels.length > 0 ? names.regionLabels : [0]).map((label) => [label, everywhere]),
    );
    const regional = Object.entries(regions ?? {}).map(([name, given]) => {
      const place = `physics.regions.${name}`;
      return { labels: names.region(place, name), own: read(place, given) };
    });
    // Where a file's groups overlap, the narrowest counts.
    for (const { labels, own } of regional.sort((a, b) => b.labels.length - a.labels.length)) {
      for (const label of labels) coefficients.set(label, own);
    }
    return coefficients;
  }

  /** Adds the project's conditions, its initial value and its exact solution. */
  complete(project: Project, coefficients: TransportProblem['coefficients']): Omit<CompiledTransport, 'dimensions'> {
    const conditions = project.boundaries.map((condition, i) => this.condition(`boundaries[${i}]`, condition));
    const exact = project.exact === undefined ? undefined : this.field('value', 'exact', project.exact);
    const { initial } = project.study;
    return {
      problem: { coefficients, conditions },
      exact,
      initial: initial === undefined ? undefined : this.field('value', 'study.initial', initial),
    };
  }

  private condition(place: string, condition: Condition): TransportCondition {
    const labels = this.names.boundaries(`${place}.on`, condition.on);
    const { type } = condition;
    if (type === 'value' || type === 'flux') {
      return { labels, type, value: this.field(type, `${place}.value`, condition.value) };
    }
    if (type === 'periodic') {
      const opposite = this.names.boundaries(`${place}.opposite`, condition.opposite);
      if (opposite.some((label) => labels.includes(label)))
        this.reader.report(`${place}.opposite`, 'overlaps with "on"');
      return { labels, type, place, opposite };
    }
    const coefficient = this.field('transfer', `${place}.coefficient`, condition.coefficient ?? 0, NOT_NEGATIVE);
    if (type === 'convective') {
      return { labels, type, coefficient, ambient: this.field('value', `${place}.ambient`, condition.ambient) };
    }
    const ambient = this.reader.field(`${place}.ambient`, condition.ambient, {
      dimension: TEMPERATURE,
      range: ABOVE_ZERO,
    }).field;
    const emissivity = this.reader.field(`${place}.emissivity`, condition.emissivity, EMISSIVITY).field;
    return { labels, type, coefficient, ambient, emissivity };
  }

  velocity(place: string, entries: readonly Quantity[] | string): ScalarField[] {
    if (typeof entries === 'string')
      return this.reader.vector(place, entries, this.names.axes ?? 2, { dimension: SPEED });
    this.reader.checkLength(place, entries, this.names.axes);
    return entries.map(
      (entry, i) => this.reader.field(`${place}[${i}]`, entry, { dimension: SPEED, nonlinear: true }).field,
    );
  }

  diffusion(place: string, value: Quantity | Quantity[][]): ScalarField[] {
    if (!Array.isArray(value)) return [this.field('diffusion', place, value, NOT_NEGATIVE)];
    const { reader, names } = this;
    const square =
      reader.checkLength(place, value, names.axes, 'rows') &&
      value.every((row, i) => reader.checkLength(`${place}[${i}]`, row, value.length));
    const rows = value.map((row, i) =>
      row.map((entry, j) => this.field('diffusion', `${place}[${i}][${j}]`, entry, i === j ? NOT_NEGATIVE : undefined)),
    );
    if (square && isIndefinite(rows.map((row) => row.map(({ constant }) => constant ?? NaN)))) {
      reader.report(place, 'the matrix is not positive semi-definite: diffusion would be negative in some direction');
    }
    return rows.flat();
  }
}

/** Of the product of the diagonal: a rotated matrix of rank one has minors that are zero but for rounding. */
const MINOR_ROUNDING = 1e-10;

/** Whether a principal minor of the symmetric part is negative. A minor with a NaN in it is passed over. */
function isIndefinite(matrix: readonly (readonly number[])[]): boolean {
  const at = (i: number, j: number): number => (matrix[i][j] + matrix[j][i]) / 2;
  const minor = (i: number, j: number, slack = 0): number => (1 + slack) * at(i, i) * at(j, j) - at(i, j) ** 2;
  if (matrix.some((_, i) => minor(i, (i + 1) % matrix.length, MINOR_ROUNDING) < 0)) return true;
  if (matrix.length < 3) return false;
  const coupling = 2 * at(0, 1) * at(1, 2) * at(0, 2) - at(1, 1) * at(0, 2) ** 2 - at(2, 2) * at(0, 1) ** 2;
  return at(0, 0) * minor(1, 2, MINOR_ROUNDING) + coupling < 0;
}
