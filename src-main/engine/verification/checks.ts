/** What the benchmarks share. Every check passes when |computed - expected| <= tolerance, and on no other ground. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import type { Check, Cycle } from '../../../src-shared/results.ts';
import { adapt } from '../adaptation/loop.ts';
import { importedDomain } from '../geometry/imported.ts';
import { loadModel } from '../project/load.ts';

export type Benchmark = () => AsyncGenerator<Omit<Check, 'source' | 'passed'>>;
type Expectation = Pick<Check, 'expected' | 'tolerance'>;

export const near = (expected: number, tolerance: number): Expectation => ({ expected, tolerance });
export const between = (low: number, high: number): Expectation => near((low + high) / 2, (high - low) / 2);
export const atMost = (bound: number): Expectation => near(0, bound);

/**
 * Runs a project as `subscale run` would, and returns its last cycle.
 *
 * @param mesh what the project's `geometry.file` holds
 */
export async function runProject(
  project: object,
  settings: Readonly<Record<string, string | number>> = {},
  mesh?: Mesh,
): Promise<Cycle> {
  const model = await loadModel({
    text: JSON.stringify(project),
    fileName: 'benchmark.json',
    overrides: Object.entries(settings).map(([key, value]) => [key, String(value)]),
    readGeometry: mesh && (() => ({ ...importedDomain(mesh), given: true })),
  });
  let last: Cycle | undefined;
  for (last of adapt(model));
  if (!last) throw new Error('the run gave no cycle');
  return last;
}

export const trueError = (cycle: Cycle): number => cycle.summary.l2Error ?? NaN;

export function scalarOutput(cycle: Cycle, name: string): number {
  const value = cycle.outputs.find((output) => output.name === name)?.value;
  return typeof value === 'number' ? value : NaN;
}

/** How far u leaves [0, 1]. */
export const overshoot = (cycle: Cycle): number => cycle.fields.u.reduce((worst, u) => Math.max(worst, -u, u - 1), 0);

/** The p of error ~ size^p, fitted by least squares. */
export function fittedSlope(sizes: readonly number[], errors: readonly number[]): number {
  const logSizes = sizes.map(Math.log);
  const mean = logSizes.reduce((a, b) => a + b) / sizes.length;
  const moment = (values: number[]): number => values.reduce((sum, value, i) => sum + value * (logSizes[i] - mean), 0);
  return moment(errors.map(Math.log)) / moment(logSizes);
}

/** With elements^(-1/d) for the size. */
export const fittedOrder = (cycles: readonly Cycle[]): number =>
  fittedSlope(
    cycles.map(({ summary, mesh }) => summary.elements ** (-1 / mesh.dimension)),
    cycles.map(trueError),
  );
