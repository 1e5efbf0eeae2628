/** A sample, served and open in Chromium. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../e2e/support.ts';
import { command, scratch } from './process.ts';

/** Makes the host answer any message with the memory that it holds. */
const GAUGE = `process.send && process.on('message', () => {
  gc();
  setTimeout(() => (gc(), process.send(process.memoryUsage())), 100);
});`;

export async function withWindow(sample, adaptation, use) {
  const [file, gauge] = [join(scratch, sample), join(scratch, 'gauge.cjs')];
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(join('samples', sample), 'utf8')), adaptation }));
  writeFileSync(gauge, GAUGE);
  const host = spawn(process.execPath, ['--expose-gc', '--require', gauge, command, 'serve', file], {
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
    env: { ...process.env, SUBSCALE_CONFIG_DIR: scratch },
  });
  const endHost = () => host.kill('SIGKILL');
  process.once('exit', endHost);
  const printed = once(host.stdout, 'data');
  let browser;
  try {
    browser = await launchBrowser(true);
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(300_000);
    await page.goto(String(await printed).split('\n')[0]);

    /** Until the view has been at rest for a while. */
    async function settled() {
      for (let quiet = 0; quiet < 4; quiet = (await page.locator('[aria-busy=true]').count()) ? 0 : quiet + 1) {
        await page.waitForTimeout(150);
      }
    }
    const status = page.locator('footer [role=status]');
    async function run(meanwhile = async () => {}) {
      await page.getByRole('button', { name: 'Run', exact: true }).click();
      await status.filter({ hasText: /^Running/ }).waitFor();
      while (/^Running/.test(await status.innerText())) {
        await meanwhile();
        await page.waitForTimeout(400);
      }
      if (!/^Done/.test(await status.innerText())) throw new Error(await status.innerText());
      const last = await page.getByRole('slider', { name: 'Cycle', exact: true }).getAttribute('aria-valuetext');
      await page.locator(`canvas[aria-description^="${last.match(/[\d,]+ elements/)[0]}"]`).waitFor();
      await settled();
    }
    await page.getByRole('img', { name: /coloured by/ }).waitFor();
    await settled();
    await use({ browser, page, host, run, settled });
  } finally {
    await browser?.close();
    endHost();
    process.off('exit', endHost);
  }
}
