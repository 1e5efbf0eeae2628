/** The engine reads no files. Whoever runs it says once where the WebAssembly modules come from. */

export type KernelName = 'decimals' | 'opencascade' | 'remesh' | 'remesh3d' | 'sparse' | 'tetrahedralize' | 'triangle';
export type KernelSource = (name: KernelName) => Uint8Array<ArrayBuffer>;

let source: KernelSource | undefined;
const compiled = new Map<KernelName, WebAssembly.Module>();

export function provideKernels(kernelSource: KernelSource): void {
  source = kernelSource;
}

export const hasKernels = (): boolean => source !== undefined;

/** The compiled module, cached. An instance of it owns its memory, so one instance per job frees all at the end. */
export function kernelModule(name: KernelName): WebAssembly.Module {
  let module = compiled.get(name);
  if (!module) {
    if (!source) throw new Error('provideKernels() has not been called');
    module = new WebAssembly.Module(source(name));
    compiled.set(name, module);
  }
  return module;
}

export class Overtime extends Error {}

/** Runs work that does not wait for anything, and breaks it off with `Overtime`, even inside WebAssembly. */
export type Watchdog = <Value>(seconds: number, work: () => Value) => Value;

let watchdog: Watchdog = (_, work) => work();

export function provideWatchdog(provided: Watchdog): void {
  watchdog = provided;
}

export const withinTime: Watchdog = (seconds, work) => watchdog(seconds, work);
