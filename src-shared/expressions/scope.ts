/** The names that a project's expressions may use. Names live in maps, so none can reach a JavaScript object. */
import { InputError } from '../errors.ts';
import { dataTerm, type DataFunctions, type DataUse } from './data.ts';
import { LENGTH, TIME, type Dimension } from './dimension.ts';
import { ExpressionFault } from './fault.ts';
import { Graph } from './graph.ts';
import { NUMBER, UNKNOWN } from './measure.ts';
import { isName, parseExpression, type Parsed } from './parse.ts';
import { AXES } from './program.ts';
import { advice, didYouMean, quote } from './spelling.ts';
import { buildTerm, FUNCTION_NAMES, type Term } from './terms.ts';

/** A number, or the text of an expression. */
export type Quantity = number | string;

/** A parameter or a definition. */
export interface Declaration {
  readonly name: string;
  readonly place: string;
  readonly value: Quantity;
}

/** A project may give the other built-in names a meaning of its own. */
const RESERVED = new Map([
  ...AXES.map((axis): [string, string] => [axis, 'a coordinate']),
  ['t', 'the time'],
  ['pi', 'a constant'],
]);

const EXCERPT = 30;

/** Runs `work` on `text`, and turns its fault into an error of the field at `place`. */
export function inField<Value>(place: string, text: Quantity, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ExpressionFault)) throw error;
    const { index, message } = error;
    if (index === undefined || typeof text === 'number') throw new InputError(place, message);
    const start = text.length > 2 * EXCERPT ? Math.max(index - EXCERPT, 0) : 0;
    const excerpt = quote((start > 0 ? '...' : '') + text.slice(start));
    throw new InputError(place, `in ${excerpt} at column ${index + 1}: ${message}`);
  }
}

export function parseQuantity(place: string, value: Quantity): Parsed {
  if (typeof value === 'number') return { syntax: { type: 'number', at: 0, value }, names: new Set() };
  return inField(place, value, () => parseExpression(value));
}

export class Scope {
  readonly graph = new Graph();
  private readonly builtIn = new Map<string, Term>();
  /** A faulty declaration keeps its error, which every use of it throws again. */
  private readonly declared = new Map<string, Term | InputError>();
  private readonly declarations: ReadonlyMap<string, Declaration>;
  private readonly dataNames: ReadonlySet<string>;

  /**
   * @param declarations with distinct names, in any order
   * @param fields the fields of the solution, each with its dimension where that is known
   * @param aliases other names for the fields: T for u
   * @param data with names that differ from those of the declarations
   * @param isTransient if not, t is 0
   */
  constructor(
    declarations: readonly Declaration[],
    fields: ReadonlyMap<string, Dimension | undefined> = new Map(),
    aliases: ReadonlyMap<string, string> = new Map(),
    private readonly data: DataFunctions = new Map(),
    isTransient = false,
  ) {
    this.dataNames = new Set(data.keys());
    const { graph, builtIn } = this;
    for (const [name, dimension] of [...AXES.map((axis) => [axis, LENGTH] as const), ...fields]) {
      builtIn.set(name, { node: graph.input(name), measure: dimension ? { kind: 'implied', dimension } : UNKNOWN });
    }
    for (const [alias, name] of aliases) builtIn.set(alias, this.variable(name));
    builtIn.set('t', {
      node: isTransient ? graph.input('t') : graph.constant(0),
      measure: { kind: 'implied', dimension: TIME },
    });
    for (const [name, value] of Object.entries({ pi: Math.PI, e: Math.E, inf: Infinity })) {
      builtIn.set(name, { node: graph.constant(value), measure: NUMBER });
    }
    this.declarations = new Map(declarations.map((declaration) => [declaration.name, declaration]));
    for (const declaration of declarations) this.declare(declaration);
  }

  /** Throws an InputError. */
  term(place: string, value: Quantity): Term {
    return this.build(place, value, parseQuantity(place, value));
  }

