/**
 * Element sizes and the constants of inverse estimates, after Harari and Hughes (1992). Each constant is an extreme ratio
 * of two squared norms over the functions of one element, and so an eigenvalue, (40) to (42).
 */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { ElementValues } from './element-values.ts';
import { referenceElement } from './reference.ts';
import type { Space } from './space.ts';

/** One basis function at a point: its value, its gradient, and its second derivatives row by row. */
export interface Jet {
  readonly value: number;
  readonly gradient: number[];
  readonly hessian: number[][];
}

/** Two linear operators, each giving a list of numbers for a basis function in one of `components` directions. */
export interface Quotient {
  readonly components: number;
  /** How many independent functions `below` takes to zero. */
  readonly nullity: number;
  above(jet: Jet, component: number): number[];
  below(jet: Jet, component: number): number[];
}

const trace = (matrix: number[][]): number => matrix.reduce((sum, row, i) => sum + row[i], 0);

/** (36): the Laplacian against the gradient. */
export const LAPLACIAN: Quotient = {
  components: 1,
  nullity: 1,
  above: ({ hessian }) => [trace(hessian)],
  below: ({ gradient }) => gradient,
};

/** (96): the divergence of the strain against the strain. With Poisson's ratio, (132): a plate's moments against its curvatures. */
export const strainQuotient = (d: number, poisson = 0): Quotient => ({
  components: d,
  nullity: (d * (d + 1)) / 2,
  above: ({ hessian }, c) =>
    hessian[c].map((mixed, i) => (Number(i === c) * trace(hessian)) / 2 + (1 / 2 + poisson / (1 - poisson)) * mixed),
  below: ({ gradient }, c) =>
    gradient.flatMap((_, i) =>
      gradient.map((_, j) => (Number(i === c) * gradient[j] + Number(j === c) * gradient[i]) / 2),
    ),
});

/** (159): k^2 w against the Helmholtz operator. */
export const helmholtzQuotient = (squaredWavenumber: number): Quotient => ({
  ...{ components: 1, nullity: 0, above: ({ value }) => [squaredWavenumber * value] },
  below: ({ value, hessian }) => [trace(hessian) + squaredWavenumber * value],
});

/** (168): the convection along x against the whole operator. */
export const advectionQuotient = (speed: number, diffusion: number): Quotient => ({
  ...{ components: 1, nullity: 1, above: ({ gradient }) => [speed * gradient[0]] },
  below: ({ gradient, hessian }) => [speed * gradient[0] - diffusion * trace(hessian)],
});

/** The least and the greatest of |above w|^2 / |below w|^2 on an element. */
export function extremeRatios(
  space: Space,
  element: number,
  { components, nullity, ...operators }: Quotient,
): number[] {
  const values = new ElementValues(
    { ...space, axisymmetric: false },
    referenceElement(space).table(2 * space.order),
  ).moveTo(element);
  const { dimension: d, size: n } = values;
  const axes = Array.from({ length: d }, (_, i) => i);
  const rows = { above: [] as number[][], below: [] as number[][] };
  for (let q = 0; q < values.count; q++) {
    values.at(q);
    const seconds = axes.map((i) =>
      axes.map((j) => {
        const out = new Float64Array(n);
        values.contractHessians(new Float64Array(d * d).fill(1, d * i + j, d * i + j + 1), out);
        return out;
      }),
    );
    const jets = Array.from(values.basis, (value, k): Jet => {
      return {
        value,
        gradient: axes.map((i) => values.gradients[n * i + k]),
        hessian: seconds.map((row) => row.map((own) => own[k])),
      };
    });
    for (const key of ['above', 'below'] as const) {
      const columns = Array.from({ length: components }, (_, c) => jets.map((jet) => operators[key](jet, c))).flat();
      rows[key].push(...columns[0].map((_, i) => columns.map((column) => Math.sqrt(values.dx[q]) * column[i])));
    }
  }
  const decompose = (factor: Matrix): EigenvalueDecomposition =>
    new EigenvalueDecomposition(factor.transpose().mmul(factor), { assumeSymmetric: true });
  const { realEigenvalues: norms, eigenvectorMatrix } = decompose(new Matrix(rows.below));
  const kept = norms.map((_, i) => i).slice(nullity);
  const orthonormal = eigenvectorMatrix.subMatrixColumn(kept).mulRowVector(kept.map((i) => norms[i] ** -0.5));
  const ratios = decompose(new Matrix(rows.above).mmul(orthonormal)).realEigenvalues;
  return [ratios[0], ratios[ratios.length - 1]];
}

/** The sum of the squares of the gradients of the barycentric coordinates, or of a quadrilateral's coordinates, twice. */
function squaredSlopes(values: ElementValues): number {
  const slope = new Float64Array(values.dimension);
  return values.reference.shape.walls.reduce(
    (sum, _, wall) => (values.slopeFrom(wall, slope), slope.reduce((own, x) => own + x * x, sum)),
    0,
  );
}

/**
 * The size at which C does not depend on the shape of a quadratic element: its length in 1D, (80) on a triangle and (94) on
 * a rectangle. On a thin element it is about the width. `values` must be at a point.
 */
export const laplacianSize = (values: ElementValues): number =>
  Math.sqrt((2 * values.dimension) / squaredSlopes(values));

/** lambda = C / h^2 of the Laplacian. For a quadratic simplex it is (d + 1)(d + 2) times that sum of squares. */
export function inverseEstimate(space: Space, element: number): number {
  const d = space.mesh.dimension;
  if (space.order === 1) return 0;
  if (space.order > 2 || space.shape === 'quadrilateral') return extremeRatios(space, element, LAPLACIAN)[1];
  const values = new ElementValues(space, referenceElement(space).table(1)).moveTo(element);
  values.at(0);
  return (d + 1) * (d + 2) * squaredSlopes(values);
}

/** (111), and with Poisson's ratio (146): the size of a triangle for the strain. @param corners as x and y in turn */
export function strainSize(corners: ArrayLike<number>, poisson = 0): number {
  const [ax, ay, bx, by, cx, cy] = Array.from(corners);
  const area = ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
  const spread =
    (Math.hypot(bx - ax, by - ay) ** 2 + Math.hypot(cx - bx, cy - by) ** 2 + Math.hypot(ax - cx, ay - cy) ** 2) / 3;
  const root = Math.sqrt(Math.max(spread ** 2 - (16 * area ** 2) / 3, 0));
  const above = (8 * (7 - 2 * poisson + 7 * poisson ** 2) * area ** 2) / 3;
  return Math.sqrt(above / ((3 - 2 * poisson + 3 * poisson ** 2) * spread + (1 + poisson) ** 2 * root));
}

/** The C of |w|^2 <= C |grad w|^2, for w that vanishes on the boundary of a domain inside a box (11) or a ball (28). */
export const poincareInBox = (sides: readonly number[]): number =>
  Math.min(Math.min(...sides) ** 2, Math.max(...sides) ** 2 / sides.length) / 2;
export const poincareInBall = (radius: number, dimension: number): number => radius ** 2 / (2 * dimension);
