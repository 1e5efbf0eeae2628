/**
 * Turns a project's values into numbers and fields. A faulty value is noted and a stand-in returned, so that one pass
 * finds every error; what is built from stand-ins must not be used.
 */
import { InputError } from '../../../src-shared/errors.ts';
import type { DataFunction, DataFunctions } from '../../../src-shared/expressions/data.ts';
import { describeDimension, LENGTH, sameDimension, type Dimension } from '../../../src-shared/expressions/dimension.ts';
import { isDataInput } from '../../../src-shared/expressions/graph.ts';
import { statedDimension, UNKNOWN } from '../../../src-shared/expressions/measure.ts';
import { AXES, CompiledField, describeNonFinite, NON_FINITE_CAUSES } from '../../../src-shared/expressions/program.ts';
import {
  checkName,
  inField,
  parseQuantity,
  Scope,
  type Declaration,
  type Quantity,
} from '../../../src-shared/expressions/scope.ts';
import type { Term } from '../../../src-shared/expressions/terms.ts';
import { parseUnit, type Unit } from '../../../src-shared/expressions/units.ts';
import type { ScalarField } from '../../../src-shared/field.ts';
import { formatNumber } from '../../../src-shared/numbers.ts';
import { physicsKind, type PhysicsKind } from '../../../src-shared/project/physics.ts';
import type { Project } from '../../../src-shared/project/schema.ts';

/** The values that a number may take. */
export interface Range {
  /** Follows "must": `be positive`. */
  readonly must: string;
  readonly holds: (value: number) => boolean;
  readonly mayBeInfinite?: boolean;
}

export const POSITIVE: Range = { must: 'be positive', holds: (value) => value > 0 };
export const NOT_NEGATIVE: Range = { must: 'not be negative', holds: (value) => value >= 0 };
export const wholeNumber = (least: number, most: number): Range => ({
  must: `be a whole number from ${least} to ${most}`,
  holds: (value) => Number.isInteger(value) && value >= least && value <= most,
});

/** What a value may depend on: nothing, the position and the time, the solution too, or all these as an output does. */
type Variation = 'constant' | 'position' | 'coefficient' | 'solution';

export interface Demands {
  readonly dimension?: Dimension;
  /** Checked where the value is constant. */
  readonly range?: Range;
  /** Whether a field may depend on the solution. */
  readonly nonlinear?: boolean;
}

export class Reader {
  /** By message: each use of a faulty definition meets the same error. */
  private readonly found = new Map<string, InputError>();
  private readonly declarations: Declaration[] = [];
  private readonly data = new Map<string, DataFunction | undefined>();
  private scope: Scope;
  private readonly aliases: ReadonlyMap<string, string>;
  readonly physics: PhysicsKind;
  readonly isTransient: boolean;

  /**
   * @param fields the names of the solution's fields
   * @param read the project's data. Without it, what uses data can be checked but not evaluated.
   */
  constructor(
    { parameters, definitions, data = {}, physics, study }: Project,
    private readonly fields: readonly string[],
    read?: DataFunctions,
  ) {
    this.physics = physicsKind(physics);
    this.isTransient = study?.type === 'transient';
    this.aliases = new Map(fields.slice(0, 1).map((name) => [this.physics.unknown.name, name]));
    for (const [section, values] of Object.entries({ parameters, definitions })) {
      for (const [name, value] of Object.entries(values)) {
        const place = `${section}.${name}`;
        if (values === definitions && Object.hasOwn(parameters, name)) this.report(place, 'is a parameter already');
        else this.declarations.push({ name, place, value });
      }
    }
    for (const [name, entry] of Object.entries(data)) {
      const place = `data.${name}`;
      if (Object.hasOwn(parameters, name)) this.report(place, 'is a parameter already');
      else if (Object.hasOwn(definitions, name)) this.report(place, 'is a definition already');
      else this.attempt(() => (checkName({ name, place }), this.data.set(name, read?.get(name))));
      for (const key of ['unit', 'coordinateUnit'] as const) if (entry[key]) this.unit(`${place}.${key}`, entry[key]);
    }
    this.scope = this.scopeWith(new Map(fields.map((name) => [name, undefined])));
    for (const name of Object.keys(parameters)) {
      this.attempt(() => check(`parameters.${name}`, this.scope.valueOf(name), 'constant', { range: ANY }));
    }
  }

  get errors(): InputError[] {
    return [...this.found.values()];
  }

  report(place: string, reason: string): void {
    const error = new InputError(place, reason);
    this.found.set(error.message, error);
  }

  /** Gives the solution's fields their dimensions, for the values that are read from now on. */
  settleFields(dimensions: ReadonlyMap<string, Dimension | undefined>): void {
    this.scope = this.scopeWith(new Map([...this.fields.map((name) => [name, undefined] as const), ...dimensions]));
  }

  /** NaN stands in for a faulty one. */
  number(place: string, value: Quantity, demands: Demands): number {
    const { node } = this.term(place, value, 'constant', demands);
    return node.type === 'constant' ? node.value : NaN;
  }

