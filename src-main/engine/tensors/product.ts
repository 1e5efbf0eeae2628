/**
 * A product of several tensors that is planned once and then replayed, element after element: the cache of Paz et al.
 * (2012), section 2.3, as an object. Each step is one product of matrices.
 */
import { kernelFor, type Kernel, type Sizes } from './kernels.ts';
import { freeLabels, planOf, type Labels, type Plan, type Strategy } from './plan.ts';
import { Tensor } from './tensor.ts';

interface Operand {
  readonly tensor: Tensor;
  readonly labels: Labels;
}

interface Options {
  readonly strategy?: Strategy;
  readonly kernel?: (sizes: Sizes) => Kernel;
}

/** An operand as a matrix. Unless it lies in memory as one already, or as its transpose, `fill` has to gather it. */
function asMatrix(
  { tensor, labels }: Operand,
  rows: Labels,
  columns: Labels,
): { data: Float64Array; isTransposed: boolean; fill?: () => void } {
  const [straight, across] = [
    [...rows, ...columns],
    [...columns, ...rows],
  ].map((order) => tensor.places(order.map((label) => labels.indexOf(label))));
  const found = [straight, across].findIndex((places) => places.every((place, i) => place === tensor.offset + i));
  if (found >= 0) return { data: tensor.data.subarray(tensor.offset), isTransposed: found === 1 };
  const data = new Float64Array(straight.length);
  const fill = (): void => {
    for (let i = 0; i < data.length; i++) data[i] = tensor.data[straight[i]];
  };
  return { data, isTransposed: false, fill };
}

function extentsOf(operands: readonly Operand[], result: Operand): Map<number, number> {
  const extents = new Map<number, number>();
  const all = [...operands, result];
  for (const { tensor, labels } of all) {
    if (labels.length !== tensor.shape.length || new Set(labels).size < labels.length)
      throw new Error(`the labels (${labels}) do not fit the shape (${tensor.shape})`);
    labels.forEach((label, axis) => {
      if ((extents.get(label) ?? tensor.shape[axis]) !== tensor.shape[axis])
        throw new Error(`the axes with the label ${label} differ in length`);
      if (all.filter((other) => other.labels.includes(label)).length !== 2)
        throw new Error(`the label ${label} is not on exactly two axes`);
      extents.set(label, tensor.shape[axis]);
    });
  }
  return extents;
}

export class Product {
  /** How many products have been planned on this thread. */
  static planned = 0;
  plan?: Plan;
  private recorded: readonly Tensor[] = [];
  private actions: (() => void)[] = [];
  private last: { readonly data: Float64Array; readonly from: Int32Array; readonly to: Int32Array } | undefined;

  /** @param labels for each factor, as in plan.ts */
  constructor(
    private readonly labels: readonly Labels[],
    private readonly options: Options = {},
  ) {}

  /** Adds `scale` times the product to `result`. Every call must be with the tensors of the first, whose entries may change. */
  addTo(result: Tensor, scale: number, ...factors: Tensor[]): void {
    const { data, from, to } = (this.last ??= this.record(result, factors));
    const { recorded } = this;
    let isSame = recorded[factors.length] === result && recorded.length === factors.length + 1;
    for (let i = 0; i < factors.length; i++) isSame &&= factors[i] === recorded[i];
    if (!isSame) throw new Error('a product was replayed with another tensor or view than it was planned for');
    for (const action of this.actions) action();
    for (let i = 0; i < to.length; i++) result.data[to[i]] += scale * data[from[i]];
  }

  private record(result: Tensor, factors: readonly Tensor[]): NonNullable<Product['last']> {
    const { strategy, kernel = kernelFor } = this.options;
    const operands = factors.map((tensor, i): Operand => ({ tensor, labels: this.labels[i] ?? [] }));
    const outer = result.shape.map((_, axis) => axis + 1);
    const extents = extentsOf(operands, { tensor: result, labels: outer });
    const shapeOf = (labels: Labels): number[] => labels.map((label) => extents.get(label) as number);
    this.plan = planOf(this.labels, extents, strategy);
    this.recorded = [...factors, result];
    Product.planned++;
    for (const [first, second] of this.plan.steps) {
      const [a, [b]] = [operands[first], operands.splice(second, 1)];
      const summed = a.labels.filter((label) => b.labels.includes(label));
      const [left, right] = [a, b].map(({ labels }) => labels.filter((label) => !summed.includes(label)));
      const [x, y] = [asMatrix(a, left, summed), asMatrix(b, summed, right)];
      const [rows, inner, columns] = [left, summed, right].map((labels) => shapeOf(labels).reduce((p, q) => p * q, 1));
      const multiply = kernel({ rows, inner, columns, transposed: [x.isTransposed, y.isTransposed] });
      const labels = freeLabels(a.labels, b.labels);
      const tensor = new Tensor(shapeOf(labels));
      this.actions.push(...[x.fill, y.fill].filter((fill) => fill !== undefined), () =>
        multiply(x.data, y.data, tensor.data),
      );
      operands[first] = { tensor, labels };
    }
    const [{ tensor, labels }] = operands;
    return { data: tensor.data, from: tensor.places(outer.map((label) => labels.indexOf(label))), to: result.places() };
  }
}
