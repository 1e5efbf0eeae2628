/** The constants of inverse estimates, each from the eigenproblem of one element. */
import type { CellShape } from '../../../src-shared/mesh.ts';
import { ElementValues } from '../elements/element-values.ts';
import {
  advectionQuotient,
  extremeRatios,
  helmholtzQuotient,
  inverseEstimate,
  LAPLACIAN,
  laplacianSize,
} from '../elements/inverse-estimates.ts';
import {
  poincareInBall,
  poincareInBox,
  strainQuotient,
  strainSize,
  type Quotient,
} from '../elements/inverse-estimates.ts';
import { straightSpace, type Space } from '../elements/space.ts';
import { agreeing, near, within, type Benchmark } from './checks.ts';

function element(shape: CellShape, order: number, corners: number[]): Space {
  const dimension = ({ line: 1, triangle: 2, quadrilateral: 2, tetrahedron: 3 } as const)[shape];
  const cells = Int32Array.from(shape === 'quadrilateral' ? [0, 1, 2, 0, 2, 3] : [0, 1, 2, 3].slice(0, dimension + 1));
  const none = new Int32Array();
  const mesh = {
    dimension,
    coordinates: Float64Array.from(corners),
    cells,
    cellLabels: new Int32Array(cells.length / (dimension + 1)),
    facets: none,
    facetLabels: none,
  };
  return straightSpace(mesh, shape, order);
}

const line = (order: number): Space => element('line', order, [0, 1]);
const triangle = (order: number, corners = [0, 0, 1, 0, 0, 1]): Space => element('triangle', order, corners);
const rectangle = (order: number, width = 1): Space =>
  element('quadrilateral', order, [0, 0, width, 0, width, 1, 0, 1]);
const lambda = (space: Space, quotient: Quotient = LAPLACIAN): number => extremeRatios(space, 0, quotient)[1];

function sizeOf(space: Space): number {
  const values = new ElementValues(space).moveTo(0);
  values.at(0);
  return laplacianSize(values);
}

const STRAIN = strainQuotient(2);
const [NU, RIGHT] = [0.3, [0, 0, 1, 0, 0, 1]];
const PLATE = strainQuotient(2, NU);

export const harariHughes1992: Benchmark = async function* () {
  const relative = (
    check: string,
    computed: number[],
    expected: number[],
    share: number,
  ): ReturnType<typeof agreeing> => agreeing(check, computed, expected, share, true);
  yield relative(
    'C on lines of order 2, 3, 4',
    [2, 3, 4].map((order) => lambda(line(order))),
    [12, 60, 170.124902],
    1e-7,
  );
  yield relative(
    'C on triangles of order 2, 3, 4',
    [lambda(triangle(2)) * sizeOf(triangle(2)) ** 2, lambda(triangle(3)), lambda(triangle(4))],
    [48, 149.080665, 410.057475],
    1e-7,
  );
  yield relative(
    'C on squares of order 2, 3, 4',
    [2, 3, 4].map((order) => lambda(rectangle(order))),
    [24, 113.194142, 309.61035],
    1e-7,
  );
  const elastic = [
    lambda(triangle(2), STRAIN) * strainSize(RIGHT) ** 2,
    ...[triangle(3), rectangle(1), rectangle(2)].map((own) => lambda(own, STRAIN)),
  ];
  yield relative('C of elasticity on P2, P3, Q1, Q2', elastic, [42, 158.102751, 2, 24.545455], 1e-7);

  const skew = [0, 0, 2, 0.3, 0.7, 0.5];
  const moved = [2, 4, 0].flatMap((at) => [
    5 + 0.6 * skew[at] - 0.8 * skew[at + 1],
    0.8 * skew[at] + 0.6 * skew[at + 1] - 3,
  ]);
  const ratios = (corners: number[]): number[] =>
    [LAPLACIAN, STRAIN, PLATE].map((quotient) => lambda(triangle(2, corners), quotient));
  const sizes = (corners: number[]): number[] => [
    sizeOf(triangle(2, corners)),
    strainSize(corners),
    strainSize(corners, NU),
  ];
  yield agreeing(
    'A skew P2 triangle: lambda and h of three operators',
    [...ratios(skew), ...sizes(skew)],
    [126.133632, 123.258672, 270.667299, 0.616886, 0.583735, 0.563946],
    1e-6,
  );
  const constants = [48, 42, (6 * (7 - 2 * NU + 7 * NU ** 2)) / (1 - NU) ** 2];
  const closed = [skew, moved].flatMap((corners) => sizes(corners).map((h, i) => constants[i] / h ** 2));
  yield relative(
    'Eigenproblem against closed form, also moved and renumbered',
    [skew, moved].flatMap(ratios),
    closed,
    1e-8,
  );

  yield relative(
    'Sizes of a thin triangle',
    sizes([0, 0, 1, 0, 0, 0.001]).slice(0, 2),
    [1.414213e-3, 1.322875e-3],
    1e-6,
  );
  yield relative(
    'lambda on a 2 x 1 rectangle',
    [lambda(rectangle(2, 2)), lambda(rectangle(1, 2), STRAIN), lambda(rectangle(2, 2), STRAIN)],
    [15, 1, 15.833495],
    1e-6,
  );

  yield {
    check: 'lambda on the unit P2 tetrahedron',
    computed: lambda(element('tetrahedron', 2, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1])),
    ...within(120, 1e-8),
  };
  const any = element('tetrahedron', 2, [0.1, 0, 0.2, 1.7, 0.3, 0, 0.4, 0.6, 0.1, 0.9, 0.2, 0.8]);
  yield {
    check: 'lambda on a skew tetrahedron, against the closed form',
    computed: lambda(any),
    ...within(inverseEstimate(any, 0), 1e-8),
  };

  const [least, most] = extremeRatios(rectangle(2), 0, helmholtzQuotient(25));
  yield relative(
    'Helmholtz bounds at (kh)^2 = 25',
    [...[line(2), triangle(2)].map((own) => lambda(own, helmholtzQuotient(25))), most, 1 / least],
    [2.794103, 9.963635, 12.304722, 5.126522],
    1e-6,
  );
  yield {
    check: 'Advection bound of a P2 line',
    computed: lambda(line(2), advectionQuotient(2, 1)),
    ...within(4.791288, 1e-6),
  };

  const bounds = [poincareInBox([1, 1]), poincareInBall(1, 2), poincareInBall(1, 3)];
  yield agreeing('Poincare constants of the square, the disc and the ball', bounds, [0.25, 0.25, 1 / 6], 1e-12);
  yield {
    check: 'Poincare constants above the sharp ones',
    computed: bounds.filter((own, i) => own > [0.05066, 0.17292, 0.10132][i]).length,
    ...near(3, 0),
  };
};
