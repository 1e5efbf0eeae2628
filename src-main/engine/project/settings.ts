/** Reads the settings of the adaptive loop and of the linear solver. */
import { DIMENSIONLESS, LENGTH } from '../../../src-shared/expressions/dimension.ts';
import type { Quantity } from '../../../src-shared/expressions/scope.ts';
import { formatCount, formatNumber } from '../../../src-shared/numbers.ts';
import type { Project } from '../../../src-shared/project/schema.ts';
import type { AdaptationSettings, SolverSettings } from '../model.ts';
import { POSITIVE, wholeNumber, type Demands, type Range, type Reader } from './reader.ts';

/** Beyond any mesh. The loop applies the remesher's own limit, which depends on the dimension. */
const MOST_ELEMENTS = 100_000_000;

const pure = (range: Range): Demands => ({ dimension: DIMENSIONLESS, range });
const SIZE: Demands = { dimension: LENGTH, range: POSITIVE };
const AT_LEAST_ONE = pure({ must: 'be at least 1', holds: (value) => value >= 1 });

const ADAPTATION = {
  elements: pure({ must: `be from 1 to ${formatCount(MOST_ELEMENTS)}`, holds: (n) => n >= 1 && n <= MOST_ELEMENTS }),
  cycles: pure(wholeNumber(1, 10_000)),
  norm: pure({ must: 'be at least 1', holds: (p) => p >= 1, mayBeInfinite: true }),
  minSize: SIZE,
  maxSize: SIZE,
  maxStretch: AT_LEAST_ONE,
  gradation: pure({ must: 'be above 1', holds: (value) => value > 1 }),
};

const SOLVER = {
  tolerance: pure({ must: 'be between 0 and 1', holds: (value) => value > 0 && value < 1 }),
  maxIterations: pure(wholeNumber(1, 1_000_000_000)),
  threads: pure(wholeNumber(1, 1024)),
};

function readNumbers<Key extends string>(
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
