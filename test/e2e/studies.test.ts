import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openWindow } from './page.ts';

const sample = (name) => JSON.parse(readFileSync(`samples/${name}.json`, 'utf8'));

async function open(project) {
  const opened = await openWindow(JSON.stringify(project));
  const panel = opened.page.getByRole('complementary', { name: 'Results' });
  async function type(name, text) {
    await opened.field(name).fill(text);
    await opened.field(name).press('Enter');
  }
  return {
    ...opened,
    panel,
    type,
    cells: (name) => panel.getByRole('row', { name }).getByRole('cell').allInnerTexts(),
  };
}

test('a goal, a tolerance and an order are set in the form, and the answer comes with its error', async () => {
  const { page, panel, item, field, type, press, cells } = await open({
    ...sample('eccentric-tubes'),
    adaptation: {},
    discretization: {},
  });
  await item('Study');
  await field('Goal').selectOption('loss');
  await type('Relative tolerance', '1e-4');
  await type('Element order', '2');
  await page.getByText('loss to 0.01%').waitFor();
  await press('Run');
  await panel.getByText('Tolerance met').waitFor();
  expect(await cells('loss')).toEqual([expect.stringMatching(/^38\.8[45]\d* W\/m$/), expect.stringMatching(/^± \d/)]);
  await panel.getByRole('heading', { name: 'Relative error of loss' }).waitFor();

  await item('loss');
  await type('Name', 'heat');
  await page.getByText('heat to 0.01%').waitFor();
});

test('an interval is added, made transient, run and replayed', async () => {
  const { geometry, study, outputs, adaptation, ...rest } = sample('quenched-plate');
  const { page, panel, item, field, type, press, status, cells } = await open({
    ...{ ...rest, geometry: {}, outputs: outputs.slice(0, 1) },
    boundaries: [{ ...rest.boundaries[0], on: ['line.xmin'] }],
  });
  await item('Geometry');
  await press('Add Interval (1D)');
  await type('Opposite corner x', '50');
  await item('Study');
  await field('Kind').selectOption('transient');
  await type('End time', '120');
  await type('Initial value', '820');
  await press('Run');
  await status(/^Done: 41 frames/);
  await panel.getByRole('img', { name: 'back against time' }).waitFor();
  await expect.poll(() => cells('back')).toEqual([expect.stringMatching(/^331\.\d+ °C$/)]);

  const slider = page.getByRole('slider', { name: 'Frame' });
  await slider.press('Home');
  await expect.poll(() => cells('back')).toEqual(['820 °C']);
  await page.keyboard.press('Space');
  await expect.poll(() => slider.getAttribute('aria-valuetext'), { timeout: 60_000 }).toBe('t = 120 s, 50 elements');
});
