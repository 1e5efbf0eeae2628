/** A square matrix in compressed rows. Columns ascend within a row, and the pattern is symmetric with a full diagonal. */
export interface SparseMatrix {
  readonly size: number;
  /** Row `i` occupies `rowStart[i] .. rowStart[i + 1]` of `columns` and `values`. */
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export function transposeOf(matrix: SparseMatrix): SparseMatrix {
  const { size, rowStart, columns } = matrix;
  const next = rowStart.slice(0, size);
  const values = new Float64Array(matrix.values.length);
  for (let at = 0; at < rowStart[size]; at++) values[next[columns[at]]++] = matrix.values[at];
  return { ...matrix, values };
}

export function multiply({ size, rowStart, columns, values }: SparseMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let at = rowStart[i]; at < rowStart[i + 1]; at++) sum += values[at] * x[columns[at]];
    y[i] = sum;
  }
  return y;
}

/** Row by row. */
export function denseOf({ size, rowStart, columns, values }: SparseMatrix): Float64Array {
  const dense = new Float64Array(size * size);
  for (let row = 0; row < size; row++)
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) dense[size * row + columns[at]] = values[at];
  return dense;
}
