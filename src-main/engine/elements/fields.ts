/** Solves a system of several real fields, whose unknowns lie together node by node. */
import type { SolverSettings } from '../model.ts';
import { ConstrainedSolver } from './constrained.ts';
import type { LinearSystem } from './linear-system.ts';
import { nodeCount, type Space } from './space.ts';

/** @param fixed for the first fields, by node, with NaN where free. The other fields are free everywhere. */
export function solveFields(
  space: Space,
  system: LinearSystem,
  fixed: readonly Float64Array[],
  settings: SolverSettings,
): Record<'fields' | 'reactions', Float64Array[]> {
  const width = system.rhs.length / nodeCount(space);
  const all = system.rhs.map((_, i) => fixed.at(i % width)?.[Math.floor(i / width)] ?? NaN);
  const u = new ConstrainedSolver(space, system, all, settings).solve(all.map((value) => value || 0));
  const apart = (values: Float64Array): Float64Array[] =>
    Array.from({ length: width }, (_, field) => values.filter((_, i) => i % width === field));
  return { fields: apart(u), reactions: apart(system.residual(u)) };
}
