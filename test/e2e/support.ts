/** Starts the built product and a real browser. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

export const command = resolve('dist/main/cli.js');

/** A folder that lasts as long as the test. */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'subscale-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the command, `through` another if given. `ended` gives its exit code, or the signal that ended it, and all that it printed. */
export function start(args, options = {}) {
  // The user's own preferences and recent projects stay untouched.
  const env = { SUBSCALE_CONFIG_DIR: options.config ?? scratch() };
  const [program, ...words] = [...(options.through ?? []), process.execPath, command, ...args];
  const child = spawn(program, words, {
    ...options,
    env: { ...(options.env ?? process.env), ...env },
  });
  const printed = { stdout: '', stderr: '' };
  for (const name in printed) child[name].on('data', (chunk) => (printed[name] += chunk));
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...printed }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const endedEarly = () => ended.then(({ stderr }) => Promise.reject(new Error(`The command ended early: ${stderr}`)));
  async function firstLine(name) {
    while (!printed[name].includes('\n')) await Promise.race([once(child[name], 'data'), endedEarly()]);
    return printed[name].split('\n')[0];
  }
  return { child, ended, firstLine };
}

/** A project that takes a fraction of a second, with a comment to be kept. */
export const plate = `{
  // Heated from within, and held at zero on the left.
  "format": 1,
  "name": "Plate",
  "parameters": { "k": 2 },
  "geometry": { "shapes": [{ "name": "plate", "type": "rectangle", "from": [0, 0], "to": [1, 1] }] },
  "physics": { "type": "transport", "diffusion": "k", "source": 8 },
  "boundaries": [{ "on": ["plate.xmin"], "type": "value", "value": 0 }],
  "adaptation": { "elements": 400, "cycles": 3 },
  "outputs": [
    { "name": "heat", "type": "flux", "on": ["plate.xmin"] },
    { "name": "tip", "type": "probe", "at": [1, 0.5] },
    { "name": "along", "type": "line", "from": [0, 0.5], "to": [1, 0.5] }
  ]
}
`;

/** Runs until it is stopped. */
export const endless = plate.replace('"elements": 400, "cycles": 3', '"elements": 3000, "cycles": 10000');

async function browserPath() {
  const installed = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const found = process.env.SUBSCALE_BROWSER ?? installed.find((path) => existsSync(path));
  if (found) return { executablePath: found };
  if (process.platform !== 'linux') return { channel: process.platform === 'win32' ? 'msedge' : 'chrome' };
  // The package brings the libraries and fonts that a bare system lacks only where it sees this variable.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const { default: packaged } = await import('@sparticuz/chromium');
  const executablePath = await packaged.executablePath();
  // Its font configuration assumes that temporary files lie in /tmp.
  const fonts = join(tmpdir(), 'fonts', 'fonts.conf');
  writeFileSync(fonts, readFileSync(fonts, 'utf8').replaceAll('>/tmp/fonts', `>${dirname(fonts)}`));
  return { executablePath };
}

/** @param asItComes whether Chromium chooses how to draw, as it does for a user, or emulates a card for the whole page */
export async function launchBrowser(asItComes = false) {
  const args = [...(asItComes ? [] : ['--use-angle=swiftshader']), '--enable-unsafe-swiftshader', '--disable-quic'];
  return chromium.launch({ ...(await browserPath()), args });
}
