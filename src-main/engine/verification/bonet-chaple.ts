/** The alpha- and beta-algorithms on graded intervals. An error is the Euclidean norm over the inner nodes. */
import type { RootFinder } from '../../../src-shared/project/methods.ts';
import type { Model } from '../model.ts';
import { asymmetry, upwindingOn } from '../physics/transport/methods/algebraic.ts';
import { upwindRoots } from '../physics/transport/methods/upwind-roots.ts';
import { spaceOn } from '../solving/method.ts';
import { agreeing, atMost, between, modelOf, near, runModel, within, type Benchmark } from './checks.ts';
import { ends, nodalErrors, onGrid } from './grids.ts';

const FINDERS: RootFinder[] = [
  'newton',
  'newton-scaled',
  'secant',
  'secant-scaled',
  'bisection',
  'bisection-secant',
  'bisection-secant-scaled',
];

/** On mesh (62), from a to a + 1. */
const graded = (
  cells: number,
  a: number,
  p: number,
  physics: object,
  boundaries: object[],
  settings: object = {},
): Promise<Model> =>
  modelOf({
    ...onGrid([cells], { map: [`(${(a + 1) ** p - a ** p}*x + ${a ** p})^(1/${p})`] }),
    ...{ physics: { type: 'transport', ...physics }, boundaries, discretization: { method: 'algebraic', ...settings } },
  });

const errorOf = (model: Model, exact: (x: number) => number): number =>
  Math.hypot(...nodalErrors(runModel(model), exact).slice(1, -1));
const radiusOf = (model: Model): number =>
  asymmetry(upwindingOn(spaceOn(model, model.domain.mesh), model.problem, model.discretization));

async function third(cells: number, p: number, k: number, settings: object): Promise<number> {
  const model = await graded(cells, 1, p, { velocity: ['60/x'], diffusion: k, source: 'x^2' }, ends(1, 0), settings);
  const smooth = (x: number): number => (x ** 4 - 1) / (240 - 12 * k) + 1;
  return errorOf(model, (x) => smooth(x) - smooth(2) * (x / 2) ** (60 / k + 1));
}

export const bonetChaple: Benchmark = async function* () {
  for (const [peclet, alpha] of [
    [5, 0.8],
    [1e4, 0.9999],
  ]) {
    const histories = FINDERS.map((finder) => upwindRoots(peclet, finder));
    yield agreeing(
      `alpha at Pe = ${peclet}, by seven root finders`,
      histories.map((own) => own[own.length - 1]),
      FINDERS.map(() => alpha),
      1e-6,
    );
    yield {
      check: `Root finders with a history at Pe = ${peclet}`,
      computed: histories.filter(({ length }) => length > 2).length,
      ...near(7, 0),
    };
  }
  const first = (cells: number, settings?: object): Promise<Model> =>
    graded(cells, 0, 1, { velocity: [1], diffusion: 1 / 90 }, ends(0, 1), settings);
  const layer = (x: number): number => Math.expm1(90 * x) / Math.expm1(90);
  yield {
    check: 'Example 1: error at Pe = 5',
    computed: errorOf(await first(9, { rootFinder: 'newton' }), layer),
    ...within(4.54e-5, 0.001),
  };
  yield {
    check: 'Example 1: error with the optimal upwinding',
    computed: errorOf(await first(9, { method: 'supg', tau: 'optimal' }), layer),
    ...atMost(1e-12),
  };
  yield agreeing(
    'Spectral radius on 7 and 16 equal elements',
    [radiusOf(await first(7)), radiusOf(await first(16))],
    [2.0765, 5.027],
    0.001,
    true,
  );

  const second = (settings?: object): Promise<Model> =>
    graded(7, 0, 9, { velocity: [200], diffusion: 1, source: 'x^2' }, ends(0, 0), settings);
  const cubic = (x: number): number => x ** 3 / 600 + x ** 2 / 200 ** 2 + (2 * x) / 200 ** 3;
  const exact = (x: number): number => cubic(x) - cubic(1) * Math.exp(200 * (x - 1));
  const symmetrised = await second({ symmetry: 1e-3, rootFinder: 'secant' });
  yield { check: 'Example 2: spectral radius', computed: radiusOf(symmetrised), ...between(0.99e-3, 1e-3) };
  yield { check: 'Example 2: error', computed: errorOf(symmetrised, exact), ...within(5.56e-5, 0.03) };
  yield {
    check: 'Example 2: error without beta',
    computed: errorOf(await second(), exact),
    ...within(5.452e-4, 0.001),
  };

  const searched = await Promise.all(
    [1, 4, 9].map((p) => third(7, p, 1e-10, { symmetry: 1e-8, rootFinder: 'secant' })),
  );
  yield agreeing('Example 3: errors at p = 1, 4, 9', searched, [2.6069e-4, 9.3058e-4, 5.2462e-3], 0.001, true);
  const direct = await Promise.all([16, 128].map((cells) => third(cells, 9, 1e-8, { symmetry: 1e-7 })));
  yield agreeing('Example 3: errors with the direct beta', direct, [3.6656e-3, 7.2861e-4], 0.001, true);
};
