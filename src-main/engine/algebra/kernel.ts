/** The typed door to `native-wasm/sparse`, where each function is described. */
import { kernelModule } from '../platform.ts';
import { MethodFailure } from './errors.ts';

/** An address in the kernel's memory. Above 2 GB it arrives negative, so only this file looks inside it. */
export type Pointer<To extends string> = number & { readonly to: To };
export type Vector = Pointer<'reals'>;
export type Indices = Pointer<'ints'>;
type Matrix = Pointer<'matrix'>;

interface Exports {
  readonly memory: WebAssembly.Memory;
  ints(count: bigint): Indices;
  reals(count: bigint): Vector;
  mark(): Pointer<'mark'>;
  release(mark: Pointer<'mark'>): void;

  assign(y: Vector, x: Vector, size: number): void;
  addMultiple(y: Vector, a: number, x: Vector, size: number): void;
  scale(x: Vector, a: number, size: number): void;
  dot(x: Vector, y: Vector, size: number): number;
  largestAt(x: Vector, size: number): number;

  wrapMatrix(size: number, rowStart: Indices, columns: Indices, values: Vector): Matrix;
  multiply(matrix: Matrix, x: Vector, y: Vector): void;
  multiplyMagnitudes(matrix: Matrix, x: Vector, y: Vector, transposed: boolean): void;
  residual(matrix: Matrix, b: Vector, x: Vector, r: Vector, transposed: boolean): void;
  permute(matrix: Matrix, order: Indices): void;
  nonFiniteRow(matrix: Matrix): number;
  floatingUnknown(matrix: Matrix): number;
  equilibrate(matrix: Matrix, rowScale: Vector, columnScale: Vector): number;

  analyse(matrix: Matrix): Pointer<'tree'>;
  factorFlops(tree: Pointer<'tree'>): number;
  factorise(matrix: Matrix, tree: Pointer<'tree'>, threshold: number): Pointer<'factors'>;
  substitute(factors: Pointer<'factors'>, b: Vector, x: Vector, transposed: boolean): void;

  widestLevel(matrix: Matrix): number;
  orderByLevels(matrix: Matrix): Indices;
  factoriseIncompletely(matrix: Matrix, drop: number, fill: number, lumping: number): Pointer<'incomplete'>;
  substituteIncomplete(factors: Pointer<'incomplete'>, b: Vector, x: Vector): void;

  markConduction(matrix: Matrix, rowScale: Vector, columnScale: Vector, conducts: Indices): number;
  finestLevel(
    matrix: Matrix,
    order: Indices,
    rowScale: Vector,
    columnScale: Vector,
    conducts: Indices,
    positions: Vector,
    dimension: number,
  ): Pointer<'level'>;
  buildHierarchy(finest: Pointer<'level'>, directSize: number): Pointer<'hierarchy'> | 0;
  solveCoarsely(hierarchy: Pointer<'hierarchy'>, b: Vector, x: Vector): void;
  createSmoother(matrix: Matrix): Pointer<'smoother'>;
  smooth(smoother: Pointer<'smoother'>, b: Vector, x: Vector): void;
}

const GIGABYTE = 2 ** 30;

function outOfMemory(bytes: number): never {
  const limit = bytes > 4 * GIGABYTE - 2 ** 16 ? 'only 4 GB can be addressed' : 'the system would not grant that much';
  throw new MethodFailure(
    `The linear solver ran out of memory: it needs at least ${(bytes / GIGABYTE).toFixed(1)} GB, and ${limit}.`,
    'Use fewer elements, or set solver.type to "auto".',
  );
}

/** Touching fresh pages costs as much as factorising into them, so the next solve reuses a kernel not yet collected. */
let spare: WeakRef<SparseKernel> | undefined;
/** A larger memory is let go at once, since it cannot shrink. */
const SPARE_BYTES = GIGABYTE / 4;

/** One instance of the kernel, with its own memory. */
export class SparseKernel {
  readonly call: Exports;
  private readonly empty: Pointer<'mark'>;
  private loans = 0;

  private constructor() {
    const instance = new WebAssembly.Instance(kernelModule('sparse'), { memory: { outOfMemory } });
    this.call = instance.exports as unknown as Exports;
    this.empty = this.call.mark();
  }

  /** Lends an empty kernel to a job. No pointer outlives the job. */
  static lend<T>(job: (kernel: SparseKernel) => T): T {
    const kernel = SparseKernel.take();
    try {
      return job(kernel);
    } finally {
      kernel.call.release(kernel.empty);
      if (kernel.call.memory.buffer.byteLength <= SPARE_BYTES) spare = new WeakRef(kernel);
    }
  }

  /** An empty kernel, whose pointers hold until one is next asked for. */
  static hold(): { kernel: SparseKernel; isValid: () => boolean } {
    const kernel = SparseKernel.take();
    const { loans } = kernel;
    spare = new WeakRef(kernel);
    return { kernel, isValid: () => kernel.loans === loans };
  }

  private static take(): SparseKernel {
    const kernel = spare?.deref() ?? new SparseKernel();
    spare = undefined;
    kernel.loans++;
    kernel.call.release(kernel.empty);
    return kernel;
  }

  /** Valid until the kernel next allocates. */
  viewReals(pointer: Vector, length: number): Float64Array {
    return new Float64Array(this.call.memory.buffer, pointer >>> 0, length);
  }

  /** Valid until the kernel next allocates. */
  viewInts(pointer: Indices, length: number): Int32Array {
    return new Int32Array(this.call.memory.buffer, pointer >>> 0, length);
  }

  copyReals(source: Float64Array): Vector {
    const copy = this.call.reals(BigInt(source.length));
    this.viewReals(copy, source.length).set(source);
    return copy;
  }

  copyInts(source: Int32Array): Indices {
    const copy = this.call.ints(BigInt(source.length));
    this.viewInts(copy, source.length).set(source);
    return copy;
  }
}
