/**
 * The arithmetic of a project's expressions, as a graph in which equal terms are one node and constants are folded.
 * A definition is built once however often it is used, so the graph grows only with the length of the text.
 */
import { OPERATIONS, type Operation } from './operations.ts';

/** One component of imported data. */
export interface Lookup {
  /** Fills `out[0..count)` from `points` (stride 3, of which it may use fewer). NaN stands where it has no value. */
  sample(points: Float64Array, count: number, out: Float64Array): void;
  /** Why a point has no value. */
  whyMissing(point: readonly number[]): string;
}

/** A node's operands have lower ids than it has. */
export type Node = { readonly id: number; readonly inputs: ReadonlySet<string> } & (
  | { readonly type: 'constant'; readonly value: number }
  | { readonly type: 'input'; readonly name: string }
  | { readonly type: 'operation'; readonly operation: Operation; readonly operands: readonly Node[] }
  | { readonly type: 'lookup'; readonly lookup: Lookup; readonly operands: readonly Node[] }
);

/** Whole powers up to this become products, which are many times faster and lose a few roundings at most. */
const HIGHEST_EXPANDED_POWER = 16;
const NO_INPUTS: ReadonlySet<string> = new Set();

export const constantOf = (node: Node): number | undefined => (node.type === 'constant' ? node.value : undefined);

/** Data counts among a node's inputs, so that nothing constant can depend on it. */
const DATA_INPUT = 'the data ';
export const isDataInput = (input: string): boolean => input.startsWith(DATA_INPUT);

function inputsOf(operands: readonly Node[]): ReadonlySet<string> {
  const all = new Set(operands.flatMap(({ inputs }) => [...inputs]));
  return operands.find(({ inputs }) => inputs.size === all.size)?.inputs ?? all;
}

/** Outside the graph, for nodes that are in one. */
export function productOf(a: Node, b: Node): Node {
  const [id, operands] = [Math.max(a.id, b.id) + 1, [a, b]];
  return { id, inputs: inputsOf(operands), type: 'operation', operation: 'multiply', operands };
}

export class Graph {
  private readonly nodes = new Map<string, Node>();

  constant(value: number): Node {
    const key = Object.is(value, -0) ? '-0' : String(value);
    return this.shared(key, (id) => ({ id, inputs: NO_INPUTS, type: 'constant', value }));
  }

  /** A coordinate, or a field of the solution. */
  input(name: string): Node {
    return this.shared(`input ${name}`, (id) => ({ id, inputs: new Set([name]), type: 'input', name }));
  }

  lookUp(name: string, component: number, lookup: Lookup, operands: readonly Node[]): Node {
    return this.shared(`data ${name} ${component} ${operands.map(({ id }) => id).join()}`, (id) => {
      return { id, inputs: new Set([...inputsOf(operands), DATA_INPUT + name]), type: 'lookup', lookup, operands };
    });
  }

  apply(operation: Operation, ...operands: Node[]): Node {
    const constants = operands.map(constantOf);
    // Constants take the same steps as variables, so that r^3 - x^3 is exactly 0 at x = r.
    const expanded = operation === 'power' && this.expandedPower(operands[0], operands[1]);
    if (expanded) return expanded;
    if (!constants.includes(undefined)) {
      const [a = 0, b = 0, c = 0] = constants;
      return this.constant(OPERATIONS[operation](a, b, c));
    }
    if (operation === 'add' || operation === 'multiply') operands.sort((a, b) => a.id - b.id);
    return (
      this.simplified(operation, operands) ??
      this.shared(`${operation} ${operands.map(({ id }) => id).join()}`, (id) => {
        return { id, inputs: inputsOf(operands), type: 'operation', operation, operands };
      })
    );
  }

  /** 0*a is left as it is, since a may be NaN. */
  private simplified(operation: Operation, [first, second, third]: readonly Node[]): Node | undefined {
    const [a, b] = [constantOf(first), second && constantOf(second)];
    switch (operation) {
      case 'add':
        return a === 0 ? second : b === 0 ? first : undefined;
      case 'subtract':
        return b === 0 ? first : undefined;
      case 'multiply':
        return a === 1 ? second : b === 1 ? first : undefined;
      case 'divide':
        return b === 1 ? first : undefined;
      case 'select':
        return a === undefined ? undefined : a === 0 ? third : Number.isNaN(a) ? first : second;
      default:
        return undefined;
    }
  }

  private expandedPower(base: Node, power: Node): Node | undefined {
    if (constantOf(base) === Math.E) return this.apply('exp', power);
    const exponent = constantOf(power) ?? NaN;
    if (exponent === 0 || !Number.isInteger(2 * exponent) || Math.abs(exponent) > HIGHEST_EXPANDED_POWER) return;
    const raise = (n: number): Node => {
      if (n <= 1) return n === 1 ? base : this.apply('sqrt', base);
      const part = n % 2 === 0 ? n / 2 : n % 1 || 1;
      const factor = raise(part);
      return this.apply('multiply', factor, 2 * part === n ? factor : raise(n - part));
    };
    return exponent > 0 ? raise(exponent) : this.apply('divide', this.constant(1), raise(-exponent));
  }

  private shared(key: string, make: (id: number) => Node): Node {
    const node = this.nodes.get(key) ?? make(this.nodes.size);
    this.nodes.set(key, node);
    return node;
  }
}
