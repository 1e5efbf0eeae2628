/** Evaluates a node of the graph at many points: one operation at a time, over a batch that stays in the cache. */
import { InputError } from '../errors.ts';
import type { ScalarField } from '../field.ts';
import { constantOf, isDataInput, type Lookup, type Node } from './graph.ts';
import { affine, BATCH, divideBy, fill, load, loopFor, REGISTER_COUNT, store, type Loop } from './loops.ts';
import { OPERATIONS, type Operation } from './operations.ts';

export const AXES = ['x', 'y', 'z'];

interface Step {
  readonly loop: Loop;
  readonly out: number;
  /** Registers or constants, as the loop takes them. */
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

interface Program {
  readonly inputs: readonly { readonly name: string; readonly axis: number; readonly register: number }[];
  readonly steps: readonly Step[];
  readonly result: number;
}

/** The nodes that `root` needs, operands first, each with the id of the last node that reads it. */
function neededBy(root: Node): Map<Node, number> {
  const lastReader = new Map([[root, Infinity]]);
  for (const node of lastReader.keys()) {
    if (!('operands' in node)) continue;
    for (const operand of node.operands) lastReader.set(operand, Math.max(lastReader.get(operand) ?? 0, node.id));
  }
  return new Map([...lastReader].sort(([a], [b]) => a.id - b.id));
}

/** Arithmetic with one constant, as a loop on the other operand. Adding -0 changes no number, not even a zero. */
function withConstant(operation: Operation, [a, b]: readonly Node[]): [Loop, Node, number, number] | undefined {
  const [left, right] = [constantOf(a), b && constantOf(b)];
  const [value, other] = left === undefined ? [right, a] : [left, b];
  if (value === undefined) return undefined;
  if (operation === 'add') return [affine, other, 1, value];
  if (operation === 'multiply') return [affine, other, value, -0];
  if (operation === 'subtract') return other === a ? [affine, a, 1, -value] : [affine, b, -1, value];
  return operation === 'divide' && other === a ? [divideBy, a, value, 0] : undefined;
}

function lookupLoop(lookup: Lookup): Loop {
  const [points, values] = [new Float64Array(3 * BATCH), new Float64Array(BATCH)];
  return (count, out, ...registers) => {
    registers.forEach((register, axis) => {
      store(count, values, 0, register);
      for (let i = 0; i < count; i++) points[3 * i + axis] = values[i];
    });
    lookup.sample(points, count, values);
    load(count, out, values, 0, 1);
  };
}

function assemble(place: string, root: Node): Program {
  const needed = neededBy(root);
  const registers = new Map<Node, number>();
  const free: number[] = [];
  let used = 0;
  const reserve = (node: Node): number => {
    const register = free.pop() ?? used++;
    if (used > REGISTER_COUNT) {
      throw new InputError(place, `is too large: it needs more than ${REGISTER_COUNT} values at one time`);
    }
    registers.set(node, register);
    return register;
  };
  const steps: Step[] = [];
  const registerOf = (node: Node): number => {
    if (node.type === 'constant' && !registers.has(node)) {
      steps.push({ loop: fill, out: reserve(node), a: node.value, b: 0, c: 0 });
    }
    return registers.get(node) as number;
  };

  const inputs = [...needed.keys()].flatMap((node) =>
    node.type === 'input' ? { name: node.name, axis: AXES.indexOf(node.name), register: reserve(node) } : [],
  );
  for (const node of needed.keys()) {
    if (!('operands' in node)) continue;
    const special = node.type === 'lookup' ? undefined : withConstant(node.operation, node.operands);
    const [a, b = a, c = a] = special
      ? [registerOf(special[1]), special[2], special[3]]
      : node.operands.map(registerOf);
    for (const operand of node.operands) {
      const register = registers.get(operand);
      if (register !== undefined && needed.get(operand) === node.id && registers.delete(operand)) free.push(register);
    }
    const loop = node.type === 'lookup' ? lookupLoop(node.lookup) : (special?.[0] ?? loopFor(node.operation));
    steps.push({ loop, out: reserve(node), a, b, c });
  }
  return { inputs, steps, result: registerOf(root) };
}

/** If `root` is NaN for these inputs because data has no value there, and not in a branch that is passed over: why. */
function missingData(root: Node, input: (name: string) => number): string | undefined {
  const [values, causes] = [new Map<Node, number>(), new Map<Node, string | undefined>()];
  for (const node of neededBy(root).keys()) {
    if (!('operands' in node)) {
      values.set(node, node.type === 'input' ? input(node.name) : node.value);
      continue;
    }
    const given = node.operands.map((operand) => values.get(operand) as number);
    const [a, b = a, c = a] = given;
    const out = new Float64Array(1);
    if (node.type === 'lookup') node.lookup.sample(Float64Array.of(a, b, c), 1, out);
    else out[0] = OPERATIONS[node.operation](a, b, c);
    values.set(node, out[0]);
    if (!Number.isNaN(out[0])) continue;
    const passedOn = node.type === 'operation' && node.operation === 'select' && a === 0 ? 2 : given.findIndex(isNaN);
    if (passedOn >= 0) causes.set(node, causes.get(node.operands[passedOn]));
    else if (node.type === 'lookup') causes.set(node, node.lookup.whyMissing(given));
  }
  return causes.get(root);
}

export const describeNonFinite = (value: number): string => (Number.isNaN(value) ? 'NaN (not a number)' : 'infinite');

export const NON_FINITE_CAUSES =
  'Look for a division by zero, an overflow, or a root, power or logarithm of a negative number.';

export class CompiledField implements ScalarField {
  readonly constant: number | undefined;
  readonly inputs: ReadonlySet<string>;
  readonly formula?: Node;
  /** Made at first use, since checking a project evaluates nothing. */
  private program?: Program;

