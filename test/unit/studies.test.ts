import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { run } from '../support/projects.ts';

const value = (on, given) => ({ on: [on], type: 'value', value: given });
const periodic = (name, axis) => ({ on: [`${name}.${axis}min`], type: 'periodic', opposite: [`${name}.${axis}max`] });
const cube = { shapes: [{ name: 'square', type: 'box', from: [0, 0, 0], to: [1, 1, 1] }] };
const rod = (cells) => ({
  geometry: { grid: { name: 'rod', from: [0], to: [1], cells: [cells] } },
  adaptation: { elements: undefined },
});
const transient = (end, initial, more = {}) => ({ type: 'transient', end, initial, ...more });
const amount = { name: 'amount', type: 'integral' };
const total = ({ cycles }, key) => cycles.reduce((sum, { summary }) => sum + summary[key], 0);
const sample = (name) => JSON.parse(readFileSync(`samples/${name}.json`, 'utf8'));

describe('transient studies', () => {
  test('a rotating hill keeps its integral on every new mesh, and beats a uniform mesh five times over', async () => {
    const hill = { ...sample('rotating-hill'), parameters: { width: 0.1 } };
    const [moving, uniform] = [
      await run({ ...hill, adaptation: {} }),
      await run({ ...hill, adaptation: { metric: 'none' } }),
    ];
    expect(total(moving, 'remeshings')).toBeGreaterThan(10);
    expect(Math.max(...moving.cycles.map(({ summary }) => summary.drift))).toBeLessThan(1e-10);
    expect(moving.l2Error).toBeLessThan(uniform.l2Error / 5);
  });

  test('automatic steps keep to their tolerance, and the estimate knows of their error', async () => {
    const exact = 'sin(2*pi*(x - t))';
    for (const tolerance of [1e-2, 1e-3]) {
      const { l2Error, estimate } = await run({
        ...{ ...rod(16), physics: { velocity: [1] }, boundaries: [periodic('rod', 'x')], exact },
        ...{ study: transient(2, exact, { tolerance }), discretization: { order: 4 } },
      });
      expect(l2Error / Math.SQRT1_2 / tolerance).toSatisfy((share) => share > 0.2 && share < 1.5);
      expect(estimate / l2Error).toBeCloseTo(1, 0);
    }
  });

  test('a wall that is suddenly heated gives the flux of the error function, in few steps', async () => {
    const result = await run({
      ...{ physics: { diffusion: 1 }, boundaries: [value('square.xmin', 1)], adaptation: { elements: 400 } },
      ...{ study: transient(0.01, 0, { frames: 4 }), outputs: [{ name: 'flux', type: 'flux', on: ['square.xmin'] }] },
    });
    expect(result.cycles.map(({ summary }) => summary.time)).toEqual([0, 0.0025, 0.005, 0.0075, 0.01]);
    expect(-result.outputs.flux * Math.sqrt(Math.PI * 0.01)).toBeCloseTo(1, 2);
    expect(total(result, 'steps')).toBeLessThan(500);
  });

  test('a source that is switched on and off between two frames adds its whole amount', async () => {
    const source = 't > 0.31 && t < 0.52 ? exp(-((x - 0.5)^2 + (y - 0.5)^2)/0.002)/(0.002*pi) : 0';
    const { outputs } = await run({
      physics: { diffusion: 1, source },
      study: transient(1, 0, { frames: 1 }),
      outputs: [amount],
      adaptation: { elements: 400 },
    });
    expect(outputs.amount).toBeCloseTo(0.21, 3);
  });

  test('a fixed step is kept, and outputs may use the time', async () => {
    const result = await run({
      ...{ ...rod(2), physics: { reaction: 1 }, study: transient(1, 1, { step: 0.3, theta: 1 }) },
      outputs: [amount, { name: 'clock', type: 'probe', at: [0], of: 't' }],
    });
    expect(result.cycles.map(({ outputs }) => outputs[1].value)).toEqual([0, 0.25, 0.5, 0.75, 1]);
    expect(result.outputs.amount).toBeCloseTo(1.25 ** -4, 12);
  });

  test('a front of Burgers moves at its speed, with the points of the interval following it', async () => {
    const exact = '0.5 - 0.5*tanh((x - 0.2 - 0.5*t)/8e-3)';
    const { l2Error } = await run({
      ...{
        ...rod(40),
        physics: { diffusion: 2e-3, velocity: ['u'] },
        boundaries: [value('rod.xmin', 1), value('rod.xmax', 0)],
      },
      ...{ study: transient(0.5, exact), adaptation: { elements: 40 }, discretization: { order: 2 }, exact },
    });
    expect(l2Error).toBeLessThan(1e-3);
  });

  test('a solution that grows without bound ends the run with the time', async () => {
    const running = run({ ...rod(1), physics: { source: 'u^2' }, study: transient(2, 1, { tolerance: 0.01 }) });
    await expect(running).rejects.toThrow(/^At t = (0\.99|1\b).* without bound/);
  });
});