  /** @param axes how many entries there must be, if that is known */
  checkLength(place: string, entries: readonly unknown[], axes: number | undefined, what = 'entries'): boolean {
    const fits = axes === undefined ? entries.length === 2 || entries.length === 3 : entries.length === axes;
    const needed = axes === undefined ? `2 or 3 ${what}, one per axis` : `${axes} ${what}, as the geometry is ${axes}D`;
    if (!fits) this.report(place, `must have ${needed}, but has ${entries.length}`);
    return fits;
  }

  point(place: string, entries: readonly Quantity[], axes: number | undefined): number[] {
    this.checkLength(place, entries, axes, 'coordinates');
    return entries.map((entry, i) => this.number(`${place}[${i}]`, entry, { dimension: LENGTH }));
  }

  /** A function of position, with the dimension that its units state. */
  field(place: string, value: Quantity, demands: Demands = {}): { field: ScalarField; dimension?: Dimension } {
    const { node, measure } = this.term(place, value, demands.nonlinear ? 'coefficient' : 'position', demands);
    return { field: new CompiledField(place, node), dimension: statedDimension(measure) };
  }

  /** The components of a vector that is one expression of data. */
  vector(place: string, value: string, axes: number, demands: Demands): ScalarField[] {
    return AXES.slice(0, axes).map((_, axis) => {
      const term = this.attempt(() => check(place, this.scope.component(place, value, axis), 'position', demands));
      return new CompiledField(place, term?.node ?? this.scope.graph.constant(NaN));
    });
  }

  /** A function of position and of the solution; without a value, the solution's first field. */
  result(place: string, value: Quantity | undefined): { field: ScalarField; dimension?: Dimension } {
    if (value !== undefined) this.attempt(() => this.requireUnambiguous(place, value));
    const { node, measure } =
      value === undefined ? this.scope.variable(this.fields[0]) : this.term(place, value, 'solution', {});
    return { field: new CompiledField(place, node), dimension: measure.dimension };
  }

  unit(place: string, text: string): Unit | undefined {
    return this.attempt(() => inField(place, text, () => parseUnit(text.replace(/^\[(.*)\]$/, '$1'))));
  }

  /** A project may call its velocity u, but an output cannot then tell that from the solution. */
  private requireUnambiguous(place: string, value: Quantity): void {
    const { names } = parseQuantity(place, value);
    const data = [...this.data.keys()].map((name) => ({ name, place: `data.${name}` }));
    const other = [...this.declarations, ...data].find(
      ({ name }) => (this.fields.includes(name) || this.aliases.has(name)) && names.has(name),
    );
    if (other) throw new InputError(place, `${other.name} could be the solution or ${other.place}; rename the latter`);
  }

  private term(place: string, value: Quantity, variation: Variation, demands: Demands): Term {
    const term = this.attempt(() => check(place, this.scope.term(place, value), variation, demands));
    return term ?? { node: this.scope.graph.constant(NaN), measure: UNKNOWN };
  }

  private scopeWith(fields: ReadonlyMap<string, Dimension | undefined>): Scope {
    const scope = new Scope(this.declarations, fields, this.aliases, this.data, this.isTransient);
    for (const { name } of this.declarations) this.attempt(() => scope.valueOf(name));
    return scope;
  }

  private attempt<Value>(read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.found.set(error.message, error);
      return undefined;
    }
  }
}

const ANY: Range = { must: 'be a number', holds: () => true, mayBeInfinite: true };

function check(place: string, term: Term, variation: Variation, { dimension, range }: Demands): Term {
  const { node, measure } = term;
  const inputs = [...node.inputs].sort();
  if (variation === 'constant' && inputs.length > 0) {
    const hint = place.startsWith('parameters.') ? '; move it to "definitions"' : '';
    throw new InputError(place, `must be constant, but depends on ${inputs.join(' and ')}${hint}`);
  }
  const field = inputs.find((name) => !AXES.includes(name) && name !== 't' && !isDataInput(name));
  if (variation === 'position' && field) {
    throw new InputError(
      place,
      `depends on the solution ${field}, which only a coefficient, a flux or an output may do`,
    );
  }
  const stated = statedDimension(measure);
  if (dimension && stated && !sameDimension(dimension, stated)) {
    const [needed, given] = [dimension, stated].map(describeDimension);
    throw new InputError(place, `the unit does not fit: this must be ${needed}, but is ${given}`);
  }
  if ((variation === 'position' || variation === 'coefficient') && (term.readings ?? 0) > 1) {
    throw new InputError(
      place,
      'adds two temperatures, each from absolute zero; write a difference in K, as in 20[degC] + 5[K]',
    );
  }
  if (node.type !== 'constant') return term;
  if (Number.isNaN(node.value) || !(Number.isFinite(node.value) || range?.mayBeInfinite)) {
    throw new InputError(place, `is ${describeNonFinite(node.value)}. ${NON_FINITE_CAUSES}`);
  }
  if (range && !range.holds(node.value)) {
    throw new InputError(place, `must ${range.must}, but is ${formatNumber(node.value, 15)}`);
  }
  return term;
}
