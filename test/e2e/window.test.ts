import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { openWindow } from './page.ts';
import { endless, plate } from './support.ts';

test('a sample is opened, edited, run and saved as a copy', async () => {
  const sample = resolve('samples/layered-wall.json');
  const original = readFileSync(sample, 'utf8');
  const { page, folder, press, field, item, status, output, dialog } = await openWindow();
  await page.getByRole('button', { name: /Insulated brick wall/ }).click();
  await item('Parameters');
  await field('heating').fill('24 W/m^2');
  await item('Study');
  await field('Elements').fill('300');
  await press('Run');
  await status(/^Done/);
  await expect.poll(() => output('inside')).toMatch(/^57\.20* °C/);

  await press('Save');
  await field('File name or path').fill('wall');
  await press('Save', dialog);
  await page.getByRole('banner').getByText('wall.json', { exact: true }).waitFor();
  expect(readFileSync(join(folder, 'wall.json'), 'utf8')).toContain('"heating": "24[W/m^2]"');
  expect(readFileSync(sample, 'utf8')).toBe(original);
});

test('mistakes are shown at their field and in the text, and Save keeps the comments', async () => {
  const { page, file, press, field, item, status, output } = await openWindow(plate);
  await item('Parameters');
  await field('k').fill('2 +');
  await status('1 problem');
  expect(await field('k').getAttribute('aria-invalid')).toBe('true');

  await press('Text');
  await field('Problems').getByRole('button').click();
  expect(await page.locator('.cm-problem').allInnerTexts()).toEqual(['"k": "2 +"']);
  await field('Project text').fill(plate.replace('"k": 2', '"k": 4').replace('"Plate"', '"<b>Plate</b>"'));
  await page.keyboard.press('ControlOrMeta+Enter');
  await status(/^Done: 3 cycles/);
  await expect.poll(async () => Number(await output('tip'))).toBeCloseTo(1, 1);
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('<b>Plate</b>');

  await press('Tree');
  await item('Study');
  await page.getByText('Advanced').click();
  await field('Estimator').selectOption('bubble');
  await page.getByText('Out of date', { exact: true }).first().waitFor();
  await page.keyboard.press('ControlOrMeta+s');
  await page.getByText('Unsaved', { exact: true }).waitFor({ state: 'hidden' });
  await expect
    .poll(() => readFileSync(file, 'utf8'))
    .toMatch(/\/\/ Heated from within[^]*"k": 4[^]*"estimator": "bubble"/);
});

test('cycles appear while the run goes on, and outlive Stop and a reload', async () => {
  const { page, press, field, item, status } = await openWindow(endless);
  await press('Run');
  await page.getByRole('columnheader', { name: /^Cycle ([2-9]|\d\d+)$/ }).waitFor();
  await field('Colour bar').waitFor();
  await press('Stop');
  await status(/^Stopped after \d+ cycles/);
  const stopped = await page.getByRole('status').innerText();
  const count = Number(/\d+/.exec(stopped)[0]);

  await page.reload();
  await status(stopped);
  await item('Results');
  await press('Previous cycle');
  await page.getByRole('columnheader', { name: `Cycle ${count - 1}`, exact: true }).waitFor();
  expect(await field('Cycle').inputValue()).toBe(String(count - 2));
});

test('unsaved work survives Cancel, and the end of the server', async () => {
  const { page, folder, file, server, press, field, item, dialog } = await openWindow(plate);
  await item('Parameters');
  await field('k').fill('7');
  await press('Home');
  await page.getByRole('button', { name: /L-shaped plate/ }).click();
  await dialog.getByText('Save the changes to plate.json').waitFor();
  await press('Cancel', dialog);
  await press('Home');
  expect(await field('k').inputValue()).toBe('7');
  expect(readFileSync(file, 'utf8')).toBe(plate);

  server.child.kill('SIGINT');
  expect((await server.ended).stderr).toContain('plate.unsaved-1.json');
  expect(readFileSync(join(folder, 'plate.unsaved-1.json'), 'utf8')).toContain('"k": 7');
  await page.getByText('The connection to Subscale has ended').waitFor();
});
