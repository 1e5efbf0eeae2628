/** The cores and the memory that the engine may use. */
import { availableParallelism, totalmem } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Worker } from 'node:worker_threads';
import type { Machine } from '../engine/threads/helpers.ts';
import { helperScript } from './installation.ts';

function positiveSetting(name: string): number | undefined {
  const value = Number(process.env[name]);
  return value > 0 && value < Infinity ? value : undefined;
}

/** The rest of the memory is left to the system and to other programs. What is free now would be too fickle a limit. */
const SHARE = 0.85;

let installed: number | undefined;
let collect: (() => void) | undefined;

export const machine: Machine = {
  threads: Math.ceil(positiveSetting('SUBSCALE_THREADS') ?? availableParallelism()),

  memory() {
    const gigabytes = positiveSetting('SUBSCALE_MEMORY_GB');
    // A container's limit is given as 0 or not at all where there is none.
    return gigabytes
      ? 1e9 * gigabytes
      : SHARE * (installed ??= Math.min(totalmem(), process.constrainedMemory() || Infinity));
  },

  startHelper() {
    const worker = new Worker(helperScript, { execArgv: [] });
    // One that fails to start takes no part, and the work is done without it.
    worker.on('error', () => undefined).unref();
    return { send: (order) => worker.postMessage(order), end: () => void worker.terminate() };
  },

  collectGarbage() {
    if (!collect) setFlagsFromString('--expose-gc');
    (collect ??= runInNewContext('gc') as () => void)();
  },
};
