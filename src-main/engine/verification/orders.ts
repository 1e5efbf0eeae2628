/** The rates of convergence of every kind of element and of both time schemes, on solutions that are made to fit. */
import boundaryLayers from '../../../samples/boundary-layers.json';
import type { Cycle } from '../../../src-shared/results.ts';
import {
  atMost,
  between,
  fittedOrder,
  fittedSlope,
  near,
  runProject,
  scalarOutput,
  trueError,
  type Benchmark,
} from './checks.ts';

const WAVE = 'sin(2*x + 1)*exp(y)';

/** The flow runs along x, and y is 0 on an interval. */
const smooth = (geometry: object, axes: number): object => ({
  format: 1,
  geometry,
  physics: {
    type: 'transport',
    diffusion: 1,
    velocity: [1, 0, 0].slice(0, axes),
    source: `${axes === 1 ? 4 : 3}*${WAVE} + 2*cos(2*x + 1)*exp(y)`,
  },
  boundaries: [{ on: ['*'], type: 'value', value: WAVE }],
  adaptation: { metric: 'none' },
  exact: WAVE,
});

const SECTOR = { name: 'sector', from: [1, 0], to: [2, 1], map: ['x*cos(y)', 'x*sin(y)'] };
const GRIDS: readonly (readonly [kind: string, axes: number, grid: object])[] = [
  ['lines', 1, { name: 'rod', from: [0], to: [1] }],
  ['mapped triangles', 2, { ...SECTOR, shape: 'triangle' }],
  ['mapped quadrilaterals', 2, SECTOR],
];

async function series(projects: readonly object[], order: number): Promise<Cycle[]> {
  const cycles: Cycle[] = [];
  for (const project of projects) cycles.push(await runProject(project, { 'discretization.order': order }));
  return cycles;
}

const grids: Benchmark = async function* () {
  for (const [kind, axes, grid] of GRIDS) {
    const projects = [4, 8, 16].map((count) => smooth({ grid: { ...grid, cells: Array(axes).fill(count) } }, axes));
    for (const order of [1, 2, 3, 4]) {
      const computed = fittedOrder(await series(projects, order));
      yield { check: `L2 rate of order ${order} on ${kind}`, computed, ...near(order + 1, 0.15) };
    }
  }
};

/**
 * The wall's value is the solution's only on the true circle or sphere, so straight elements would give the rate 2.
 * A coarse mesh spends many of its elements on the wall, which makes the fitted rate somewhat high.
 */
const roundWalls: Benchmark = async function* () {
  for (const [type, axes, orders, counts] of [
    ['disk', 2, [1, 2, 3, 4], [200, 800, 3200]],
    ['sphere', 3, [1, 2], [1500, 12_000]],
  ] as const) {
    const projects = counts.map((elements) => ({
      format: 1,
      definitions: { s: 'x^2 + y^2 + z^2' },
      geometry: { shapes: [{ name: 'wall', type, center: Array(axes).fill(0), radius: 1 }] },
      physics: { type: 'transport', diffusion: 1, source: `(${2 * axes} + 4*s)*exp(s - 1)` },
      boundaries: [{ on: ['wall'], type: 'value', value: 0 }],
      adaptation: { metric: 'none', elements },
      exact: '1 - exp(s - 1)',
    }));
    for (const order of orders) {
      const computed = fittedOrder(await series(projects, order));
      yield { check: `L2 rate of order ${order} in a ${type}`, computed, ...between(order + 0.7, order + 1.5) };
    }
  }
};

/** The capacity, the flow, the source and both ends vary in time, and the elements hold the solution exactly. */
const timeSchemes: Benchmark = async function* () {
  const exact = '(1 + x^2)*cos(3*t)';
  const project = {
    format: 1,
    geometry: { grid: { name: 'rod', from: [0], to: [1], cells: [4] } },
    physics: {
      ...{ type: 'transport', capacity: '1 + t', diffusion: 0.1, velocity: ['t'] },
      source: '(1 + t)*(2*t*x*cos(3*t) - 3*(1 + x^2)*sin(3*t)) - 0.2*cos(3*t)',
    },
    boundaries: [
      { on: ['rod.xmin'], type: 'value', value: exact },
      { on: ['rod.xmax'], type: 'flux', value: '0.2*cos(3*t)' },
    ],
    study: { type: 'transient', end: 1, initial: exact, frames: 1 },
    discretization: { order: 2 },
    exact,
  };
  const steps = [1 / 80, 1 / 160, 1 / 320];
  for (const [name, scheme, rate] of [
    ['backward Euler', { 'study.theta': 1 }, 1],
    ['Crank-Nicolson', { 'study.theta': 0.5 }, 2],
    ['BDF2', { 'study.scheme': 'bdf2' }, 2],
  ] as const) {
    const errors: number[] = [];
    for (const step of steps) errors.push(trueError(await runProject(project, { ...scheme, 'study.step': step })));
    yield { check: `Rate in time of ${name}`, computed: fittedSlope(steps, errors), ...near(rate, 0.1) };
  }
};

const quadraticLayers: Benchmark = async function* () {
  const cycle = await runProject(boundaryLayers, { 'discretization.order': 2, 'adaptation.elements': 5000 });
  yield {
    check: 'L2 error of the boundary layers on 5,000 quadratic triangles',
    computed: trueError(cycle),
    ...atMost(2e-6),
  };
};

/** The torsion of a square bar, from the series of Saint-Venant. */
const goal: Benchmark = async function* () {
  const known = 0.035144253739;
  const cycle = await runProject({
    format: 1,
    geometry: { shapes: [{ name: 'bar', type: 'rectangle', from: [0, 0], to: [1, 1] }] },
    physics: { type: 'transport', diffusion: 1, source: 1 },
    boundaries: [{ on: ['bar'], type: 'value', value: 0 }],
    adaptation: { goal: 'stiffness', tolerance: 1e-3 },
    outputs: [{ name: 'stiffness', type: 'integral' }],
  });
  const error = Math.abs(scalarOutput(cycle, 'stiffness') - known);
  yield { check: 'Relative error of a goal asked for to 0.001', computed: error / known, ...atMost(1e-3) };
  yield {
    check: 'Its estimated over its true error',
    computed: (cycle.outputs[0].error ?? NaN) / error,
    ...near(1, 0.1),
  };
};

export const orders = [grids, roundWalls, timeSchemes, quadraticLayers, goal];
