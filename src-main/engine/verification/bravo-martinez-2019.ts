/** Galerkin, SU, SUPG and GLS on 11 nodes. */
import type { Cycle } from '../../../src-shared/results.ts';
import { endUpwinding } from '../physics/transport/methods/classical.ts';
import { upwinding } from '../physics/transport/methods/time-scales.ts';
import { agreeing, atMost, near, runProject, worst, type Benchmark } from './checks.ts';
import { ends, nodalErrors, nodesOf, onGrid, valueAt } from './grids.ts';

const SOURCE = '10*exp(-5*x) - 4*exp(-x)';

const solve = (method: string, order: number, physics: object = {}, boundaries = ends(0, 1)): Promise<Cycle> =>
  runProject({
    ...onGrid([10 / order]),
    physics: { type: 'transport', velocity: [1], diffusion: 0.01, ...physics },
    boundaries,
    discretization: { method, order, tau: 'optimal' },
  });

export const bravoMartinez2019: Benchmark = async function* () {
  const { u } = (await solve('galerkin', 1)).fields;
  yield { check: 'Galerkin at Pe = 5: u(0.9)', computed: u[9], ...near(-0.696079, 1e-6) };
  yield {
    check: 'Galerkin at Pe = 5: ratio of successive differences',
    computed: (u[6] - u[5]) / (u[5] - u[4]),
    ...near(-1.5, 1e-9),
  };

  for (const [method, order] of [
    ['su', 1],
    ['supg', 1],
    ['gls', 1],
    ['su', 2],
    ['supg', 2],
  ] as const) {
    const errors: number[] = [];
    for (const diffusion of [0.5, 1, 2, 5].map((peclet) => 0.05 / peclet)) {
      errors.push(
        ...nodalErrors(
          await solve(method, order, { diffusion }),
          (x) => Math.expm1(x / diffusion) / Math.expm1(1 / diffusion),
        ),
      );
    }
    yield {
      check: `P${order} ${method}: largest nodal error, Pe from 0.5 to 5`,
      computed: worst(errors),
      ...atMost(1e-10),
    };
  }

  for (const [method, order, ...expected] of [
    ['galerkin', 1, -0.092126, -1.647004],
    ['su', 1, -0.053076, -0.702436],
    ['supg', 1, 0.175972, -0.481503],
    ['gls', 1, 0.175972, -0.481503],
    ['galerkin', 2, -0.096378, -1.175849],
    ['su', 2, -0.066633, -0.71245],
    ['supg', 2, 0.184821, -0.472047],
    ['gls', 2, 0.184939, -0.508806],
  ] as const) {
    const cycle = await solve(method, order, { source: SOURCE });
    yield agreeing(
      `P${order} ${method}, variable source: u(0.5) and u(0.9)`,
      [0.5, 0.9].map((x) => valueAt(cycle, [x])),
      expected,
      5e-4,
    );
  }

  for (const [method, expected] of Object.entries({
    galerkin: 0.072199,
    su: 0.056871,
    supg: 0.048565,
    gls: 0.058647,
  })) {
    const computed = valueAt(await solve(method, 1, { reaction: 20, source: 1 }, ends(0, 0)), [0.9]);
    yield { check: `${method} with reaction: u(0.9)`, computed, ...near(expected, 2e-6) };
  }

  const peclets = [0.1, 0.5, 1, 2, 5, 50];
  yield agreeing(
    'Upwinding of the middle node',
    peclets.map(upwinding),
    [0.033311, 0.163953, 0.313035, 0.537315, 0.800091, 0.98],
    1e-6,
  );
  yield agreeing(
    'Upwinding of the end nodes, SU',
    peclets.map((p) => endUpwinding('su', p)),
    [-0.068377, -0.642681, 5.071473, 1.659976, 1.800363, 1.98],
    1e-6,
  );
  yield agreeing(
    'Upwinding of the end nodes, SUPG',
    peclets.map((p) => endUpwinding('supg', p)),
    [0.033344, 0.167373, 0.332005, 0.618473, 1.125112, 1.867925],
    1e-6,
  );

  const [extremes, gaps]: number[][] = [[], []];
  for (const method of ['su', 'supg', 'gls']) {
    for (const physics of [
      { velocity: [0] },
      ...[1e-8, 0.881374, 1e6].map((peclet) => ({ diffusion: 0.05 / peclet })),
    ]) {
      extremes.push(...(await solve(method, 2, physics)).fields.u);
    }
    const mirrored = await solve(
      method,
      2,
      { velocity: [-1], source: SOURCE.replaceAll('*x', '*(1 - x)').replace('(-x)', '(x - 1)') },
      ends(1, 0),
    );
    const plain = await solve(method, 2, { source: SOURCE });
    gaps.push(...nodesOf(plain).map(([x]) => valueAt(plain, [x]) - valueAt(mirrored, [1 - x])));
  }
  yield {
    check: 'Values that are not finite, at Pe = 0, 1e-8, 0.881374 and 1e6',
    computed: extremes.filter((value) => !Number.isFinite(value)).length,
    ...atMost(0),
  };
  yield { check: 'Difference from the mirrored problem', computed: worst(gaps), ...atMost(1e-12) };
};
