/** Runs a kernel whose sweeps are shared among threads: see native-wasm/remesh/common/crew.ts. */
import { orient3d } from 'robust-predicates';
import { ComputationError } from '../../../src-shared/errors.ts';
import { kernelModule, type KernelName } from '../platform.ts';
import { abandon, helpers, reclaim, type KernelOrder } from './helpers.ts';

/** In pages of 64 kB, as scripts/build-kernels.ts compiles them. */
const LIMITS = { initial: 64, maximum: 65536, shared: true };

type Crew = {
  assist(): void;
  dismiss(failed: boolean): void;
};

/** A kernel aborts for no other reason. */
function abort(): never {
  throw new ComputationError('The remesher has run out of memory. Ask for fewer elements.');
}

function join({ module, memory, member }: Omit<KernelOrder, 'kind'>): WebAssembly.Exports {
  const imports = { env: { abort, memory }, storage: { memberNumber: member }, predicates: { orient3d } };
  return new WebAssembly.Instance(module, imports).exports;
}

function lead<Kernel, Value>(name: KernelName, helped: boolean, work: Work<Kernel, Value>): Value {
  const shared = { module: kernelModule(name), memory: new WebAssembly.Memory(LIMITS) };
  const kernel = join({ ...shared, member: 0 }) as Kernel & Crew;
  if (helped) helpers().forEach((helper, i) => helper.send({ kind: 'kernel', ...shared, member: i + 1 }));
  let failed = true;
  try {
    const value = work(kernel, shared.memory);
    failed = false;
    return value;
  } finally {
    kernel.dismiss(failed);
    abandon(shared.memory.buffer.byteLength);
  }
}

type Work<Kernel, Value> = (kernel: Kernel, memory: WebAssembly.Memory) => Value;

/**
 * Gives `work` a kernel with a memory of its own, from which it must copy what it returns.
 *
 * @param helped whether the job is large enough for other threads to be of use
 */
export function withKernel<Kernel, Value>(name: KernelName, helped: boolean, work: Work<Kernel, Value>): Value {
  const value = lead(name, helped, work);
  reclaim();
  return value;
}

/** A helper's part, until the job ends. */
export function assistKernel(order: KernelOrder): void {
  const kernel = join(order) as Crew;
  try {
    kernel.assist();
  } catch {
    // The leading thread then aborts, and reports it.
    kernel.dismiss(true);
  }
  abandon(order.memory.buffer.byteLength);
}
