import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { adapt } from '../../src-main/engine/adaptation/loop.ts';
import { checkProject, loadModel } from '../../src-main/engine/project/load.ts';
import { blankProject, conditionKinds, NEW_PHYSICS } from '../../src-shared/project/blank.ts';
import { MATERIAL_LIBRARY } from '../../src-shared/project/material-library.ts';
import { editProjectText } from '../../src-shared/project/text.ts';

const WALL = readFileSync(new URL('../fixtures/format-1/heat.json', import.meta.url), 'utf8');

function changed(changes = {}, text = WALL) {
  const step = (key) => (/^\d+$/.test(key) ? Number(key) : key);
  const edit = (text, [key, value]) => editProjectText(text, key.split('.').map(step), value);
  return { fileName: 'wall.json', text: Object.entries(changes).reduce(edit, text) };
}
const messages = (changes, text?) => checkProject(changed(changes, text)).map(({ message }) => message);

async function outputs(changes?) {
  let last;
  for await (const cycle of adapt(await loadModel(changed(changes)))) last = cycle;
  return Object.fromEntries(last.outputs.map(({ name, value, unit }) => [name, [value, unit]]));
}

test('a wall of two materials loses what the resistances in series allow, and its outputs know their units', async () => {
  const flux = 30 / 2.3;
  expect(await outputs()).toEqual({
    loss: [expect.closeTo(flux, 8), 'W/m'],
    joint: [expect.closeTo(20 - 0.2 * flux, 8), 'degC'],
    wool: [expect.closeTo(293.15 - 1.2 * flux, 8), 'K'],
  });
});

test('a flow carries density times specific heat, as in the exact profile', async () => {
  const { joint } = await outputs({
    materials: { Water: { conductivity: 0.6, density: '1000*(1 + 0*x)', specificHeat: '4[kJ/(kg*K)]' } },
    'physics.velocity': ['1.5[um/s]', 0],
    'boundaries.1': { on: ['outside'], type: 'value', value: '80[degC]' },
    adaptation: { elements: 1000 },
  });
  // The Peclet number is 2.
  expect(joint[0]).toBeCloseTo(20 + (60 * Math.expm1(1)) / Math.expm1(2), 1);
});

test.each([
  [{}, [0.5, 0.05]],
  [{ 'physics.conductivity': 7 }, [7, 0.05]],
  [{ 'physics.regions.wool.conductivity': 3 }, [0.5, 3]],
  [{ 'materials.Later': { conductivity: 2 } }, [2, 0.05]],
  [{ 'materials.Later': { regions: ['wool'], conductivity: 2 } }, [0.5, 2]],
  [{ 'materials.Wool.regions': [] }, [0.5, 0.5]],
])('the more particular value wins, and then the later: %j', async (changes, expected) => {
  const { domain, problem } = await loadModel(changed(changes));
  const conductivity = (name) => problem.coefficients.get(domain.regions.get(name)).diffusion[0].constant;
  expect(['brick', 'wool'].map(conductivity)).toEqual(expected);
});

test.each([
  [{ 'materials.Brick.conductivity': '5[W/m^2]' }, 'materials.Brick.conductivity: the unit does not fit'],
  [{ 'materials.Wool.density': -1 }, 'materials.Wool.density: must be positive'],
  [{ 'materials.Wool.conductivity': undefined }, 'materials.Wool.conductivity: is missing'],
  [{ 'materials.Wool.regions': ['wol'] }, 'materials.Wool.regions[0]: unknown region "wol". Did you mean "wool"?'],
  [{ 'materials.Wool.density': undefined, 'physics.velocity': [1, 0] }, 'is missing, which a velocity needs'],
  [{ materials: undefined }, 'materials: the region "wool" has no conductivity'],
  [{ 'boundaries.0.value': '20[mm]' }, 'boundaries[0].value: the unit does not fit'],
  [{ 'boundaries.0.value': -10 }, 'must not be below absolute zero'],
  [{ 'outputs.0.unit': 'W' }, 'in 2D, totals are per metre of depth'],
  [{ 'parameters.T': 300 }, 'outputs[1].of: T could be the solution or parameters.T'],
  [{ 'boundaries.0.value': '2*T' }, 'boundaries[0].value: depends on the solution'],
  [{ 'units.length': 'kg' }, 'units.length: unknown length "kg"'],
])('%j is refused with its place', (changes, message) => {
  expect(messages(changes)).toEqual([expect.stringContaining(message)]);
});

test('a region that is left without a material is found once there is a mesh', async () => {
  await expect(loadModel(changed({ 'materials.Brick': undefined }))).rejects.toThrow(
    'materials: a region other than "wool" has no conductivity',
  );
});

test('under transport, T is a name like any other', () => {
  const transport = { physics: { type: 'transport', diffusion: 1 } };
  expect(messages(transport)).toEqual([expect.stringContaining('unknown name "T"')]);
  expect(messages({ ...transport, 'parameters.T': '300[K]' })).toEqual([]);
});

test('every material of the library is valid, and has a diffusivity between those of plastics and of silver', async () => {
  for (const { name, values } of MATERIAL_LIBRARY) {
    const model = await loadModel(changed({ materials: { [name]: values }, 'physics.velocity': [1, 0] }));
    const [{ capacity, diffusion }] = model.problem.coefficients.values();
    expect(diffusion[0].constant / capacity.constant, name).toBeGreaterThan(1e-7);
    expect(diffusion[0].constant / capacity.constant, name).toBeLessThan(1.7e-4);
  }
});

test.each(NEW_PHYSICS)('a new project of $type lacks only a shape, and its conditions are valid', ({ type }) => {
  const text = blankProject(2, type);
  expect(checkProject(changed({}, text)).map(({ place }) => place)).toEqual(['geometry']);
  const boundaries = conditionKinds({ type }).map(({ entry }) => ({ on: ['*'], ...entry }));
  const shapes = [{ name: 'a', type: 'disk', center: [0, 0], radius: 1 }];
  expect(messages({ 'geometry.shapes': shapes, boundaries }, text)).toEqual([]);
});
