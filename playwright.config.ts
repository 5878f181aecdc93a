import { defineConfig } from '@playwright/test';

// Run through scripts/window-tests.mjs, which finds the browser or Electron.
export default defineConfig({
  testDir: 'test/window',
  testMatch: '*.spec.ts',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: 'list',
  projects: [
    // Electron windows on one display would take the keyboard from each other.
    { name: 'desktop', workers: 1 },
    { name: 'browser', testIgnore: 'desktop.spec.ts' },
  ],
});
