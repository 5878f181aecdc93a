import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

/** Native modules, and packages that load files of their own. The rest is bundled, which starts faster. */
const external = ['better-sqlite3', '@resvg/resvg-js', 'pdfkit', 'ws'];

const entries = {
  desktop: 'main/desktop/main.ts',
  engine: 'main/desktop/engine-process.ts',
  worker: 'main/engine/worker.ts',
  crew: 'main/engine/crew-thread.ts',
  paths: 'main/engine/path-thread.ts',
  cli: 'main/cli/main.ts',
};

// The targets are those of Electron 25, the oldest that the window is tested in.
export default defineConfig({
  main: {
    build: {
      target: 'node18',
      externalizeDeps: false,
      rolldownOptions: {
        input: entries,
        external,
        // Chunks lie beside the entries, so that `__dirname` is the same in all of them.
        output: { format: 'cjs', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      externalizeDeps: false,
      rolldownOptions: { input: { preload: 'main/desktop/preload.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    build: {
      target: 'chrome114',
      minify: true,
      // The content security policy takes fonts only as files.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});
