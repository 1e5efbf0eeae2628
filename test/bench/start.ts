/** How long the user waits at first: for the command to start, and for the first picture of a run. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridMesh } from '../../src-main/engine/mesh/grid.ts';
import { writeMeditMesh } from '../../src-main/formats/medit/write.ts';
import { command, judge, median, scratch, timed } from './process.ts';
import { withWindow } from './window-session.ts';

const SAMPLES = ['boundary-layers.json', 'hot-cylinder.json', 'layered-wall.json', 'recirculating-flow.json'];

export function startup() {
  const milliseconds = (...args) => 1000 * median(21, () => timed(process.execPath, args)).seconds;
  const mesh = join(scratch, 'square.mesh');
  writeFileSync(mesh, writeMeditMesh(gridMesh(4, 4)));
  const bare = milliseconds('-e', '0');
  console.log(`Bare Node takes ${Math.round(bare)} ms.`);
  for (const args of [['--version'], ['--help'], ['info', mesh]]) {
    judge(`subscale ${args[0]}, ms more`, milliseconds(command, ...args) - bare, { most: 150 });
  }
}

/** Runs in the page: from the click until a solution has been drawn, and the frame after that. */
const FIRST_PICTURE = `new Promise((resolve) => {
  const shown = () => document.querySelector('[data-picture][aria-busy=false] canvas')?.getAttribute('aria-description');
  const before = shown();
  setTimeout(resolve, 10000, Infinity);
  const began = performance.now();
  new MutationObserver(() => {
    if (!shown() || shown() === before) return;
    requestAnimationFrame(() => resolve(performance.now() - began));
  }).observe(document.body, { attributes: true, subtree: true });
  [...document.querySelectorAll('button')].find((button) => button.textContent.trim() === 'Run').click();
})`;

export async function firstPicture() {
  for (const sample of SAMPLES) {
    const { adaptation } = JSON.parse(readFileSync(`samples/${sample}`, 'utf8'));
    await withWindow(sample, adaptation, async ({ page }) => {
      judge(`${sample}, ms`, await page.evaluate(FIRST_PICTURE), { most: 500 });
    });
  }
}
