/** Gives the engine its WebAssembly modules from disk, the means to stop one that runs too long, and threads. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { Overtime, provideKernels, provideWatchdog, type KernelName } from '../engine/platform.ts';
import { provideMachine } from '../engine/threads/helpers.ts';
import { machine } from './machine.ts';

const PACKAGED: Partial<Record<KernelName, string>> = {
  opencascade: 'replicad-opencascadejs/wasm',
  triangle: 'triangle-wasm/triangle.out.wasm',
};

/** The script is fixed. It is there only because a script can be given a time limit, and a function cannot. */
function watchdog<Value>(seconds: number, work: () => Value): Value {
  try {
    return runInNewContext('work()', { work }, { timeout: Math.ceil(1000 * seconds), displayErrors: false });
  } catch (error) {
    throw (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      ? new Overtime()
      : error;
  }
}

export function loadKernelsFrom(folder: string): void {
  provideKernels((name) => {
    const packaged = PACKAGED[name];
    return readFileSync(packaged ? createRequire(import.meta.url).resolve(packaged) : join(folder, `${name}.wasm`));
  });
  provideWatchdog(watchdog);
  provideMachine(machine);
}
