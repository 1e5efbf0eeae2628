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

test('a species is renamed wherever it is used, another is added, and the run reports it', async () => {
  const { page, item, press, status } = await openWindow(readFileSync('test/fixtures/format-1/species.json', 'utf8'));
  await item('Physics');
  const name = page.getByRole('group', { name: 'Species 2' }).getByLabel('Name');
  await name.fill('ozone');
  await name.press('Enter');
  await page.getByText('ozone: x on all').waitFor();
  await press('Add species');
  await expect.poll(() => page.getByRole('group', { name: 'Species 3' }).getByLabel('Name').inputValue()).toBe('B');
  await press('Run');
  await status(/^Done/);
  await page
    .getByRole('complementary', { name: 'Results' })
    .getByRole('row', { name: /point 0\.7/ })
    .waitFor();
});
