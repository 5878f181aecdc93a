import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect, type Browser } from '@playwright/test';
import { browserHost } from './browser-host';
import { desktopHost } from './desktop-host';
import { RamifyWindow } from './ramify-window';

export { expect };

/** Each test gets a freshly started application with a home of its own, and fails on any error in the console. */
export const test = base.extend<{ ramify: RamifyWindow }, { chromium: Browser | null }>({
  chromium: [
    async ({ playwright }, use, { project }) => {
      const executablePath = process.env.RAMIFY_TEST_EXECUTABLE;
      const browser = project.name === 'browser' ? await playwright.chromium.launch({ executablePath }) : null;
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  async ramify({ chromium }, use, info) {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ramify-window-')));
    const home = join(folder, 'home');
    const ramify = new RamifyWindow(chromium ? browserHost(home, chromium) : desktopHost(home), folder);
    await ramify.launch();
    await use(ramify);
    if (info.status !== info.expectedStatus)
      await ramify.page.screenshot({ path: info.outputPath('failure.png') }).catch(() => {});
    await ramify.host.quit();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    expect(ramify.consoleErrors).toEqual([]);
  },
});