  /** One component of an expression in which vector data stands for its own component. Throws an InputError. */
  component(place: string, value: string, axis: number): Term {
    let vectors = 0;
    const term = this.build(place, value, parseQuantity(place, value), (use) => {
      const isVector = use.component === undefined && this.data.get(use.name)?.components.length !== 1;
      if (isVector) vectors++;
      return isVector ? { ...use, component: AXES[axis] } : use;
    });
    if (vectors > 0) return term;
    throw new InputError(
      place,
      `must be a list with one entry per axis, or name a vector under "data", but is ${quote(value)}`,
    );
  }

  /** The value of a declared name. Throws the InputError of a faulty one. */
  valueOf(name: string): Term {
    const term = this.declared.get(name) as Term | InputError;
    if (term instanceof InputError) throw term;
    return term;
  }

  /** A built-in variable, whatever the project declares. */
  variable(name: string): Term {
    return this.builtIn.get(name) as Term;
  }

  private build(place: string, value: Quantity, { syntax }: Parsed, amend = (use: DataUse): DataUse => use): Term {
    const meanings = {
      dataNames: this.dataNames,
      data: (use: DataUse) => this.dataIn(amend(use)),
      variable: (name: string) => this.lookUp(name),
    };
    return inField(place, value, () => buildTerm(this.graph, syntax, meanings));
  }

  private dataIn(use: DataUse): Term {
    const { name } = use;
    if (this.data.has(name)) return dataTerm(this.graph, use, this.data.get(name));
    const hint = didYouMean(name, [...this.dataNames]);
    throw new ExpressionFault(`unexpected "." after ${quote(name)}: only data has components.${hint}`);
  }

  private lookUp(name: string): Term {
    const term = this.declared.has(name) && !RESERVED.has(name) ? this.valueOf(name) : this.builtIn.get(name);
    if (term) return term;
    if (FUNCTION_NAMES.includes(name)) throw new ExpressionFault(`${name} is a function; write ${name}(...)`);
    const choices = new Set([
      ...this.declarations.keys(),
      ...this.dataNames,
      ...RESERVED.keys(),
      ...this.builtIn.keys(),
    ]);
    throw new ExpressionFault(`unknown name ${quote(name)}.${advice(name, [...choices])}`);
  }

  /** Builds a declaration after those that it mentions. The stack is our own, since a chain may be of any length. */
  private declare(root: Declaration): void {
    const stack: { declaration: Declaration; parsed?: Parsed; waiting?: Iterator<string> }[] = [{ declaration: root }];
    const open = new Set<string>();
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { name, place, value } = top.declaration;
      if (this.declared.has(name)) {
        stack.pop();
        open.delete(name);
        continue;
      }
      try {
        if (!top.parsed) checkName(top.declaration);
        open.add(name);
        top.parsed ??= parseQuantity(place, value);
        const next = (top.waiting ??= top.parsed.names.values()).next();
        if (next.done) {
          const term = this.build(place, value, top.parsed);
          // A named bare number is a value in SI: `density*heat` is sound though only one of them has a unit.
          const bare = term.measure.kind === 'number' && term.node.type === 'constant';
          this.declared.set(name, bare ? { ...term, measure: UNKNOWN } : term);
        } else if (open.has(next.value)) {
          const names = stack.map(({ declaration }) => declaration.name);
          const cycle = [name, ...names.slice(names.indexOf(next.value))];
          if (cycle.length > 8) cycle.splice(4, cycle.length - 7, '...');
          throw new InputError(place, `is defined in terms of itself: ${cycle.join(' -> ')}`);
        } else {
          const declaration = this.declarations.get(next.value);
          if (declaration) stack.push({ declaration });
        }
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.declared.set(name, error);
      }
    }
  }
}

/** Throws an InputError unless the project may declare this name. */
export function checkName({ name, place }: Omit<Declaration, 'value'>): void {
  if (RESERVED.has(name)) throw new InputError(place, `the name "${name}" is taken: it is ${RESERVED.get(name)}`);
  if (!isName(name)) {
    throw new InputError(place, `${quote(name)} cannot be a name: use letters, digits and _, and start with a letter`);
  }
}
