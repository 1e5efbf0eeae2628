/** One matrix with many right-hand sides. Where it is factorised, the factors are kept from one solve to the next. */
import type { SolverSettings } from '../model.ts';
import { chooseMethod } from './choice.ts';
import { Factorisation } from './direct.ts';
import { MethodFailure } from './errors.ts';
import type { SolveHints } from './hints.ts';
import { SparseKernel } from './kernel.ts';
import { ScaledSystem } from './scaled-system.ts';
import { solveLinear } from './solve.ts';
import { transposeOf, type SparseMatrix } from './sparse-matrix.ts';

export class RepeatedSolver {
  /** They last until the kernel is lent again, and are made anew after that. */
  private kept?: { readonly factors: Factorisation; readonly isValid: () => boolean };
  private isIterative: boolean;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly settings: SolverSettings,
    private readonly hints: SolveHints,
  ) {
    this.isIterative = settings.type === 'gmres' || matrix.size === 0;
  }

  /** Throws as `solveLinear` does. */
  solve(rhs: Float64Array, transposed = false): Float64Array {
    const { matrix, settings, hints } = this;
    try {
      if (!this.isIterative && !this.kept?.isValid()) this.factorise();
      if (this.kept) return this.kept.factors.solve(rhs, transposed).solution;
    } catch (error) {
      if (!(error instanceof MethodFailure) || settings.type !== 'auto') throw error;
      [this.kept, this.isIterative] = [undefined, true];
    }
    return solveLinear(transposed ? transposeOf(matrix) : matrix, rhs, settings, hints).solution;
  }

  private factorise(): void {
    const { kernel, isValid } = SparseKernel.hold();
    const system = new ScaledSystem(kernel, this.matrix);
    const choice = this.settings.type === 'auto' ? chooseMethod(system, this.matrix, this.hints) : undefined;
    this.isIterative = choice?.method === 'gmres';
    this.kept = this.isIterative ? undefined : { factors: new Factorisation(system, choice?.tree), isValid };
  }
}
