import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openWindow } from './page.ts';

test('a method is chosen under Advanced, and compared with the others', async () => {
  const { page, item, field, press } = await openWindow(readFileSync('samples/stabilised-rod.json', 'utf8'));
  await item('Study');
  await page.getByText('Advanced').click();
  await field('Method').selectOption('mixed');
  await page.getByText('"mixed" needs lines, triangles or tetrahedra of order 1').first().waitFor();
  await field('Method').selectOption('gls');

  async function analyse(name) {
    await page.getByRole('menuitem', { name: 'Study' }).click();
    await page.getByRole('menuitem', { name }).click();
  }
  await analyse('Compare Methods');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('row', { name: /^Galerkin least squares 5 .* 0\.1849/ }).waitFor();
  expect(await dialog.getByRole('row').count()).toBe(5);
  await press('Close');
  await analyse('Time-Step Adviser');
  expect(await dialog.getByRole('alert').innerText()).toContain('needs a transient study');
});
