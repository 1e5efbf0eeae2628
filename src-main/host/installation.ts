/** Where the product's own files lie. This file is two levels below the package, both as source and when bundled. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const packageFolder = fileURLToPath(new URL('../..', import.meta.url));

/** Worker threads cannot read from Electron's archive, so packaging leaves their files beside it. */
const unpacked = packageFolder.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');

export const workerScript = join(unpacked, 'dist', 'main', 'worker.js');
export const helperScript = join(unpacked, 'dist', 'main', 'helper.js');
export const kernelFolder = join(unpacked, 'dist', 'kernels');
export const sampleFolder = join(unpacked, 'samples');
export const windowFolder = join(packageFolder, 'dist', 'window');
export const preloadScript = join(packageFolder, 'dist', 'main', 'preload.cjs');
