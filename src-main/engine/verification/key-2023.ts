/** The streamline and the directional GSC method of Key et al. (2023). */
import { EigenvalueDecomposition, inverse, Matrix, CholeskyDecomposition } from 'ml-matrix';
import type { Cycle } from '../../../src-shared/results.ts';
import { denseOf } from '../algebra/sparse-matrix.ts';
import { freeSystem } from '../analysis/subject.ts';
import { approximateParameters, exactParameters } from '../physics/transport/methods/gsc.ts';
import { upwinding } from '../physics/transport/methods/time-scales.ts';
import { equationsOn } from '../solving/method.ts';
import {
  agreeing,
  atMost,
  modelOf,
  near,
  runProject,
  scalarOutput,
  trueError,
  within,
  worst,
  type Benchmark,
} from './checks.ts';
import { ends, held, nodalErrors, onGrid, valueAt } from './grids.ts';

const DIRECTION = [Math.sqrt(0.75), 0.5];

function layer(a: number, reaction: number, cells: number, discretization: object): Promise<Cycle> {
  const s = Math.sqrt(a * a + 4 * reaction) / 2;
  return runProject({
    ...onGrid([cells]),
    ...{ physics: { type: 'transport', velocity: [a], diffusion: 1, reaction }, boundaries: ends(0, 1) },
    ...{
      discretization: { method: 'gsc', ...discretization },
      exact: `exp(${-a / 2}*(1 - x))*sinh(${s}*x)/sinh(${s})`,
    },
  });
}

/** The least and the greatest value. The order of the conditions gives the corners the paper's values. */
async function skew(method: string, speed: number, reaction: number, order = 1): Promise<number[]> {
  const cycle = await runProject({
    ...onGrid([25 - order, 25 - order]),
    physics: { type: 'transport', velocity: DIRECTION.map((own) => -speed * own), diffusion: 1, reaction },
    boundaries: [held('*', 0), held('xmax', 1), held('ymin', 1), ...(reaction > 0 ? [] : [held('xmin', 0)])],
    discretization: { method, order, basis: 'spline' },
    outputs: ['minimum', 'maximum'].map((type) => ({ name: type, type })),
  });
  return ['minimum', 'maximum'].map((name) => scalarOutput(cycle, name));
}

async function matrixOf(physics: object, method: string): Promise<Matrix> {
  const model = await modelOf({
    ...onGrid([8, 8]),
    physics: { type: 'transport', ...physics },
    boundaries: [held('*', 0)],
    discretization: { method, exactParameters: true },
  });
  const equations = equationsOn(model, model.domain.mesh);
  const { matrix } = freeSystem(equations, { u: new Float64Array(81), time: 0 });
  return Matrix.from1DArray(matrix.size, matrix.size, denseOf(matrix));
}

/** (37), with the parameters (20). The Gram matrix of its norm is that of a diffusion. */
async function infSup(method: string, diffusion: number): Promise<number> {
  const tauOf = (speed: number): number => upwinding(speed / (16 * diffusion)) / (16 * speed);
  const [a, tau, b] = [DIRECTION, tauOf(1), DIRECTION.map((own) => own * tauOf(own))];
  const tensor = [0, 1].map((i) =>
    [0, 1].map((j) => diffusion * Number(i === j) + tau * a[i] * a[j] + (b[i] * b[j]) / tau),
  );
  const gram = await matrixOf({ diffusion: tensor }, 'galerkin');
  const root = inverse(new CholeskyDecomposition(Matrix.add(gram, gram.transpose()).div(2)).lowerTriangularMatrix);
  const scaled = root.mmul(await matrixOf({ diffusion, velocity: a }, method)).mmul(root.transpose());
  return Math.sqrt(
    new EigenvalueDecomposition(scaled.transpose().mmul(scaled), { assumeSymmetric: true }).realEigenvalues[0],
  );
}

