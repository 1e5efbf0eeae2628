import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { editProjectText } from '../../src-shared/project/text.ts';
import { verdictOf } from '../../src-shared/trust.ts';
import { scratch, start } from '../e2e/support.ts';
import { hostOn, solve, until } from '../support/hosts.ts';

async function runSample(name, ...settings) {
  const out = scratch();
  const ended = await start([
    'run',
    join(process.cwd(), 'samples', name),
    '--out',
    out,
    ...settings.flatMap((one) => ['--set', one]),
  ]).ended;
  const read = (file) => readFileSync(join(out, file), 'utf8');
  return { ...ended, out, read, summary: JSON.parse(read('summary.json')) };
}

test('the summary and the terminal give each output with its error', async () => {
  const { code, stdout, summary } = await runSample('eccentric-tubes.json');
  expect([code, summary.toleranceMet, Object.keys(summary.errors)]).toEqual([0, true, ['loss', 'centre']]);
  expect(summary.errors.loss).toBeLessThan(1e-5 * summary.outputs.loss);
  expect(stdout).toMatch(/^loss = 38\.84\d+ \+- \S+ W\/m$/m);
});

test('a tolerance that was not met is said in the summary and on the terminal', async () => {
  const { stderr, summary } = await runSample('eccentric-tubes.json', 'adaptation.elements=150');
  expect(summary.toleranceMet).toBe(false);
  expect(stderr).toMatch(/warning: The tolerance 1e-5 was not met/);
});

test('a transient run writes its frames with their times, and the history of its outputs', async () => {
  const { read, summary } = await runSample('quenched-plate.json', 'study.frames=3');
  expect([...read('cycles.pvd').matchAll(/timestep="(.*?)"/g)].map(([, time]) => time)).toEqual([
    '0',
    '40',
    '80',
    '120',
  ]);
  expect(summary.history.back).toEqual([
    expect.closeTo(820),
    expect.any(Number),
    expect.any(Number),
    summary.outputs.back,
  ]);
});

test('a transient run that fails keeps the frames before, and gives no result', async () => {
  const { code, summary } = await runSample('quenched-plate.json', 'study.frames=3', 'physics.source=sqrt(90 - t)');
  expect([code, summary.status, summary.outputs]).toEqual([2, 'failed', {}]);
  expect(summary.files).toEqual(['cycles.pvd', 'cycles-001.vtu', 'cycles-002.vtu', 'cycles-003.vtu']);
});

const python = (program, ...args) => spawnSync('/usr/bin/python3', ['-c', program, ...args], { encoding: 'utf8' });
/** The worst miss of the exact solution at a point inside each cell, by VTK's own shape functions. */
const MISS = `import sys, vtk
from math import *
reader = vtk.vtkXMLUnstructuredGridReader(); reader.SetFileName(sys.argv[1]); reader.Update()
grid, worst = reader.GetOutput(), 0
for c in range(grid.GetNumberOfCells()):
    cell = grid.GetCell(c); at, weights = [0.0]*3, [0.0]*cell.GetNumberOfPoints()
    cell.EvaluateLocation(vtk.reference(0), [0.15, 0.35, 0.2], at, weights); x, y, z = at
    u = sum(w*grid.GetPointData().GetArray('u').GetValue(cell.GetPointId(k)) for k, w in enumerate(weights))
    worst = max(worst, abs(u - eval(sys.argv[2])))
print(worst)`;

