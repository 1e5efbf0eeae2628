import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { analyse } from '../../src-main/engine/analysis/index.ts';
import { checkProject } from '../../src-main/engine/project/load.ts';
import { run, runSource, unitSquare } from '../support/projects.ts';

const source = (path, overrides = {}) => ({
  text: readFileSync(path, 'utf8'),
  fileName: path,
  overrides: Object.entries(overrides),
});
const sample = (name, overrides?) => source(`samples/${name}.json`, overrides);
const faults = (name, overrides) => checkProject(sample(name, overrides)).map(({ message }) => message);
const grid = (...cells) => ({ grid: { name: 'g', from: cells.map(() => 0), to: cells.map(() => 1), cells } });
const held = (value) => [{ on: ['*'], type: 'value', value }];

const layer = {
  physics: { velocity: [1, 0], diffusion: 0.01, reaction: 1, source: 'known + sin(pi*y) + 0.01*pi^2*known' },
  ...{ definitions: { known: 'sin(pi*y)*(x - exp((x - 1)/0.01))' }, boundaries: held('known'), exact: 'known' },
};

describe('a method', () => {
  it.each(['galerkin', 'gls', 'duan-qiu-local', 'gsc', 'directional-gsc', 'mixed'])(
    '%s gains from adaptation',
    async (method) => {
      const [even, adapted] = await Promise.all(
        ['none', 'auto'].map((metric) =>
          run({ ...layer, discretization: { method }, adaptation: { metric, elements: 600 } }),
        ),
      );
      expect(adapted.l2Error).toBeLessThan(even.l2Error / 5);
    },
  );

  it.each(['gls', 'gsc', 'directional-gsc', 'mixed'])('%s holds a linear solution on tetrahedra', async (method) => {
    const { l2Error } = await run({
      geometry: { shapes: [{ name: 'box', type: 'box', from: [0, 0, 0], to: [1, 1, 2] }] },
      physics: { velocity: [1, 2, 3], diffusion: 0.01, reaction: 5, source: '2 + 5*(x - y + z)' },
      ...{
        boundaries: held('x - y + z'),
        exact: 'x - y + z',
        discretization: { method },
        adaptation: { metric: 'none', elements: 200 },
      },
    });
    expect(l2Error).toBeLessThan(1e-10);
  });

  it.each([{ method: 'gls' }, { method: 'gsc' }, { basis: 'spline' }, { basis: 'spline', method: 'directional-gsc' }])(
    '%o follows a nonlinear solution in time, and its flux',
    async (settings) => {
      const { l2Error, outputs } = await run({
        ...{ geometry: grid(3, 4), mesh: { use: 'fixed' }, discretization: { order: 2, ...settings } },
        physics: { velocity: [1, 0], diffusion: 1, reaction: 'u', source: '2*x - 1 + (x^2 + y + t)^2' },
        study: { type: 'transient', initial: 'x^2 + y', end: 0.2, step: 0.05, theta: 0.5, frames: 1 },
        ...{
          boundaries: held('x^2 + y + t'),
          exact: 'x^2 + y + t',
          outputs: [{ name: 'out', type: 'flux', on: ['*'] }],
        },
      });
      expect(l2Error).toBeLessThan(1e-5);
      expect(outputs.out).toBeCloseTo(-2, 3);
    },
  );

  it.each([{ method: 'gls' }, { method: 'mixed' }])('%o meets a tolerance', async (discretization) => {
    const outputs = [{ name: 'point', type: 'probe', at: [0.98, 0.5] }];
    const {
      outputs: { point },
    } = await run({
      ...layer,
      discretization,
      outputs,
      adaptation: { goal: 'point', tolerance: 3e-3, elements: 5000 },
    });
    expect(Math.abs(point / (0.98 - Math.exp(-2)) - 1)).toBeLessThan(6e-3);
  });

  it.each([
    ['ocean-gyre', { 'discretization.method': 'algebraic' }, 'discretization.method: "algebraic" needs an interval'],
    [
      'skew-splines',
      { 'discretization.method': 'duan-qiu' },
      '"duan-qiu" needs lines, triangles or tetrahedra of order 1',
    ],
    ['cosine-pulse', { 'discretization.method': 'mixed' }, '"mixed" needs a steady, linear problem'],
    ['layered-wall', { 'discretization.method': 'mixed', 'discretization.order': '2' }, '"mixed" needs lines'],
    ['ocean-gyre', { 'discretization.basis': 'spline' }, 'discretization.basis: B-splines need geometry.grid'],
    ['decay-chain', { 'discretization.order': '2' }, 'reacting species need elements of order 1'],
    ['decay-chain', { 'physics.reactions[0].to': 'b' }, 'physics.reactions[0].to: unknown species "b"'],
    ['decay-chain', { 'physics.species[2].name': 'x' }, 'the name "x" is taken'],
    ['ocean-gyre', { 'boundaries[0].species': 'A' }, 'is only for the physics "species"'],
    ['cylinder-flow', { 'adaptation.goal': 'top' }, 'a goal may use only the solution itself'],
    ['quenched-plate', { 'study.theta': '0' }, 'set study.step'],
  ])('%s with %o says what it needs', (name, overrides, message) => {
    expect(faults(name, overrides)).toContainEqual(expect.stringContaining(message));
  });

  it('is refused where the diffusion differs between materials', async () => {
    await expect(runSource(sample('layered-wall', { 'discretization.method': 'mixed' }))).rejects.toThrow(
      'one constant, positive diffusion',
    );
  });

  it('warns outside its range', async () => {
    expect((await runSource(sample('graded-pipe', { 'discretization.method': 'duan-qiu' }))).warnings).toEqual([
      expect.stringContaining('duan-qiu-local'),
    ]);
    expect((await runSource(sample('stabilised-rod', { 'discretization.method': 'galerkin' }))).warnings).toEqual([
      expect.stringContaining('reaches 5'),
    ]);
    expect((await runSource(sample('cosine-pulse', { 'study.step': '0.005' }))).warnings).toEqual([
      expect.stringContaining('Courant number of exactly 1'),
    ]);
  });

  it('stops when explicit steps are unstable', async () => {
    await expect(
      runSource(sample('cosine-pulse', { 'study.theta': '0', 'discretization.tau': 'auto' })),
    ).rejects.toThrow('unstable');
  });
});