describe('periodic boundaries', () => {
  const exact = 'sin(2*pi*x + 1)*exp(y)';
  const channel = (axes, order, elements) =>
    run({
      ...(axes === 3 && { geometry: cube }),
      physics: {
        diffusion: 0.1,
        velocity: [1, 0, 0].slice(0, axes),
        source: `0.1*(4*pi^2 - 1)*${exact} + 2*pi*cos(2*pi*x + 1)*exp(y)`,
      },
      boundaries: [value('square.ymin', exact), value('square.ymax', exact), periodic('square', 'x')],
      ...{ exact, discretization: { order }, adaptation: { elements, cycles: 3 } },
    });

  test('sides that are meshed differently keep the order of the elements', async () => {
    const [coarse, fine] = [await channel(2, 2, 300), await channel(2, 2, 1200)];
    expect(Math.log2(coarse.l2Error / fine.l2Error)).toBeGreaterThan(2.6);
    expect((await channel(3, 2, 1000)).l2Error).toBeLessThan(1e-3);
  });

  test('a hill that leaves through a corner comes back whole', async () => {
    const hill = 'exp(-(sin(pi*(x - 0.7 - t))^2 + sin(pi*(y - 0.7 - t))^2)/0.1)';
    const result = await run({
      ...{ physics: { velocity: [1, 1] }, boundaries: [periodic('square', 'x'), periodic('square', 'y')] },
      ...{ study: transient(0.6, hill, { theta: 0.5 }), exact: hill, outputs: [amount], adaptation: { elements: 600 } },
    });
    expect(result.outputs.amount / result.cycles[0].outputs[0].value).toBeCloseTo(1, 10);
    expect(result.l2Error).toBeLessThan(0.01);
  });

  test('sides that are no copies of each other are refused', async () => {
    const boundaries = [{ ...periodic('square', 'x'), opposite: ['square.ymax'] }];
    await expect(run({ physics: { diffusion: 1, reaction: 1 }, boundaries })).rejects.toThrow(
      /^boundaries\[0\]: .* has no counterpart/,
    );
  });
});