test.skipIf(python('import vtk').status !== 0).for([
  [{ grid: { name: 'a', from: [0], to: [1], cells: [3] } }, [2, 4]],
  [{ grid: { name: 'a', from: [0, 0], to: [1, 1], cells: [3, 2] } }, [2, 4]],
  [{ grid: { name: 'a', from: [0, 0], to: [1, 1], cells: [3, 2], shape: 'triangle' } }, [2, 3, 4]],
  [{ shapes: [{ name: 'a', type: 'box', from: [0, 0, 0], to: [1, 1, 1] }] }, [2]],
])('VTK reads the elements as they were solved (case %#)', async ([geometry, orders]) => {
  const file = join(scratch(), 'a.json');
  const exact = 'x*x + 2*y*y + x*y + y*z';
  const source = geometry.grid?.from.length === 1 ? -2 : -6;
  const project = {
    format: 1,
    geometry,
    physics: { type: 'transport', diffusion: 1, source },
    adaptation: { elements: 50, metric: 'none' },
  };
  writeFileSync(file, JSON.stringify({ ...project, boundaries: [{ on: ['*'], type: 'value', value: exact }] }));
  for (const order of orders) {
    const out = scratch();
    await start(['run', file, '--out', out, '--set', `discretization.order=${order}`]).ended;
    expect(parseFloat(python(MISS, join(out, 'result.vtu'), exact).stdout)).toBeLessThan(1e-10);
  }
});

async function hostOnSample(name) {
  const file = join(scratch(), name);
  writeFileSync(file, readFileSync(join('samples', name)));
  return hostOn(file);
}

test.for(['eccentric-tubes.json', 'quenched-plate.json', 'wavy-wall.json', 'skew-splines.json'])(
  'an archive of %s brings back its elements and readings',
  async (name) => {
    const host = await hostOnSample(name);
    const { id, cycles } = await solve(host);
    const saved = join(scratch(), 'a.subscale');
    await host.save(saved);
    const later = await hostOn(saved);
    const [then, now, last] = [host.runs.find(id), later.runs.find(later.state().run.id), cycles.length - 1];
    expect(later.state().run).toEqual({ ...host.state().run, id: now.id });
    expect(now.cycle(last)).toEqual(then.cycle(last));
    expect(await now.outputs(last, later.job())).toEqual(await then.outputs(last, host.job()));
  },
);

test('the saved archives of a goal, a transient study and species open with their results', async () => {
  for (const [name, title, reading] of [
    ['goal', 'Tolerance met', { name: 'loss', value: expect.closeTo(38.926, 3), error: expect.closeTo(0.073, 3) }],
    ['species', expect.any(String), { name: 'point', value: expect.closeTo(0.7, 9) }],
    ['frames', 'Reached the end time', { name: 'back', value: expect.closeTo(331.6, 0) }],
  ]) {
    const host = await hostOn(`test/fixtures/format-1/${name}.subscale`);
    const { run } = host.state();
    expect(verdictOf(run).title).toEqual(title);
    expect((await host.runs.find(run.id).outputs(run.cycles.length - 1, host.job()))[0]).toMatchObject(reading);
  }
});

test('error bars follow a change of unit, but not an output that has been moved', async () => {
  const host = await hostOnSample('eccentric-tubes.json');
  const { id, cycles } = await solve(host);
  const read = (path, value) =>
    host.runs
      .find(id)
      .outputs(cycles.length - 1, { ...host.job(), text: editProjectText(host.job().text, path, value) });
  const [plain, kilowatts] = [await read(['name'], 'a'), await read(['outputs', 0, 'unit'], 'kW/m')];
  expect(kilowatts[0].error).toBeCloseTo(plain[0].error / 1000, 15);
  expect((await read(['outputs', 1, 'at'], [0.01, 0])).map(({ error }) => error !== undefined)).toEqual([true, false]);
  expect(host.runs.find(id).state(editProjectText(host.job().text, ['outputs', 0, 'on'], ['tube'])).stale).toBe(true);
});

test('a transient run goes on from a pause, and is not continued once it has ended', async () => {
  const host = await hostOnSample('quenched-plate.json');
  for (const count of [1, 2]) {
    host.runs.step(host.job());
    await until(host, ({ run }) => run.status === 'paused' && run.cycles.length === count);
  }
  host.runs.continue(host.job());
  const { run } = await until(host, (state) => state.run.status === 'done');
  expect(run.cycles.map(({ time }) => time)).toEqual(Array.from({ length: 41 }, (_, i) => expect.closeTo(3 * i, 9)));
  expect(() => host.runs.continue(host.job())).toThrow('a transient study goes on only from a pause');
});
