/** Answers a question about a project's method. */
import type { Analysis, AnalysisKind } from '../../../src-shared/analysis.ts';
import { loadModel, type ProjectSource } from '../project/load.ts';
import { compareMethods } from './comparison.ts';
import { elementSizes } from './element-sizes.ts';
import { solverDiagnostics } from './solver-diagnostics.ts';
import { adviseSteps } from './time-steps.ts';

export async function analyse(source: ProjectSource, kind: AnalysisKind): Promise<Analysis> {
  if (kind === 'methods') return compareMethods(source);
  return { solver: solverDiagnostics, steps: adviseSteps, elements: elementSizes }[kind](await loadModel(source));
}
