/** Three bundles, chosen by mode: the Node side, Electron's preload script and the window. */
import vue from '@vitejs/plugin-vue';
import { defineConfig, type UserConfig } from 'vite';

const main: UserConfig = {
  // Libraries are bundled too: reading their many small files would take most of the start-up time.
  ssr: { noExternal: true, external: ['electron', 'replicad-opencascadejs', 'triangle-wasm', 'ws'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/main',
    rolldownOptions: {
      input: {
        cli: 'src-main/cli/main.ts',
        worker: 'src-main/host/worker.ts',
        helper: 'src-main/host/helper.ts',
        electron: 'src-main/electron/main.ts',
      },
      // One flat folder, two levels below the package, as `host/installation.ts` expects.
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        // Less text is quicker to start from. Names stay, for stack traces.
        minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } },
        comments: { legal: true, annotation: false, jsdoc: false },
      },
    },
  },
};

// A sandboxed preload script is one CommonJS file.
const preload: UserConfig = {
  ssr: { noExternal: true, external: ['electron'] },
  build: {
    ssr: 'src-main/electron/preload.ts',
    outDir: 'dist/main',
    emptyOutDir: false,
    rolldownOptions: { output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
  },
};

const renderer: UserConfig = {
  root: 'src-renderer',
  base: './',
  plugins: [vue({ features: { optionsAPI: false } })],
  build: { outDir: '../dist/window', emptyOutDir: true, chunkSizeWarningLimit: 1500, reportCompressedSize: false },
};

export default defineConfig(({ mode }) => ({
  logLevel: 'warn',
  ...(mode === 'main' ? main : mode === 'preload' ? preload : renderer),
}));
