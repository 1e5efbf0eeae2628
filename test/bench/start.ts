/** How long the user waits at first: for the command to start, and for the first picture of a run. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridMesh } from '../../src-main/engine/mesh/grid.ts';
import { writeMeditMesh } from '../../src-main/formats/medit/write.ts';
import { command, judge, median, scratch, timed } from './process.ts';
import { withWindow } from './window-session.ts';

const isPlane = (path) => JSON.parse(timed(process.execPath, [command, 'info', path, '--json']).stdout).dimension === 2;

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

/** Runs in the page: from the click to the frame after the drawing thread has handed back the first solution. */
const FIRST_PICTURE = `new Promise((resolve) => {
  const shown = () => document.querySelector('[data-picture] canvas').getAttribute('aria-description');
  const [before, { postMessage }, began] = [shown(), Worker.prototype, performance.now()];
  const drawn = () => requestAnimationFrame(() => resolve(performance.now() - began));
  Worker.prototype.postMessage = function (request, ...rest) {
    postMessage.call(this, request, ...rest);
    if (request.kind !== 'draw') return;
    // The page is brought up to date a moment after the order is sent.
    setTimeout(() => shown() !== before && this.addEventListener('message', ({ data }) => data.image && drawn()));
  };
  setTimeout(resolve, 10000, Infinity);
  [...document.querySelectorAll('button')].find((button) => button.textContent.trim() === 'Run').click();
})`;

export async function firstPicture() {
  const samples = readdirSync('samples').filter((name) => name.endsWith('.json') && isPlane(`samples/${name}`));
  cpSync('samples/files', join(scratch, 'files'), { recursive: true });
  for (const sample of samples) {
    const { adaptation } = JSON.parse(readFileSync(`samples/${sample}`, 'utf8'));
    await withWindow(sample, adaptation, async ({ page }) => {
      judge(`${sample}, ms`, await page.evaluate(FIRST_PICTURE), { most: 500 });
    });
  }
}
