/** Solves a system, some of whose unknowns are fixed, for any number of right-hand sides. */
import { InputError } from '../../../src-shared/errors.ts';
import { RepeatedSolver } from '../algebra/repeated.ts';
import { SingularMatrixError } from '../algebra/solve.ts';
import { describePoint } from '../mesh/measures.ts';
import type { SolverSettings } from '../model.ts';
import type { LinearSystem } from './linear-system.ts';
import { nodeCount, type Space } from './space.ts';
import { apply, confine, confineLoad, within } from './subspace.ts';

export class ConstrainedSolver {
  private readonly free: Int32Array;
  private readonly solver: RepeatedSolver;
  /** Unknowns at each node. */
  private readonly width: number;

  /**
   * @param fixed NaN at the unknowns that are free
   * @param twins as in `Seams`
   */
  constructor(
    private readonly space: Space,
    readonly system: LinearSystem,
    fixed: Float64Array,
    settings: SolverSettings,
    private readonly twins?: Int32Array,
  ) {
    const width = (this.width = fixed.length / nodeCount(space));
    const { subspace } = space;
    const { matrix, free } = subspace
      ? confine(subspace, system).eliminate(apply(subspace.dual, fixed))
      : system.eliminate(fixed.map((value, i) => (this.twinOf(i) === i ? value : 0)));
    this.free = free;
    this.solver = new RepeatedSolver(matrix, settings, {
      dimension: space.mesh.dimension,
      ...(width === 1 && !subspace && { coordinates: space.nodes, unknownToVertex: free }),
    });
  }

  /** The answer to a load, with the fixed unknowns held at zero. */
  respond(atNodes: Float64Array, transposed = false): Float64Array {
    const { free, space } = this;
    const load = space.subspace ? confineLoad(space.subspace, atNodes) : atNodes;
    const rhs = new Float64Array(free.length);
    for (let i = 0; i < free.length; i++) rhs[i] = load[free[i]];
    const answer = new Float64Array(load.length);
    try {
      const solution = this.solver.solve(rhs, transposed);
      for (let i = 0; i < free.length; i++) answer[free[i]] = solution[i];
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      const where = describePoint(space.nodes, space.mesh.dimension, Math.floor(free[error.row] / this.width));
      throw new InputError(
        'boundaries',
        `the problem is singular: nothing determines the solution near ${where}. ` +
          'Add a "value" or "convective" boundary, and give a positive diffusion',
      );
    }
    if (space.subspace) return apply(space.subspace.basis, answer);
    return this.twins ? answer.map((_, i) => answer[this.twinOf(i)]) : answer;
  }

  /** @param guess has the fixed values, and may be anything elsewhere */
  solve(guess: Float64Array, rhs = this.system.rhs): Float64Array {
    const start = within(this.space.subspace, guess);
    const u = this.respond(this.system.residual(start, rhs));
    for (let i = 0; i < u.length; i++) u[i] += start[this.twinOf(i)];
    return u;
  }

  private twinOf(unknown: number): number {
    const { twins, width } = this;
    return twins ? width * twins[Math.floor(unknown / width)] + (unknown % width) : unknown;
  }
}
