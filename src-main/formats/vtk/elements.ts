/** The cell types of VTK for Lagrange elements. Up to order 2 they are the classic ones, which every reader knows. */
import type { CellShape, Elements } from '../../../src-shared/mesh.ts';

/** For order 1, for order 2, and for any order. */
const TYPES: Readonly<Record<CellShape, readonly number[]>> = {
  line: [3, 21, 68],
  triangle: [5, 22, 69],
  quadrilateral: [9, 28, 70],
  tetrahedron: [10, 24, 71],
};

export const cellTypeOf = ({ shape, order }: Elements): number => TYPES[shape][Math.min(order, 3) - 1];
