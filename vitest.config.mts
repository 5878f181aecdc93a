import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const slow = 'test/**/*.slow.test.ts';

export default defineConfig({
  test: {
    globalSetup: 'test/build-kernels.mjs',
    // By default a core is left free, which on two leaves one.
    maxWorkers: Math.min(8, availableParallelism()),
    projects: [
      { test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [slow], testTimeout: 60_000 } },
      { test: { name: 'slow', include: [slow], testTimeout: 1_800_000 } },
    ],
  },
});
