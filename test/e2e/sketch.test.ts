import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blankProject } from '../../src-shared/project/blank.ts';
import { openWindow } from './page.ts';

async function openBlank(dimension) {
  const window = await openWindow(blankProject(dimension, 'heat'));
  const { page, file } = window;
  const view = page.getByRole('region', { name: 'View' });
  return {
    ...window,
    view,
    /** Words with a capital are keys, and the rest is typed. */
    async keys(words) {
      for (const word of words.split(' ')) await page.keyboard[/^[A-Z][a-z]/.test(word) ? 'press' : 'type'](word);
    },
    async drag([x0, y0], [x1, y1]) {
      await page.mouse.move(x0, y0);
      await page.mouse.down();
      await page.mouse.move(x1, y1, { steps: 3 });
      await page.mouse.up();
    },
    /** Saves until the project on disk is as expected. */
    saved: () =>
      expect.poll(
        async () => {
          await page.keyboard.press('Control+s');
          return JSON.parse(readFileSync(file, 'utf8'));
        },
        { timeout: 20_000 },
      ),
    async middleOf(locator) {
      const { x, y, width, height } = await locator.boundingBox();
      return [x + width / 2, y + height / 2];
    },
  };
}

test('a plate is drawn, reshaped, named and given a condition', async () => {
  const { page, view, press, field, keys, drag, saved } = await openBlank(2);
  await press('Draw a rectangle');
  await keys('0 Tab 0 Enter 80 Tab 60 Enter');
  await view.getByRole('button', { name: 'Width: 80 mm' }).click();
  await keys('100 Enter');
  await view.getByRole('button', { name: 'Width: 100 mm' }).waitFor();
  await keys('Escape');
  await view.getByText('100 × 60 mm').waitFor();
  await keys('f');
  await page.mouse.click(795, 400);
  const outline = await view.locator('.outline.filled').boundingBox();
  const at = (x, y): [number, number] => [
    outline.x + (outline.width * x) / 100,
    outline.y + outline.height * (1 - y / 60),
  ];

  await press('Subtract', view);
  await press('Circle', view);
  // A little off the plate's centre, to which it snaps.
  await drag(at(50.5, 30.5), at(60, 30));
  await saved().toMatchObject({
    geometry: {
      shapes: [
        { to: ['100[mm]', '60[mm]'] },
        { center: ['50[mm]', '30[mm]'], radius: '10[mm]', operation: 'subtract' },
      ],
    },
  });
  // Until the window has selected the circle, a drag inside it moves the view.
  await view.getByRole('button', { name: /^Radius: .*10 mm$/ }).waitFor();
  await drag(at(50, 30), at(30, 30));
  await saved().toMatchObject({ geometry: { shapes: [{}, { center: ['30[mm]', '30[mm]'] }] } });

  await press('Edges', view);
  await expect.poll(async () => (await drag(at(15, 45), at(45, 15)), view.getByText('62.8 mm').count())).toBe(1);
  await press('Name', view);
  await field('Name of the boundary').fill('rectangle1');
  await keys('Enter');
  await view.getByText('"rectangle1" is taken.').waitFor();
  await field('Name of the boundary').fill('bore');
  await keys('Enter');
  await press('Convection', view);
  await view.getByText('1 edge · click').waitFor();
  await page.mouse.click(...at(100, 20));
  await saved().toMatchObject({
    geometry: { groups: { bore: ['circle1'] } },
    boundaries: [{ type: 'convective', on: ['bore', 'rectangle1.xmax'] }],
  });
});

test('a polygon gains a point and an arc from the keyboard, and its condition stays', async () => {
  const { view, press, keys, saved } = await openBlank(2);
  await press('Draw a polygon');
  await keys('Enter 40 Tab 0 Enter 30 Tab 90 Enter Enter');
  await view.getByRole('button', { name: 'Length of side 3: 50 mm' }).waitFor();
  await keys('Escape');
  await view.getByText('3 edges').waitFor();
  await keys('e Shift+N Enter');
  await press('Temperature', view);
  await press('Done', view);
  await view.getByRole('button', { name: 'Temperature 20 °C', exact: true }).waitFor();
  await saved().toMatchObject({ boundaries: [{ on: ['polygon1.3'] }] });
  await view
    .page()
    .getByRole('treeitem', { name: /^polygon1/ })
    .click();
  await press('Select', view);
  await keys('n n');
  await press('Bend', view);
  await view.getByRole('button', { name: /^Radius of side 1/ }).waitFor();
  await press('Insert point', view);
  await saved().toMatchObject({
    geometry: { shapes: [{ points: { length: 4 }, arcs: [{ side: 1 }, { side: 2 }] }] },
    boundaries: [{ on: ['polygon1.4'] }],
  });
});

test('a block is drilled from its top, and the hole is moved and picked', async () => {
  const { page, view, press, keys, drag, saved, middleOf } = await openBlank(3);
  await press('Draw a box');
  await keys('0 Tab 0 Tab 0 Enter 100 Tab 60 Enter 30 Enter');
  await view.getByRole('button', { name: 'Size z: 30 mm' }).waitFor();
  await view.getByRole('img', { name: /coloured by/ }).waitFor();
  await keys('f');
  const [x, y] = await middleOf(view.locator('[data-grip="z"]').first());
  await keys('k d');
  await page.mouse.click(x + 2, y + 1);
  await keys('10 Enter');
  const hole = { from: ['50[mm]', '30[mm]', '30[mm]'], to: ['50[mm]', '30[mm]', '-5[mm]'], radius: '10[mm]' };
  await saved().toMatchObject({ geometry: { shapes: [{}, { ...hole, operation: 'subtract' }] } });

  const arrow = await middleOf(view.locator('[data-grip="move x"]'));
  await drag(arrow, [arrow[0] + 100, arrow[1] + 25]);
  const moved = [expect.stringMatching(/^[67]\d\[mm\]$/), '30[mm]', '30[mm]'];
  await saved().toMatchObject({ geometry: { shapes: [{}, { from: moved }] } });

  await keys('Escape');
  await view.getByText('7 faces').waitFor();
  await keys('e');
  await page.keyboard.down('Shift');
  await drag([1270, 120], [350, 660]);
  await page.keyboard.up('Shift');
  await press('Heat flow output', view);
  const visible = ['box1.xmax', 'box1.ymin', 'box1.zmax', 'cylinder1.side'];
  await saved().toSatisfy(({ outputs }) => outputs[0]?.on.toSorted().join() === visible.join());
});
