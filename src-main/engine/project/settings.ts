/** Reads the settings of the study, the adaptive loop and the linear solver. */
import { DIMENSIONLESS, LENGTH, TIME } from '../../../src-shared/expressions/dimension.ts';
import type { Quantity } from '../../../src-shared/expressions/scope.ts';
import { advice, quote } from '../../../src-shared/expressions/spelling.ts';
import { formatCount, formatNumber } from '../../../src-shared/numbers.ts';
import type { Project } from '../../../src-shared/project/schema.ts';
import type { AdaptationSettings, OutputRequest, ScalarRequest, SolverSettings, TimeSettings } from '../model.ts';
import { otherInputs } from '../outputs/derived.ts';
import { POSITIVE, wholeNumber, type Demands, type Range, type Reader } from './reader.ts';

/** Beyond any mesh. The loop applies the remesher's own limit, which depends on the dimension. */
const MOST_ELEMENTS = 100_000_000;

export const pure = (range: Range): Demands => ({ dimension: DIMENSIONLESS, range });
const SIZE: Demands = { dimension: LENGTH, range: POSITIVE };
const AT_LEAST_ONE = pure({ must: 'be at least 1', holds: (value) => value >= 1 });

const SHARE = pure({ must: 'be between 0 and 1', holds: (value) => value > 0 && value < 1 });
const DURATION: Demands = { dimension: TIME, range: POSITIVE };

const STUDY = {
  end: DURATION,
  frames: pure(wholeNumber(1, 10_000)),
  theta: pure({ must: 'be from 0 to 1', holds: (value) => value >= 0 && value <= 1 }),
  step: DURATION,
  maxStep: DURATION,
  tolerance: SHARE,
};
/** More steps than this would not end in any useful time. */
const MOST_STEPS = 1e8;

const ADAPTATION = {
  tolerance: SHARE,
  elements: pure({ must: `be from 1 to ${formatCount(MOST_ELEMENTS)}`, holds: (n) => n >= 1 && n <= MOST_ELEMENTS }),
  cycles: pure(wholeNumber(1, 10_000)),
  norm: pure({ must: 'be at least 1', holds: (p) => p >= 1, mayBeInfinite: true }),
  minSize: SIZE,
  maxSize: SIZE,
  maxStretch: AT_LEAST_ONE,
  gradation: pure({ must: 'be above 1', holds: (value) => value > 1 }),
};

const SOLVER = {
  tolerance: SHARE,
  maxIterations: pure(wholeNumber(1, 1_000_000_000)),
  threads: pure(wholeNumber(1, 1024)),
};

export function readNumbers<Key extends string>(
  reader: Reader,
  section: string,
  demands: Record<Key, Demands>,
  values: Partial<Record<NoInfer<Key>, Quantity>>,
): Partial<Record<Key, number>> {
  const numbers: Partial<Record<Key, number>> = {};
  for (const key in demands) {
    const value = values[key];
    if (value !== undefined) numbers[key] = reader.number(`${section}.${key}`, value, demands[key]);
  }
  return numbers;
}

export function readAdaptation(reader: Reader, adaptation: Project['adaptation']): AdaptationSettings {
  const numbers = readNumbers(reader, 'adaptation', ADAPTATION, adaptation);
  const { elements, minSize = 0, maxSize = Infinity } = numbers;
  if (minSize > maxSize) {
    const [least, most] = [minSize, maxSize].map((size) => formatNumber(size));
    reader.report('adaptation.minSize', `is ${least} m, which is above adaptation.maxSize, ${most} m`);
  }
  // The count is a target, so an expression need not come out whole.
  if (elements !== undefined) numbers.elements = Math.round(elements);
  const { metric, estimator, correction } = adaptation;
  return { metric, estimator, correction, ...numbers };
}

export function readSolver(reader: Reader, solver: Project['solver']): SolverSettings {
  return { type: solver.type, ...readNumbers(reader, 'solver', SOLVER, solver) };
}

export function readGoal(
  reader: Reader,
  name: string | undefined,
  outputs: readonly OutputRequest[],
): ScalarRequest | undefined {
  if (name === undefined) return undefined;
  const goal = outputs.find((output) => output.name === name);
  if (goal && 'of' in goal && otherInputs(goal.of).length > 0)
    reader.report(
      'adaptation.goal',
      `${quote(name)} uses ${otherInputs(goal.of)[0]}, but a goal may use only the solution itself`,
    );
  if (goal && goal.type !== 'line') return goal;
  const names = outputs.filter(({ type }) => type !== 'line').map((output) => output.name);
  const hint = names.length > 0 ? advice(name, names) : ' Add one under "outputs".';
  reader.report(
    'adaptation.goal',
    goal ? `${quote(name)} is a line, but a goal is one number` : `unknown output ${quote(name)}.${hint}`,
  );
  return undefined;
}

/** Nothing for a steady study, in which the keys of a transient one may stay. */
export function readTime(reader: Reader, { study, adaptation }: Project): TimeSettings | undefined {
  const { end = NaN, theta, ...rest } = readNumbers(reader, 'study', STUDY, study);
  if (study.type === 'steady') return undefined;
  if (study.end === undefined)
    reader.report('study.end', 'is missing: a transient study needs the time at which it ends');
  if (study.initial === undefined)
    reader.report('study.initial', 'is missing: a transient study needs the solution at t = 0');
  if (study.scheme === 'bdf2' && theta !== undefined) reader.report('study.theta', 'is only for the scheme "theta"');
  if (theta !== undefined && theta < 0.5 && study.step === undefined)
    reader.report('study.theta', 'is below 0.5, which is stable only for short steps: set study.step');
  for (const key of ['step', 'maxStep'] as const) {
    const count = end / (rest[key] ?? end);
    if (count > MOST_STEPS)
      reader.report(`study.${key}`, `would take ${formatNumber(count, 2)} steps to reach study.end`);
  }
  for (const key of ['goal', 'tolerance'] as const) {
    if (adaptation[key] === undefined) continue;
    reader.report(
      `adaptation.${key}`,
      'is only for steady studies. In a transient one, set adaptation.elements and study.tolerance',
    );
  }
  return { end, theta: study.scheme === 'theta' ? (theta ?? 0.5) : theta, ...rest };
}
