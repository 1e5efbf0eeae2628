/** What the benchmarks share. Every check passes when |computed - expected| <= tolerance, and on no other ground. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import type { Check, Cycle } from '../../../src-shared/results.ts';
import { adapt } from '../adaptation/loop.ts';
import { importedDomain } from '../geometry/imported.ts';
import type { Model } from '../model.ts';
import { loadModel } from '../project/load.ts';

type Finding = Omit<Check, 'source' | 'passed'>;
export type Benchmark = () => AsyncGenerator<Finding>;
type Expectation = Pick<Check, 'expected' | 'tolerance'>;

export const near = (expected: number, tolerance: number): Expectation => ({ expected, tolerance });
export const between = (low: number, high: number): Expectation => near((low + high) / 2, (high - low) / 2);
export const atMost = (bound: number): Expectation => near(0, bound);

export const within = (expected: number, share: number): Expectation => near(expected, share * Math.abs(expected));

/** The largest magnitude, or NaN if there is one or the list is empty. */
export const worst = (values: Iterable<number>): number =>
  [...values].reduce<number | undefined>((most, value) => Math.max(most ?? 0, Math.abs(value)), undefined) ?? NaN;

/** A check of several values, which reports the one that is farthest off. */
export function agreeing(
  name: string,
  computed: readonly number[],
  expected: readonly number[],
  tolerance: number,
  isRelative = false,
): Finding {
  const gaps = expected.map((value, i) => Math.abs(computed[i] - value) / (isRelative ? Math.abs(value) : 1));
  const i = gaps.findIndex((gap) => Object.is(gap, worst(gaps)));
  return {
    check: `${name} (the worst of ${expected.length})`,
    computed: computed[i],
    ...(isRelative ? within : near)(expected[i], tolerance),
  };
}

export const seeded =
  (seed: number): (() => number) =>
  () =>
    (seed = (seed * 48271) % 2147483647) / 2147483647;

/** @param mesh what the project's `geometry.file` holds */
export const modelOf = (
  project: object,
  settings: Readonly<Record<string, string | number>> = {},
  mesh?: Mesh,
): Promise<Model> =>
  loadModel({
    text: JSON.stringify(project),
    fileName: 'benchmark.json',
    overrides: Object.entries(settings).map(([key, value]) => [key, String(value)]),
    readGeometry: mesh && (() => ({ ...importedDomain(mesh), given: true })),
  });

export function runModel(model: Model): Cycle {
  let last: Cycle | undefined;
  for (last of adapt(model));
  if (!last) throw new Error('the run gave no cycle');
  return last;
}

/** Runs a project as `subscale run` would, and returns its last cycle. */
export const runProject = async (...given: Parameters<typeof modelOf>): Promise<Cycle> =>
  runModel(await modelOf(...given));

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
