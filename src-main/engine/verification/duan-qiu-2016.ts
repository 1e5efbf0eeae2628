/** Example 1 of Duan and Qiu (2016), and the smearing of their time steps. */
import { multiply } from '../algebra/sparse-matrix.ts';
import { dot } from '../elements/dense.ts';
import { ElementValues } from '../elements/element-values.ts';
import { shortestTable } from '../elements/reference.ts';
import { elementCount, type Space } from '../elements/space.ts';
import { duanQiuParameters } from '../physics/transport/methods/duan-qiu.ts';
import { equationsOn } from '../solving/method.ts';
import {
  agreeing,
  fittedSlope,
  modelOf,
  near,
  runModel,
  runProject,
  seeded,
  within,
  type Benchmark,
} from './checks.ts';
import { ends, held, nodesOf, onGrid } from './grids.ts';

const FLOW = [0.5, Math.sqrt(0.75)];
const CASES = [
  [0.1, 1],
  [0.01, 1],
  [0.01, 100],
];
const LENGTH = Math.sqrt(4 / 3) / 32;

const factor = (t: string, c: number): string =>
  `(${t}^2/(2*${c}) + k*${t}/${c}^2 + (1/(2*${c}) + k/${c}^2)*(exp(-${c}/k) - exp(-${c}*(1 - ${t})/k))/(1 - exp(-${c}/k)))`;

/** That factor and its derivative. */
function profile(t: number, c: number, k: number): number[] {
  const [share, layer] = [(1 / (2 * c) + k / c ** 2) / -Math.expm1(-c / k), Math.exp((-c * (1 - t)) / k)];
  return [
    t ** 2 / (2 * c) + (k * t) / c ** 2 + share * (Math.exp(-c / k) - layer),
    t / c + k / c ** 2 - (share * layer * c) / k,
  ];
}

const example = ([k, reaction]: number[], cells: number, settings: object): object => ({
  ...onGrid([cells, cells], { shape: 'triangle' }),
  parameters: { k },
  definitions: { F: factor('x', FLOW[0]), G: factor('y', FLOW[1]) },
  physics: { type: 'transport', diffusion: 'k', velocity: FLOW, reaction, source: `x*G + y*F + ${reaction}*F*G` },
  boundaries: [held('*', 0)],
  discretization: { method: 'duan-qiu', ...settings },
});

function sweep(
  space: Space,
  u: Float64Array,
  degree: number,
  visit: (dx: number, point: number[], jet: number[]) => void,
): void {
  const [values, gradient] = [new ElementValues(space, shortestTable(space, degree)), new Float64Array(2)];
  for (let element = 0; element < elementCount(space); element++) {
    values.moveTo(element).dx.forEach((dx, q) => {
      values.at(q);
      values.gradientOf(u, gradient);
      visit(dx, [values.points[2 * q], values.points[2 * q + 1]], [values.valueOf(u, q), gradient[0], gradient[1]]);
    });
  }
}

/** Relative, in L2 and in the H1 seminorm, by the rule that the solve used. */
async function errorsOf(numbers: number[], cells: number, quadrature: number, beta = 1): Promise<number[]> {
  const model = await modelOf(example(numbers, cells, { quadrature, beta }));
  const { mesh, fields } = runModel(model);
  const [errors, norms] = [
    [0, 0],
    [0, 0],
  ];
  sweep(equationsOn(model, mesh).space, fields.u, quadrature, (dx, [x, y], jet) => {
    const [[f, df], [g, dg]] = [profile(x, FLOW[0], numbers[0]), profile(y, FLOW[1], numbers[0])];
    [f * g, df * g, f * dg].forEach((exact, i) => {
      errors[Math.min(i, 1)] += dx * (jet[i] - exact) ** 2;
      norms[Math.min(i, 1)] += dx * exact ** 2;
    });
  });
  return errors.map((error, i) => Math.sqrt(error / norms[i]));
}

