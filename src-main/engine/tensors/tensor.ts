/** Small dense tensors of any rank, for the inside of an element loop, after Paz et al. (2012). Indices count from 0. */

/** The steps of a row-major layout. */
const stridesOf = (shape: readonly number[]): number[] =>
  shape.map((_, axis) => shape.slice(axis + 1).reduce((a, b) => a * b, 1));

export class Tensor {
  /** A view of `data`, which it shares. */
  constructor(
    readonly shape: readonly number[],
    readonly data: Float64Array = new Float64Array(shape.reduce((a, b) => a * b, 1)),
    readonly strides: readonly number[] = stridesOf(shape),
    readonly offset = 0,
  ) {}

  /** The view in which one index is fixed. */
  at(axis: number, index: number): Tensor {
    if (!(index >= 0 && index < this.shape[axis]))
      throw new RangeError(`axis ${axis} of (${this.shape}) has no index ${index}`);
    const without = (list: readonly number[]): number[] => list.filter((_, own) => own !== axis);
    return new Tensor(without(this.shape), this.data, without(this.strides), this.offset + index * this.strides[axis]);
  }

  /** Where in `data` each entry lies, when the axes are run through in this order, the last fastest. */
  places(axes: readonly number[] = [...this.shape.keys()]): Int32Array {
    return Int32Array.from(
      axes.reduce(
        (places, axis) =>
          places.flatMap((place) => Array.from({ length: this.shape[axis] }, (_, i) => place + i * this.strides[axis])),
        [this.offset],
      ),
    );
  }
}