describe('reacting species', () => {
  it('keep their sum, each under its own conditions', async () => {
    const { last, outputs } = await run({
      geometry: unitSquare,
      physics: {
        type: 'species',
        species: ['A', 'B'].map((name) => ({ name, diffusion: 0.1 })),
        reactions: [{ from: 'A', to: 'B', rate: 0.4, yield: 2 }],
      },
      boundaries: [
        { on: ['square.xmin'], type: 'value', value: 0 },
        { on: ['square.xmin'], type: 'value', value: 1, species: 'A' },
      ],
      outputs: [
        { name: 'end', type: 'probe', at: [1, 0.5], of: 'B' },
        { name: 'gap', type: 'maximum', of: 'abs(A + B/2 - 1)' },
        { name: 'fed', type: 'flux', on: ['square.xmin'] },
      ],
      adaptation: { elements: 400 },
    });
    expect(Object.keys(last.fields)).toEqual(['u', 'A', 'B']);
    expect(outputs.gap).toBeLessThan(1e-10);
    expect(outputs.end).toBeCloseTo(2 - 2 / Math.cosh(2), 3);
    expect(outputs.fed).toBeCloseTo(-0.2 * Math.tanh(2), 3);
  });
});

it.each([
  ['methods', 0.7],
  ['general', 0.7],
  ['species', 0.7],
])('the fixture %s gives its result', async (name, value) => {
  expect((await runSource(source(`test/fixtures/format-1/${name}.json`))).outputs.point).toBeCloseTo(value, 6);
});

describe('an analysis', () => {
  it('compares all methods that suit, and tells of the others', async () => {
    const { table, charts, notes } = await analyse(
      sample('stabilised-rod', { 'discretization.compare': '[]' }),
      'methods',
    );
    const column = (name) => Object.fromEntries(table.rows.map((row) => [row[0], row[table.columns.indexOf(name)]]));
    expect(column('middle').Galerkin).toBeCloseTo(-0.096378, 3);
    expect(column('Overshoot').Galerkin).toBeGreaterThan(50 * column('Overshoot').SUPG);
    expect(charts[0].series).toHaveLength(6);
    expect(notes.filter((note) => note.startsWith('Left out'))).toHaveLength(5);
  });

  it('finds GMRES no slower than the field of values promises', async () => {
    const { table } = await analyse(sample('ocean-gyre', { 'adaptation.elements': '200' }), 'solver');
    const [measured, field, spectrum] = table.rows.map((row) => row[1]);
    expect(Math.max(measured, spectrum)).toBeLessThanOrEqual(field);
    expect(measured).toBeGreaterThan(0.1);
  });

  it('shows that the tau of Yilmaz carries every wave at its speed', async () => {
    const { table, charts } = await analyse(sample('cosine-pulse'), 'steps');
    expect(table.rows[1]).toEqual(['Courant number', expect.closeTo(1, 9)]);
    for (const ratio of charts[1].series[0].y) expect(ratio).toBeCloseTo(1, 3);
  });

  it('finds C = 48 on quadratic triangles of any shape', async () => {
    const { table } = await analyse(sample('thin-quadratics', { 'adaptation.elements': '150' }), 'elements');
    expect(table.rows[2][3]).toBeGreaterThan(20);
    expect(table.rows[4].slice(1)).toEqual(Array(3).fill(expect.closeTo(48, 6)));
  });
});
