/** Compiles each `native-wasm/NAME/index.ts` to `dist/kernels/NAME.wasm`. Arguments choose kernels; none means all. */
import { existsSync, readdirSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const chosen = process.argv.slice(2);
const names = readdirSync('native-wasm').filter(
  (name) => existsSync(`native-wasm/${name}/index.ts`) && (chosen.length === 0 || chosen.includes(name)),
);

/** These work on a shared memory, which engine/threads/kernel.ts makes with the same limits. */
const THREADED = ['remesh', 'remesh3d'];
const SHARING = [
  '--enable',
  'threads',
  '--importMemory',
  '--sharedMemory',
  '--initialMemory',
  '64',
  '--maximumMemory',
  '65536',
];

for (const name of names) {
  const { error } = await asc.main(
    [
      `native-wasm/${name}/index.ts`,
      ...['--outFile', `dist/kernels/${name}.wasm`, '--optimizeLevel', '3', '--shrinkLevel', '0'],
      // No garbage collector: a kernel instance serves one job, and its memory goes when the instance does.
      ...['--runtime', 'stub', '--enable', 'simd', '--uncheckedBehavior', 'always', '--noAssert'],
      ...(THREADED.includes(name) ? SHARING : []),
      // Function names stay in the module, for profiles and stack traces.
      '--debug',
    ],
    { stdout: process.stdout, stderr: process.stderr },
  );
  if (error) process.exit(1);
}
