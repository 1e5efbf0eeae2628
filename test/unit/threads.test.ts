import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { gridMesh } from '../../src-main/engine/mesh/grid.ts';
import { cellNeighbours } from '../../src-main/engine/mesh/topology.ts';
import { checkMesh } from '../../src-main/engine/mesh/validity.ts';
import { remesh } from '../../src-main/engine/remeshing/remesh.ts';
import { endHelpers, useThreads } from '../../src-main/engine/threads/helpers.ts';
import { EngineThread } from '../../src-main/host/engine-thread.ts';
import { projectSource } from '../../src-main/host/project-source.ts';
import { cellCount } from '../../src-shared/mesh.ts';
import { scratch, start } from '../e2e/support.ts';
import { run, runSource } from '../support/projects.ts';
import { adapt, judge, sample, uniform } from './remesh-fixtures.ts';

const jobOf = (name, settings) => {
  const path = resolve('samples', name);
  return {
    path,
    text: readFileSync(path, 'utf8'),
    overrides: Object.entries(settings).map(([key, value]) => [key, `${value}`]),
  };
};

const digest = (...arrays) => arrays.reduce((hash, array) => hash.update(array), createHash('sha256')).digest('hex');

afterEach(() => {
  useThreads();
  endHelpers();
  vi.unstubAllEnvs();
});

describe('threads', () => {
  test.each([
    ['hot-cylinder.json', 70_000],
    ['heated-channel.json', 35_000],
    ['hot-sphere.json', 50_000],
  ])('%s gives the same bits on one thread and on five', { timeout: 120_000 }, async (name, elements) => {
    const results = [];
    for (const threads of [1, 5]) {
      const settings = { 'adaptation.elements': elements, 'adaptation.cycles': 4, 'solver.threads': threads };
      const { last, l2Error, outputs } = await runSource(projectSource(jobOf(name, settings)));
      const { mesh, fields, indicator } = last;
      expect(checkMesh({ ...mesh })).toEqual([]);
      expect(digest(cellNeighbours(mesh))).toBe(digest(cellNeighbours({ ...mesh })));
      results.push([digest(mesh.coordinates, mesh.cells, mesh.facets, fields.u, indicator), l2Error, outputs]);
    }
    expect(results[1]).toEqual(results[0]);
  });

  test('a faulty value is reported at the same place, whoever meets it', async () => {
    const messages = [];
    for (const threads of [1, 3]) {
      const project = {
        physics: { diffusion: 1, source: 'sqrt(0.9 - x*y)' },
        boundaries: [{ on: ['*'], type: 'value', value: 0 }],
        adaptation: { metric: 'none', elements: 60_000 },
        solver: { threads },
      };
      messages.push(await run(project).catch((error) => error.message));
    }
    expect(messages[0]).toMatch(/^physics.source: is NaN/);
    expect(messages[1]).toBe(messages[0]);
  });

  test('the command takes --threads, and ends although its helpers are waiting', async () => {
    const cwd = scratch();
    const mesh = (threads) => {
      const args = ['mesh', resolve('samples/pin-fin.json'), '--elements', '30000', '--out', `${threads}.meshb`];
      return start([...args, '--threads', threads], { cwd }).ended;
    };
    for (const threads of ['1', '4']) expect((await mesh(threads)).code).toBe(0);
    expect(digest(readFileSync(join(cwd, '4.meshb')))).toBe(digest(readFileSync(join(cwd, '1.meshb'))));
    expect(await mesh('0')).toMatchObject({ code: 2, stderr: expect.stringContaining('from 1 to 1024') });
  });

  test('a run that is interrupted among its helpers ends, and keeps its last cycle', async () => {
    const out = scratch();
    const args = ['--set', 'adaptation.elements=400000', '--set', 'adaptation.cycles=4', '--threads', '3'];
    const { child, ended } = start(['run', 'samples/corner-layers-3d.json', '--out', out, ...args]);
    child.stderr.on('data', (text) => /cycle {2}2/.test(text) && setTimeout(() => child.kill('SIGINT'), 500));
    await ended;
    const { cycles } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
    expect(cycles.length).toBe(2);
  });
});

test('a thread that has rehearsed gives what a fresh one does', async () => {
  const job = jobOf('l-shaped-plate.json', { 'adaptation.elements': 1000, 'adaptation.cycles': 2 });
  const results = [];
  for (const rehearses of [true, false]) {
    const thread = new EngineThread();
    if (rehearses) expect(await thread.perform('rehearse')).toEqual({ status: 'done' });
    await thread.runLeg(job, {}, async ({ fields }) => void results.push(digest(fields.u)));
    thread.stop();
  }
  expect(results.length).toBe(4);
  expect(results.slice(0, 2)).toEqual(results.slice(2));
});

test('a mesh that fits its metric is only smoothed, and one that is 5% short is not', () => {
  const field = uniform(0.01);
  const fitted = adapt(gridMesh(4, 4), [field, field, field]);
  const again = remesh(fitted, sample(fitted, field)).mesh;
  expect(Math.abs(cellCount(again) - cellCount(fitted))).toBeLessThan(20);
  expect(judge(again, field).mean).toBeGreaterThan(judge(fitted, field).mean - 1e-4);
  const finer = adapt(fitted, [uniform(0.01 / Math.sqrt(1.05))]);
  expect(cellCount(finer) / cellCount(fitted)).toBeCloseTo(1.05, 2);
});

describe('a job too large for memory', () => {
  const project = (elements) => ({
    physics: { diffusion: 1, source: 1 },
    boundaries: [{ on: ['*'], type: 'value', value: 0 }],
    adaptation: { elements, cycles: 1 },
  });

  test('is refused with a count that then runs', async () => {
    vi.stubEnv('SUBSCALE_MEMORY_GB', '0.28');
    await expect(run(project(1e6))).rejects.toThrow(
      'adaptation.elements: is 1,000,000, which would take about 1.6 GB of memory, but this machine has 0.28 GB to give; ' +
        'at most 23,000 would fit',
    );
    expect((await run(project(23_000))).elements).toBeGreaterThan(22_000);
  });

  test('is refused by the commands that mesh', async () => {
    const cwd = scratch();
    const options = { cwd, env: { ...process.env, SUBSCALE_MEMORY_GB: '1' } };
    const square = 'Vertices 4 0 0 0 1 0 0 1 1 0 0 1 0 Triangles 2 1 2 3 0 1 3 4 0';
    writeFileSync(join(cwd, 'a.mesh'), `MeshVersionFormatted 2 Dimension 2 ${square} End`);
    writeFileSync(join(cwd, 'a.sol'), 'MeshVersionFormatted 2 Dimension 2 SolAtVertices 4 1 1 5e-4 5e-4 5e-4 5e-4 End');
    const meshed = await start('mesh a.mesh --out b.mesh --elements 9000000'.split(' '), options).ended;
    expect(meshed).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--elements: .* at most 2,500,000 would fit/),
    });
    const remeshed = await start('remesh a.mesh --metric a.sol --out b.mesh'.split(' '), options).ended;
    expect(remeshed.stderr).toMatch(/the limit is 2,500,000, which is what fits in this machine's memory/);
  });
});
