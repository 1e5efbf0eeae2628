/** Runs whole processes and measures them from outside. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

export const shared = resolve(process.env.SUBSCALE_SHARED ?? '../shared');
export const command = resolve('dist/main/cli.js');
export const scratch = mkdtempSync(join(tmpdir(), 'subscale-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function onPath(name) {
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

export function timed(program, args, env = {}) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', env: { ...process.env, ...env } });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stderr}`);
  return { seconds: (performance.now() - began) / 1000, stdout };
}

/** `subscale run`, with the last cycle of its summary and the peak resident memory of the whole process. */
export function runProject(project, settings) {
  const out = join(scratch, 'run');
  const peak = join(scratch, 'peak');
  const sets = Object.entries(settings).flatMap(([key, value]) => ['--set', `${key}=${value}`]);
  const args = ['--require', resolve('test/bench/peak-memory.cjs'), command, 'run', project, '--out', out, ...sets];
  const { seconds } = timed(process.execPath, args, { PEAK_MEMORY_FILE: peak });
  const { cycles } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
  return { ...cycles.at(-1), cycles: cycles.length, seconds, ...JSON.parse(readFileSync(peak, 'utf8')) };
}

/** Says what is missing, so that a comparison is never left out in silence. */
export function available(needs) {
  const missing = Object.keys(needs).filter((name) => !needs[name] || !existsSync(needs[name]));
  if (missing.length > 0) console.log(`Skipped a comparison: not found: ${missing.join(', ')}`);
  return missing.length === 0;
}

export const rounded = (value, digits = 3) => Number(value.toPrecision(digits));

/** Of several runs, the one in the middle by its seconds. */
export const median = (count, run) =>
  Array.from({ length: count }, run).sort((a, b) => a.seconds - b.seconds)[count >> 1];

/** Prints a figure beside its target. A miss shows in the exit code. */
export function judge(title, value, { least = -Infinity, most = Infinity }) {
  const met = value >= least && value <= most;
  const target = least > -Infinity ? `at least ${least}` : `at most ${most}`;
  console.log(`${title}: ${rounded(value)} (${target})${met ? '' : ', MISSED'}`);
  if (!met) process.exitCode = 1;
}
