/** GMRES, the spectrum and the field of values of assembled matrices. */
import { closedForm } from '../algebra/convergence-factor.ts';
import { fieldOfValues } from '../algebra/field-of-values.ts';
import { residualHistory } from '../algebra/history.ts';
import { denseOf, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import { diagnose } from '../analysis/solver-diagnostics.ts';
import { freeSystem } from '../analysis/subject.ts';
import { upwinding } from '../physics/transport/methods/time-scales.ts';
import { equationsOn } from '../solving/method.ts';
import { agreeing, atMost, between, modelOf, near, within, worst, type Benchmark } from './checks.ts';
import { held, onGrid } from './grids.ts';

/** At the cell Peclet number alpha, and scaled as in the paper. */
async function matrixOf(cells: number, direction: number[], alpha: number, method = 'supg'): Promise<SparseMatrix> {
  const model = await modelOf({
    ...onGrid(direction.map(() => cells)),
    physics: { type: 'transport', diffusion: 1, velocity: direction.map((own) => 2 * alpha * cells * own) },
    ...{ boundaries: [held('*', 0)], discretization: { method, tau: 'optimal' } },
  });
  const equations = equationsOn(model, model.domain.mesh);
  const { matrix } = freeSystem(equations, { u: equations.fixed(0).fill(0), time: 0 });
  const scale = (1 + (method === 'supg' ? alpha * upwinding(alpha) : 0)) * cells ** (2 - direction.length);
  return { ...matrix, values: matrix.values.map((entry) => entry / scale) };
}

const historyOf = (matrix: SparseMatrix, most: number): number[] =>
  residualHistory(matrix, new Float64Array(matrix.size).fill(1), 1e-6, most);

/** The entries of the paper's Kronecker form, with x running fastest. */
function kronecker(n: number, [cos, sin]: number[], alpha: number): Float64Array {
  const [xi, q] = [upwinding(alpha), Math.tanh(alpha)];
  const [M, K, C] = [
    [1 / 6, 4 / 6, 1 / 6],
    [-1, 2, -1],
    [-1, 0, 1],
  ];
  const along = (share: number, k: number): number =>
    ((1 + alpha * xi * share ** 2) / (1 + alpha * xi)) * K[k] + q * share * C[k];
  return new Float64Array(n ** 4).map((_, at) => {
    const [row, column] = [Math.floor(at / n ** 2), at % n ** 2];
    const [i, j] = [(column % n) - (row % n) + 1, Math.floor(column / n) - Math.floor(row / n) + 1];
    if (Math.abs(i - 1) > 1 || Math.abs(j - 1) > 1) return 0;
    return M[j] * along(cos, i) + along(sin, j) * M[i] - ((xi * q) / 2) * sin * cos * C[i] * C[j];
  });
}

export const ernst2000: Benchmark = async function* () {
  const table = {
    galerkin: [0.9992, 0.9999, 1, 1, 0.9038, 0, 0.5773, 0.8819],
    supg: [0.9992, 0.9999, 0.9999, 0.9999, 0.9041, 0.3678, 0.1353, 3.354e-4],
  };
  for (const [method, expected] of Object.entries(table)) {
    const forms = await Promise.all(
      [0.1, 1, 2, 8].map(async (alpha) => closedForm(await matrixOf(256, [1], alpha, method))),
    );
    const computed = (['ofField', 'ofSpectrum'] as const).flatMap((key) => forms.map((own) => own?.[key] ?? NaN));
    yield agreeing(`Table 4.1, ${method}`, computed, expected, 1e-4);
    if (method === 'supg') yield { check: 'Table 4.1, last entry', computed: computed[7], ...near(3.354e-4, 1e-7) };
  }

  const axis = 2 * Math.cos(Math.PI / 33);
  const radii = fieldOfValues(await matrixOf(33, [1], 2)).map(
    ([x, y]) => Math.hypot((x - 2) / axis, y / axis / Math.tanh(2)) - 1,
  );
  yield { check: 'Distance of the field of values from its ellipse', computed: worst(radii), ...atMost(1e-8) };

  const history = historyOf(await matrixOf(256, [1], 8), 200);
  yield agreeing(
    '1D: residuals at steps 50, 100, 200',
    [50, 100, 200].map((step) => history[step]),
    [0.89662, 0.77964, 0.46442],
    1e-4,
  );

  for (const [degrees, leftmost, steps, ...factors] of [
    [0, 7.2096e-3, 70],
    [22.5, 8.2472e-3, 62, 0.631, 0.995],
    [45, 5.9416e-3, 59, 0.658, 0.997],
  ]) {
    const direction = [Math.cos, Math.sin].map((own) => own((degrees * Math.PI) / 180));
    const matrix = await matrixOf(32, direction, 1000);
    const [name, dense, residuals] = [`2D at ${degrees} degrees`, denseOf(matrix), historyOf(matrix, 100)];
    yield {
      check: `${name}: difference from the paper's matrix`,
      computed: worst(kronecker(31, direction, 1000).map((entry, at) => entry - dense[at])),
      ...atMost(1e-12),
    };
    const found = factors.length > 0 ? diagnose(matrix) : undefined;
    if (found)
      yield agreeing(
        `${name}: factors of the spectrum and the field of values`,
        [found.ofSpectrum ?? NaN, found.ofField],
        factors,
        0.002,
      );
    yield {
      check: `${name}: leftmost point of the field of values`,
      computed: Math.min(...(found?.field ?? fieldOfValues(matrix, 1)).map(([x]) => x)),
      ...within(leftmost, 0.001),
    };
    yield { check: `${name}: steps to 1e-6`, computed: residuals.length - 1, ...near(steps, 1) };
    if (degrees === 45) yield { check: `${name}: residual at step 30`, computed: residuals[30], ...between(0.1, 1) };
  }
};