describe('nonlinear problems', () => {
  test('a conductivity that spans three decades converges without a first guess', async () => {
    const { l2Error } = await run({
      ...{ physics: { diffusion: 'exp(8*u)' }, boundaries: [value('square.xmin', 0), value('square.xmax', 1)] },
      exact: 'log(1 + (exp(8) - 1)*x)/8',
    });
    expect(l2Error).toBeLessThan(3e-4);
  });

  test('the first guess chooses between the two solutions of Bratu, and beyond the fold there is none', async () => {
    const bratu = (lambda, initial?) =>
      run({
        ...{ ...rod(20), physics: { diffusion: 1, source: `${lambda}*exp(u)` }, boundaries: [value('*', 0)] },
        ...{ study: { initial }, discretization: { order: 3 }, outputs: [{ name: 'peak', type: 'maximum' }] },
      });
    expect((await bratu(1)).outputs.peak).toBeCloseTo(0.140539214, 7);
    expect((await bratu(1, '16*x*(1 - x)')).outputs.peak).toBeCloseTo(4.091467246, 4);
    await expect(bratu(4)).rejects.toThrow(/^Newton's method did not converge/);
  });

  test('radiation and convection share a wall, and the balance closes', async () => {
    const wall = { on: ['square.xmax'], type: 'radiation', emissivity: 0.5, ambient: 300, coefficient: 10 };
    const inflow = 0.5 * 5.670374419e-8 * (800 ** 4 - 300 ** 4) + 10 * 500;
    const { outputs } = await run({
      ...{ physics: { diffusion: 50 }, boundaries: [{ on: ['square.xmin'], type: 'flux', value: inflow }, wall] },
      outputs: [
        { name: 'wall', type: 'average', on: wall.on },
        { name: 'net', type: 'flux', on: ['*'] },
      ],
    });
    expect(outputs.wall).toBeCloseTo(800, 6);
    expect(outputs.net).toBeCloseTo(0, 5);
  });
});

test('an axisymmetric pipe flow has the third order, and its totals go round the axis', async () => {
  const exact = 'cos(2*x^2)*exp(y)';
  const source = `${exact}*(1 - x^2) + 0.01*exp(y)*(8*sin(2*x^2) + (16*x^2 - 1)*cos(2*x^2))`;
  const pipe = (cells) =>
    run({
      geometry: { axisymmetric: true, grid: { name: 'pipe', from: [0, 0], to: [1, 1], cells: [cells, cells] } },
      physics: { diffusion: 0.01, velocity: [0, '1 - x^2'], source },
      boundaries: ['xmax', 'ymin', 'ymax'].map((side) => value(`pipe.${side}`, exact)),
      ...{ exact, discretization: { order: 2 }, outputs: [amount] },
    });
  const [coarse, fine] = [await pipe(8), await pipe(16)];
  expect(Math.log2(coarse.l2Error / fine.l2Error)).toBeGreaterThan(2.8);
  expect(fine.outputs.amount).toBeCloseTo((Math.PI / 2) * Math.sin(2) * (Math.E - 1), 4);
});

test('discontinuity capturing cuts the overshoot at a front, and leaves a resolved solution alone', async () => {
  const front = { ...sample('sharp-front'), adaptation: { metric: 'none' } };
  const overshoot = async (capturing) => (await run({ ...front, discretization: { capturing } })).outputs.highest - 1;
  expect(await overshoot(true)).toBeLessThan((await overshoot(false)) / 10);
  const smooth = {
    physics: { diffusion: 1, velocity: [1, 0] },
    boundaries: [value('*', 'exp(x)')],
    exact: 'exp(x)',
    adaptation: { metric: 'none' },
  };
  const [plain, captured] = [await run(smooth), await run({ ...smooth, discretization: { capturing: true } })];
  expect(captured.l2Error / plain.l2Error).toBeCloseTo(1, 2);
});

test.for([
  [{ adaptation: { goal: 'amuont' } }, 'adaptation.goal: unknown output "amuont". Did you mean "amount"?'],
  [
    { adaptation: { goal: 'a' }, outputs: [{ name: 'a', type: 'line', from: [0, 0], to: [1, 1] }] },
    'is a line, but a goal is one number',
  ],
  [{ adaptation: { tolerance: 0 } }, 'adaptation.tolerance: must be between 0 and 1'],
  [{ discretization: { order: 5 } }, 'discretization.order: must be a whole number from 1 to 4'],
  [{ geometry: cube, discretization: { order: 3 } }, 'tetrahedra have order 1 or 2'],
  [{ geometry: { ...cube, axisymmetric: true } }, 'geometry.axisymmetric: needs a half section'],
  [
    { geometry: { axisymmetric: true, shapes: [{ name: 'a', type: 'disk', center: [0, 0], radius: 1 }] } },
    'x is the radius and must not be negative',
  ],
  [{ study: { type: 'transient', initial: 0 } }, 'study.end: is missing'],
  [{ study: { type: 'transient', end: 1 } }, 'study.initial: is missing'],
  [{ study: transient(1, 'u') }, 'study.initial: depends on the solution'],
  [{ study: transient('1[m]', 0) }, 'study.end: the unit does not fit'],
  [{ study: transient(1, 0, { step: 1e-12 }) }, 'study.step: would take'],
  [{ study: transient(1, 0, { scheme: 'bdf2', theta: 1 }) }, 'study.theta: is only for the scheme "theta"'],
  [{ study: transient(1, 0), adaptation: { goal: 'amount' } }, 'adaptation.goal: is only for steady studies'],
  [{ study: transient(1, 0), parameters: { a: 't' } }, 'parameters.a: must be constant'],
  [
    { study: transient(1, 300), physics: { type: 'heat', conductivity: 1 } },
    'has no density, which a transient study needs',
  ],
  [
    { boundaries: [{ on: ['*'], type: 'radiation', emissivity: 2, ambient: 300 }] },
    'boundaries[0].emissivity: must be from 0 to 1',
  ],
  [{ boundaries: [{ ...periodic('square', 'x'), opposite: ['*'] }] }, 'boundaries[0].opposite: overlaps with "on"'],
  [{ boundaries: [], discretization: { order: 2 } }, 'boundaries: the problem is singular'],
  [{ physics: { diffusion: 'u - 1' } }, 'physics.diffusion: must not be negative'],
  [
    { geometry: { grid: { name: 'a', from: [0, 0], to: [1, 1], cells: [2] } } },
    'geometry.grid.cells: must have 2 entries',
  ],
  [
    { geometry: { grid: { name: 'a', from: [0, 0], to: [1, 1], cells: [2, 2], map: ['y', 'x'] } } },
    'geometry.grid.map: folds or mirrors',
  ],
  [{ ...rod(4), mesh: { elements: 10 } }, 'mesh.elements: is not for a grid'],
])('a mistake is named (case %#)', async ([change, message]) => {
  await expect(
    run({ physics: { diffusion: 1 }, boundaries: [value('*', 0)], outputs: [amount], ...change }),
  ).rejects.toThrow(message);
});
