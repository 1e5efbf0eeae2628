/** Shares a loop over cells or vertices among threads. */
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import { helpers, isWorthSharing, type TaskOrder } from './helpers.ts';
import { pack, unpack } from './parcel.ts';

export type Outputs = Readonly<Record<string, Float64Array | Int32Array | Uint8Array>>;

/** Every task is listed in `orders.ts`, where the helpers find it. */
export interface Task<Input, Output extends Outputs> {
  readonly name: string;
  /** For each thread; more even out the load. */
  readonly parts?: number;
  /**
   * Returns the loop over some of the items. What that writes for an item must depend on nothing but the input, so that
   * the result is the same however the items are divided. The input may hold arrays, maps, plain objects and fields.
   */
  prepare(input: Input, output: Output): (from: number, to: number) => void;
}

const PARTS_PER_THREAD = 16;
const [TAKEN, ENDED, FAILED] = [0, 1, 2];

/** Takes parts until none is left. */
function takeParts({ count, parts, counters }: TaskOrder, prepare: () => (from: number, to: number) => void): void {
  let loop: ReturnType<typeof prepare> | undefined;
  for (let part: number; (part = Atomics.add(counters, TAKEN, 1)) < parts;) {
    try {
      if (!Atomics.load(counters, FAILED)) {
        (loop ??= prepare())(Math.floor((count * part) / parts), Math.floor((count * (part + 1)) / parts));
      }
    } catch {
      Atomics.store(counters, FAILED, 1);
    }
    Atomics.add(counters, ENDED, 1);
    Atomics.notify(counters, ENDED);
  }
}

export function assistTask(order: TaskOrder, task: Task<never, never>): void {
  takeParts(order, () => task.prepare(unpack(order.input) as never, order.output as never));
}

/** False, with `output` as it was, unless all went well. */
function share<Input, Output extends Outputs>(
  task: Task<Input, Output>,
  input: Input,
  output: Output,
  count: number,
): boolean {
  const team = helpers();
  const parcel = team.length > 0 && pack({ input, output });
  if (!parcel) return false;
  const shared = parcel.output as Output;
  const parts = (task.parts ?? PARTS_PER_THREAD) * (team.length + 1);
  const counters = new Int32Array(new SharedArrayBuffer(12));
  const order: TaskOrder = { kind: 'task', name: task.name, ...parcel, count, parts, counters };
  for (const helper of team) helper.send(order);
  takeParts(order, () => task.prepare(input, shared));
  for (let ended: number; (ended = Atomics.load(counters, ENDED)) < parts;) Atomics.wait(counters, ENDED, ended);
  if (Atomics.load(counters, FAILED)) return false;
  for (const name in output) output[name].set(shared[name]);
  return true;
}

/** Fills `output`, and returns it. After a failure it starts again alone, so the error is always that of the first item. */
export function spread<Input extends { readonly mesh: Mesh }, Output extends Outputs>(
  task: Task<Input, Output>,
  input: Input,
  output: Output,
  count: number,
): Output {
  const isLarge = isWorthSharing(input.mesh.dimension, cellCount(input.mesh));
  if (!isLarge || !share(task, input, output, count)) task.prepare(input, output)(0, count);
  return output;
}
