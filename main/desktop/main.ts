// Electron's main process: joins the window, the menus and the engine.
import { dirname, join, resolve } from 'node:path';
import { app, ipcMain } from 'electron';
import { homeFolder } from '../engine/folders';
import { recentProjects } from '../engine/recent-projects';
import { chooseFileToOpen, chooseFileToSave, confirm } from './dialogs';
import { EngineSupervisor } from './engine-supervisor';
import { showMenu } from './menu';
import { channels } from './messages';
import { isFromPage, openWindow, registerScheme } from './window';

const home = homeFolder();

/** Unless the application is packaged, the words before its own folder are Electron's. */
function fileOnCommandLine(): string | null {
  const paths = process.argv.slice(1).flatMap((word) => (word.startsWith('-') ? [] : [resolve(word)]));
  const first = process.defaultApp ? paths.indexOf(resolve(app.getAppPath())) + 1 : 0;
  return process.defaultApp && first === 0 ? null : (paths[first] ?? null);
}

let firstFile = fileOnCommandLine();
/** macOS may name a file before there is a window. */
let openFile = (path: string): void => void (firstFile = path);

function start(): void {
  const window = openWindow();
  const tell = (channel: string, value?: string): void => {
    if (!window.isDestroyed()) window.webContents.send(channel, value);
  };
  let isListening = false;
  let lastFolder: string | undefined;
  const filesToOpen: string[] = [];
  openFile = (path) => (isListening ? tell(channels.openFile, path) : void filesToOpen.push(path));

  const engine = new EngineSupervisor(firstFile, {
    // The window tries a file that failed once more, and so can say what is wrong with it.
    onMessage: (message) => (message.type === 'project' ? updateMenu() : openFile(message.path)),
    onLost: () => tell(channels.engineLost),
    onRestarted: () => isListening && sendPort(),
    async onCrashLoop() {
      const message = 'The engine keeps stopping. The points computed so far are in the project.';
      if (!window.isDestroyed() && (await confirm(window, message, 'Try Again', 'Quit'))) engine.restart();
      else app.quit();
    },
  });

  function sendPort(): void {
    const port = engine.connect();
    if (port && !window.isDestroyed()) window.webContents.postMessage(channels.enginePort, null, [port]);
  }

  function updateMenu(): void {
    const hasProject = engine.projectPath !== null;
    showMenu({
      recent: recentProjects(home),
      hasProject,
      run: (command) => tell(channels.menu, command),
      open: openFile,
    });
  }

  /** Dialogs start where the last one ended, or else beside the latest saved project. */
  async function choose(ask: (folder: string) => Promise<string | null>): Promise<string | null> {
    const saved = recentProjects(home).find(({ draft }) => !draft);
    const path = await ask(lastFolder ?? (saved ? dirname(saved.path) : app.getPath('home')));
    if (path) lastFolder = dirname(path);
    return path;
  }

  ipcMain.on(channels.enginePort, (event) => {
    if (!isFromPage(window, event)) return;
    isListening = true;
    sendPort();
    filesToOpen.splice(0).forEach(openFile);
  });
  ipcMain.handle(channels.chooseToOpen, (event, only) =>
    isFromPage(window, event) ? choose((folder) => chooseFileToOpen(window, folder, only)) : null,
  );
  ipcMain.handle(channels.chooseToSave, (event, name: unknown, extension: unknown) =>
    isFromPage(window, event) ? choose((folder) => chooseFileToSave(window, folder, `${name}`, `${extension}`)) : null,
  );
  window.webContents.on('render-process-gone', async () => {
    const message = 'The window stopped working. Your project is safe.';
    if (!window.isDestroyed() && (await confirm(window, message, 'Reload', 'Quit'))) window.reload();
    else app.quit();
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    void engine.close().then(() => app.exit());
  });
  updateMenu();
}

app.setPath('userData', join(home, 'window'));
app.setAboutPanelOptions({ applicationName: 'Ramify', applicationVersion: app.getVersion() });
registerScheme();
app.on('open-file', (event, path) => {
  event.preventDefault();
  openFile(path);
});
app.on('window-all-closed', () => app.quit());
void app.whenReady().then(start);