  constructor(
    readonly place: string,
    private readonly root: Node,
  ) {
    this.constant = constantOf(root);
    this.inputs = root.inputs;
    if (![...root.inputs].some(isDataInput)) this.formula = root;
  }

  evaluate(
    points: Float64Array,
    dimension: number,
    count: number,
    out: Float64Array,
    fields?: Readonly<Record<string, Float64Array>>,
  ): void {
    if (this.constant !== undefined) return void out.fill(this.constant, 0, count);
    const { inputs, steps, result } = (this.program ??= assemble(this.place, this.root));
    for (let start = 0; start < count; start += BATCH) {
      const size = Math.min(BATCH, count - start);
      for (const { name, axis, register } of inputs) {
        if (axis >= dimension) fill(size, register, 0);
        else if (axis >= 0) load(size, register, points, start * dimension + axis, dimension);
        else if (fields?.[name]) load(size, register, fields[name], start, 1);
        else throw new Error(`${this.place} was evaluated without the field ${name}`);
      }
      for (const step of steps) step.loop(size, step.out, step.a, step.b, step.c);
      if (!store(size, out, start, result)) throw this.nonFinite(points, dimension, out, fields);
    }
  }

  private nonFinite(
    points: Float64Array,
    dimension: number,
    values: Float64Array,
    fields?: Readonly<Record<string, Float64Array>>,
  ): InputError {
    const i = values.findIndex((value) => !Number.isFinite(value));
    const point = Array.from(points.subarray(dimension * i, dimension * (i + 1)), (x) => Number(x.toPrecision(6)));
    const missing = missingData(this.root, (name) => {
      const axis = AXES.indexOf(name);
      return axis >= dimension ? 0 : axis >= 0 ? points[dimension * i + axis] : (fields?.[name][i] ?? NaN);
    });
    if (missing) return new InputError(this.place, `has no value at (${point.join(', ')}): ${missing}`);
    return new InputError(
      this.place,
      `is ${describeNonFinite(values[i])} at (${point.join(', ')}). ${NON_FINITE_CAUSES}`,
    );
  }
}
