/** Products of small matrices. Up to a size they are written out in full, once, when first needed: Paz et al. (2012), 2.4. */

/** c = a b, with c row by row. */
export type Kernel = (a: Float64Array, b: Float64Array, c: Float64Array) => void;

/** a has `rows` by `inner` entries, and b `inner` by `columns`. One that is transposed is stored column by column. */
export interface Sizes {
  readonly rows: number;
  readonly inner: number;
  readonly columns: number;
  readonly transposed: readonly [a: boolean, b: boolean];
}

export const MOST_UNROLLED = 10;

/** The steps in a along a row and the sum, and in b along the sum and a column. */
const stepsOf = ({ rows, inner, columns, transposed: [a, b] }: Sizes): number[] => [
  ...(a ? [1, rows] : [inner, 1]),
  ...(b ? [1, inner] : [columns, 1]),
];

export function generalKernel(sizes: Sizes): Kernel {
  const { rows, inner, columns } = sizes;
  const [ai, ak, bk, bj] = stepsOf(sizes);
  return (a, b, c) => {
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        let sum = 0;
        for (let k = 0; k < inner; k++) sum += a[ai * i + ak * k] * b[bk * k + bj * j];
        c[columns * i + j] = sum;
      }
    }
  };
}

/** The code is made of whole numbers alone. Nothing of a project's text goes into it. */
export function unrolledKernel(sizes: Sizes): Kernel {
  const { rows, inner, columns } = sizes;
  const [ai, ak, bk, bj] = stepsOf(sizes);
  const lines = Array.from({ length: rows * columns }, (_, at) => {
    const [i, j] = [Math.floor(at / columns), at % columns];
    return `c[${at}]=${Array.from({ length: inner }, (_, k) => `a[${ai * i + ak * k}]*b[${bk * k + bj * j}]`).join('+')};`;
  });
  // eslint-disable-next-line no-new-func -- see above
  return new Function('a', 'b', 'c', lines.join('')) as Kernel;
}

const made = new Map<string, Kernel>();

export function kernelFor(sizes: Sizes): Kernel {
  if (Math.max(sizes.rows, sizes.inner, sizes.columns) > MOST_UNROLLED) return generalKernel(sizes);
  const key = JSON.stringify(sizes);
  if (!made.has(key)) made.set(key, unrolledKernel(sizes));
  return made.get(key) as Kernel;
}
