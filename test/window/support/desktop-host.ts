import { _electron, type ElectronApplication } from '@playwright/test';
import type { Host } from './host';

export function desktopHost(home: string): Host {
  let application: ElectronApplication;

  async function answerDialogs(ask, path) {
    await application.evaluate(({ dialog }, filePath) => {
      Object.assign(dialog, {
        showOpenDialog: async () => ({ canceled: false, filePaths: [filePath] }),
        showSaveDialog: async () => ({ canceled: false, filePath }),
      });
    }, path);
    await ask();
  }

  function enginePid() {
    return application.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === 'Ramify engine')!.pid);
  }

  return {
    async launch(watch) {
      application = await _electron.launch({
        executablePath: process.env.RAMIFY_TEST_EXECUTABLE,
        args: ['.'],
        env: { ...process.env, RAMIFY_HOME: home },
      });
      const page = await application.firstWindow();
      watch(page);
      return page;
    },
    application: () => application,
    quit: () => application.close(),
    chooseToOpen: answerDialogs,
    chooseToSave: answerDialogs,
    chooseToExport: answerDialogs,
    loseEngine: async () => void process.kill(await enginePid(), 'SIGKILL'),
    async crash() {
      const pids = [await application.evaluate(() => process.pid), await enginePid()];
      const closed = application.waitForEvent('close');
      for (const pid of pids) process.kill(pid, 'SIGKILL');
      await closed;
    },
  };
}
