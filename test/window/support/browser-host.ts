import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { basename, dirname } from 'node:path';
import { expect, type Browser, type Page } from '@playwright/test';
import { windowSize, type Host } from './host';

function addressPrintedBy(server: ChildProcess): Promise<string> {
  let output = '';
  return new Promise((resolve, reject) => {
    for (const stream of [server.stdout!, server.stderr!]) {
      stream.on('data', (chunk) => {
        const address = /http:\/\/127\.0\.0\.1\S+(?=\s)/.exec((output += chunk));
        if (address) resolve(address[0]);
      });
    }
    server.once('exit', () => reject(new Error(`ramify serve ended: ${output}`)));
  });
}

/** Runs in the page: lets a test cut the line to the engine. */
function keepLastSocket() {
  window.WebSocket = class extends WebSocket {
    constructor(address) {
      super(address);
      Object.assign(window, { cutSocket: () => this.close() });
    }
  };
}

export function browserHost(home: string, browser: Browser): Host {
  let server: ChildProcess;
  let page: Page;

  async function endServer(signal: NodeJS.Signals) {
    const ended = once(server, 'exit');
    if (server.kill(signal)) await ended;
  }

  async function chooseInPage(ask, path) {
    await ask();
    const chooser = page.getByRole('dialog');
    const [folder, name] = ['Folder', 'Name'].map((label) => chooser.getByRole('textbox', { name: label }));
    await expect(name).toBeFocused();
    await folder.fill(dirname(path));
    await folder.press('Enter');
    await expect(name).toBeFocused();
    await name.fill(basename(path));
    await name.press('Enter');
  }

  return {
    async launch(watch) {
      server = spawn(process.execPath, ['bin/ramify.cjs', 'serve'], { env: { ...process.env, RAMIFY_HOME: home } });
      const address = addressPrintedBy(server);
      page = await browser.newPage({ viewport: windowSize });
      watch(page);
      await page.addInitScript(keepLastSocket);
      await page.goto(await address);
      return page;
    },
    async quit() {
      await page.close();
      await endServer('SIGTERM');
    },
    chooseToOpen: chooseInPage,
    chooseToSave: chooseInPage,
    async chooseToExport(ask, path) {
      const [download] = await Promise.all([page.waitForEvent('download'), ask()]);
      await download.saveAs(path);
    },
    loseEngine: () => page.evaluate(() => window.cutSocket()),
    async crash() {
      page.removeAllListeners('console');
      await endServer('SIGKILL');
      await expect(page.getByRole('alert')).toContainText('The connection to the engine is lost');
      await page.close();
    },
  };
}
