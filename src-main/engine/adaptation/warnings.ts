/** What the user should know about a run that has ended. */
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import { formatCount, formatNumber } from '../../../src-shared/numbers.ts';
import type { CycleSummary } from '../../../src-shared/results.ts';
import { quote } from '../../../src-shared/expressions/spelling.ts';
import { meetsSizes } from '../mesh-editing/sizes.ts';
import type { Model } from '../model.ts';
import type { Start } from './start.ts';

/** The count is reported as missed beyond this share. */
const COUNT_TOLERANCE = 0.05;

export function meshWarnings(model: Model, start: Start, mesh: Mesh): string[] {
  const { adaptation, meshing: { sizes = [], edited } = {} } = model;
  const warnings = [...(model.data?.values() ?? [])].flatMap((set) => set.warnings());
  const count = cellCount(mesh);
  const { wanted } = start;
  const miss = adaptation.tolerance === undefined ? Math.abs(count / wanted - 1) : count / wanted - 1;
  const isOwn = (start.chosen && mesh === start.mesh) || (model.domain.grid && mesh.dimension > 1);
  if (miss > COUNT_TOLERANCE && !isOwn) {
    const limit = count > wanted ? 'maxSize' : 'minSize';
    const causes = [
      ...(count > wanted && sizes.length > 0 ? ['mesh.sizes'] : []),
      ...(adaptation[limit] === undefined ? [] : [`adaptation.${limit}`]),
      'the geometry',
    ];
    warnings.push(
      `The mesh has ${count} elements instead of ${wanted}: ${causes.join(' or ')} allows no nearer count.`,
    );
  }
  if (mesh === edited && !meetsSizes(mesh, sizes)) {
    warnings.push('The edited mesh was used as it is, although it is coarser than mesh.sizes asks.');
  }
  return warnings;
}

export const UNSETTLED =
  'The error estimate had not settled when the loop ended. Set adaptation.cycles to run for longer.';

/** @param isFull whether the last mesh had as many elements as it may */
export function missedTolerance({ adaptation }: Model, { cycles }: Start, last: CycleSummary, isFull: boolean): string {
  const { goal, tolerance = 0 } = adaptation;
  const { relativeError = Infinity, elements } = last;
  const subject = goal ? `error of ${quote(goal.name)}` : 'L2 error';
  const finding =
    relativeError <= tolerance
      ? `the estimated ${subject} lies below it, but the last two meshes disagree by more`
      : `the estimated relative ${subject} is ${formatNumber(relativeError, 2)}`;
  const remedy =
    cycles === 1
      ? 'Let the mesh adapt, or make it finer.'
      : goal && relativeError > 0.1
        ? 'If this output is near zero, no relative tolerance suits it. Otherwise raise adaptation.elements.'
        : `Raise ${isFull ? 'adaptation.elements' : 'adaptation.cycles'} or discretization.order.`;
  return `The tolerance ${formatNumber(tolerance)} was not met: on ${formatCount(elements)} elements ${finding}. ${remedy}`;
}