export const key2023: Benchmark = async function* () {
  const numbers = [100 / 24, 1, 7500 / 576] as const;
  yield agreeing(
    'zeta and chi, exact and approximate',
    [...exactParameters(...numbers), ...approximateParameters(...numbers)],
    [0.17971085, 0.10471304, 0.16378247, 0.08327638],
    1e-8,
  );
  yield agreeing('zeta and chi at Pe = Da = 1e4', exactParameters(1e4, 1, 1e4), [0.41793123, 0.03966982], 1e-7);

  const exact = { exactParameters: true };
  for (const [a, r] of [
    [100, 0],
    [0, 7500],
    [100, 7500],
  ]) {
    const s = Math.sqrt(a * a + 4 * r) / 2;
    const errors = nodalErrors(
      await layer(a, r, 24, exact),
      (x) => (Math.exp((-a * (1 - x)) / 2) * Math.sinh(s * x)) / Math.sinh(s),
    );
    yield { check: `Nodal error with exact parameters, a = ${a}, r = ${r}`, computed: worst(errors), ...atMost(1e-12) };
  }
  const last = await Promise.all(
    [exact, {}, { method: 'galerkin' }].map(async (own) => valueAt(await layer(100, 7500, 24, own), [23 / 24])),
  );
  yield agreeing('u(23/24): exact, approximate, Galerkin', last, [0.00193045, -0.0294795, -0.297071], 1e-6);

  for (const [name, settings, rate, error] of [
    ['exact', exact, 2, 9.751e-5],
    ['approximate', {}, 3.05, 2.513e-6],
  ] as const) {
    for (const [basis, counts] of Object.entries({ lagrange: [192, 384], spline: [383, 767] })) {
      const [coarse, fine] = (
        await Promise.all(counts.map((cells) => layer(100, 7500, cells, { ...settings, order: 2, basis })))
      ).map(trueError);
      yield {
        check: `Order 2, ${basis}, ${name} parameters: L2 rate`,
        computed: Math.log2(coarse / fine),
        ...near(rate, 0.1),
      };
      if (basis === 'spline')
        yield { check: `Order 2, spline, ${name} parameters: L2 error`, computed: fine, ...within(error, 0.02) };
    }
  }

  const both = (speed: number, reaction: number): Promise<number[][]> =>
    Promise.all(['gsc', 'directional-gsc'].map((method) => skew(method, speed, reaction)));
  yield agreeing(
    'Skew flow, bilinear: maxima, streamline and directional',
    (await both(1000, 0)).map(([, most]) => most),
    [1.126, 1.062],
    0.001,
  );
  yield agreeing(
    'Skew flow with reaction: minima, streamline and directional',
    (await both(1000, 7500)).map(([least]) => least),
    [-0.2885, -0.0691],
    1e-4,
  );
  yield { check: 'Reaction alone: minimum', computed: (await skew('gsc', 0, 7500))[0], ...near(-0.01395, 1e-4) };
  yield {
    check: 'Cubic splines, streamline, with reaction: minimum',
    computed: (await skew('gsc', 1000, 7500, 3))[0],
    ...within(-0.02618, 0.02),
  };
  yield {
    check: 'Cubic splines, directional: minimum',
    computed: (await skew('directional-gsc', 1000, 0, 3))[0],
    ...within(-0.02112, 0.02),
  };

  const constants = (diffusion: number): Promise<number[]> =>
    Promise.all(['directional-gsc', 'gsc', 'galerkin'].map((method) => infSup(method, diffusion)));
  yield agreeing(
    'Inf-sup at Pe = 1e3: directional, streamline, Galerkin',
    await constants(1e-3),
    [0.405, 0.2272, 0.01085],
    0.01,
    true,
  );
  const sharp = await constants(1e-6);
  yield agreeing('Inf-sup at Pe = 1e6: directional, streamline', sharp.slice(0, 2), [0.3855, 0.2104], 0.01, true);
  yield { check: 'Inf-sup at Pe = 1e6: Galerkin', computed: sharp[2], ...near(1e-5, 5e-6) };
};