/** The two sides of (16), for a random function that vanishes on the boundary. */
async function energies([k, sigma]: number[]): Promise<number[]> {
  const model = await modelOf(example([k, sigma], 32, {}));
  const { space, assembler, form, fixed } = equationsOn(model, model.domain.mesh);
  const random = seeded(11);
  const v = fixed(0).map((value) => (Number.isNaN(value) ? random() - 0.5 : 0));
  const { xi, tau } = duanQiuParameters(LENGTH, 1, k, sigma, 1);
  let sum = 0;
  sweep(space, v, 2, (dx, _, [value, x, y]) => {
    sum +=
      dx * (k * (x * x + y * y) + tau * xi * (FLOW[0] * x + FLOW[1] * y) ** 2 + sigma * (1 - tau * sigma) * value ** 2);
  });
  // We assemble the form divided by 1 - tau sigma.
  return [(1 - tau * sigma) * dot(v, multiply(assembler.assemble(form({ u: v, time: 0 })).matrix, v)), sum];
}

export const duanQiu2016: Benchmark = async function* () {
  const parameters = CASES.map(([k, sigma]) => duanQiuParameters(LENGTH, 1, k, sigma, 1));
  yield agreeing(
    'xi in three regimes',
    parameters.map(({ xi }) => xi),
    [1, 0.27713, 0],
    2e-5,
  );
  yield agreeing(
    'tau in three regimes',
    parameters.map(({ tau }) => tau),
    [2.04285e-3, 1.82615e-2, 6.84556e-3],
    1e-4,
    true,
  );

  const accurate = [
    [0.011191, 0.107815],
    [0.090275, 0.564384],
    [0.115471, 0.565685],
  ];
  const printed = [
    [0.01092039, 0.10769246],
    [0.08554057, 0.53253641],
    [0.11140194, 0.53339896],
  ];
  for (const [i, numbers] of CASES.entries()) {
    const name = `Diffusion ${numbers[0]}, reaction ${numbers[1]}`;
    yield agreeing(`${name}: L2 and H1 errors, degree 8`, await errorsOf(numbers, 32, 8), accurate[i], 0.002, true);
    yield agreeing(
      `${name}: L2 and H1 errors, four-point rule`,
      await errorsOf(numbers, 32, 3),
      printed[i],
      0.005,
      true,
    );
    const [computed, expected] = await energies(numbers);
    yield { check: `${name}: energy identity`, computed, ...within(expected, 1e-12) };
  }
  yield {
    check: 'L2 error with beta = 7',
    computed: (await errorsOf(CASES[1], 32, 8, 7))[0],
    ...within(0.16894, 0.002),
  };

  const counts = [32, 64, 128];
  const errors = await Promise.all(counts.map((cells) => errorsOf(CASES[0], cells, 3)));
  const order = (norm: number): number =>
    -fittedSlope(
      counts,
      errors.map((own) => own[norm]),
    );
  yield { check: 'Order in L2', computed: order(0), ...near(1.97, 0.03) };
  yield { check: 'Order in H1', computed: order(1), ...near(1, 0.01) };

  for (const [parts, expected] of [
    [1, 0.01042],
    [8, 0.02181],
  ]) {
    const cycle = await runProject({
      ...onGrid([128], { from: [-2], to: [2] }),
      physics: { type: 'transport', velocity: [1], diffusion: 1e-6 },
      boundaries: ends(0, 0),
      study: { type: 'transient', end: 0.25, initial: 'exp(-50*x^2)', theta: 1, step: 1 / 32 / parts, frames: 1 },
      discretization: { method: 'duan-qiu' },
    });
    const [total, first, second] = [0, 1, 2].map((power) =>
      nodesOf(cycle).reduce((sum, [x], node) => sum + x ** power * cycle.fields.u[node], 0),
    );
    yield {
      check: `Growth of a pulse's variance at dt = h/${parts}`,
      computed: second / total - (first / total) ** 2 - 0.01,
      ...within(expected, 0.01),
    };
  }
};
