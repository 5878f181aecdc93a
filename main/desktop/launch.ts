// Opens the window from a terminal: in Electron where that can be, and otherwise in a browser.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { stopSignals } from '../cli/terminal';
import { applicationFile } from '../engine/folders';
import { downloadElectron, installedElectron } from './electron-binary';

/** Electron that fails sooner than this never showed a window: a library is missing, or the display is dead. */
const startMilliseconds = 4000;

function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  return ['win32', 'darwin'].includes(process.platform) || Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/** The exit status, or undefined if Electron could not start. */
async function runElectron(binary: string, file?: string): Promise<number | undefined> {
  // Chromium refuses to run its sandbox as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(binary, [...flags, applicationFile(), ...(file ? [resolve(file)] : [])], {
    env,
    stdio: 'inherit',
  });
  const started = Date.now();
  const stop = (): void => void child.kill();
  for (const signal of stopSignals) process.on(signal, stop);
  const [status] = (await once(child, 'exit').catch(() => [null])) as [number | null];
  for (const signal of stopSignals) process.off(signal, stop);
  if (status === 0 || child.killed) return 0;
  return Date.now() - started < startMilliseconds ? undefined : (status ?? 1);
}

function openInBrowser(url: string): void {
  const opener = process.platform === 'darwin' ? ['open'] : ['xdg-open'];
  const [command, ...words] = process.platform === 'win32' ? ['rundll32', 'url.dll,FileProtocolHandler'] : opener;
  // If this fails, the address has been printed.
  spawn(command, [...words, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

async function serveInstead(reason: string, file?: string): Promise<number> {
  const { serve } = await import('../web/server');
  const server = await serve({ file });
  const stopped = Promise.race(stopSignals.map((signal) => new Promise((stop) => process.on(signal, stop))));
  console.error(`${reason}, so the window is served to a browser. Ctrl-C ends it.`);
  console.log(server.url);
  if (hasDisplay()) openInBrowser(server.url);
  await stopped;
  await server.close();
  return 0;
}

/** Resolves with the exit status when the window is closed or the server is stopped. */
export async function launchWindow(file?: string): Promise<number> {
  if (!hasDisplay()) return serveInstead('There is no display for Electron', file);
  if (!installedElectron()) await downloadElectron();
  const binary = installedElectron();
  if (!binary) return serveInstead("Electron's binary could not be downloaded", file);
  return (await runElectron(binary, file)) ?? serveInstead('Electron could not start', file);
}
