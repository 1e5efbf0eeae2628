/** The threads that help the one which runs the engine. Whoever runs it says once how to start them. */

export interface Helper {
  /** Returns at once. Each helper hands what it is sent to `obey`, one order after another. */
  send(order: Order): void;
  end(): void;
}

export interface Machine {
  /** The threads to use when nothing else is asked for. */
  readonly threads: number;
  /** Bytes that a run may take. */
  memory(): number;
  startHelper(): Helper;
  /** Shared memory does not count towards a thread's own, so it would hardly ever be collected unasked. */
  collectGarbage(): void;
}

export type Order = KernelOrder | TaskOrder;

export interface KernelOrder {
  readonly kind: 'kernel';
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly member: number;
}

export interface TaskOrder {
  readonly kind: 'task';
  readonly name: string;
  readonly input: unknown;
  readonly output: unknown;
  readonly count: number;
  readonly parts: number;
  readonly counters: Int32Array;
}

/** As many as the kernels have zones. */
export const MOST_THREADS = 8;

/** Work on a smaller mesh is over before a helper is of use. */
export const isWorthSharing = (dimension: number, cells: number): boolean =>
  cells >= (dimension === 2 ? 30_000 : 12_000);

let machine: Machine | undefined;
let wanted: number | undefined;
const started: Helper[] = [];

export function provideMachine(provided: Machine): void {
  machine = provided;
}

/** For the work from now on; with no count, the machine's own. */
export function useThreads(count?: number): void {
  wanted = count;
}

/** They are started when they are first asked for. Work never waits for that: a helper joins in once it is ready. */
export function helpers(): readonly Helper[] {
  if (!machine) return [];
  const count = Math.min(wanted ?? machine.threads, MOST_THREADS) - 1;
  while (started.length < count) started.push(machine.startHelper());
  return started.slice(0, count);
}

export function endHelpers(): void {
  for (const helper of started.splice(0)) helper.end();
}

export const usableMemory = (): number => machine?.memory() ?? Infinity;

/** Collections take some milliseconds each, so they wait until there is this much to gain. */
const WORTH_COLLECTING = 100e6;
let abandoned = 0;

/** Notes shared memory that nothing will refer to by the next `reclaim`. */
export function abandon(bytes: number): void {
  abandoned += bytes;
}

export function reclaim(): void {
  if (abandoned < WORTH_COLLECTING) return;
  abandoned = 0;
  machine?.collectGarbage();
}
