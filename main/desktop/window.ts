// The sandboxed window. It can load the application's own files and nothing else.
import { BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, nativeTheme, protocol, session } from 'electron';
import { applicationFile } from '../engine/folders';
import { readAsset, securityHeaders } from '../web/assets';

/** A scheme of its own gives the page headers and an origin, and no way to `file:` addresses. */
const scheme = 'ramify';
const pageAddress = `${scheme}://window/`;

/** Must be called before the application is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme, privileges: { standard: true, secure: true } }]);
}

function confineSession(): void {
  protocol.handle(scheme, async ({ url }) => {
    const asset = await readAsset(new URL(url).pathname);
    if (!asset) return new Response('There is no such page.', { status: 404 });
    return new Response(asset.body, { headers: { ...securityHeaders(), 'Content-Type': asset.type } });
  });
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_, permission, grant) => grant(isAllowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  // The spelling checker would download dictionaries.
  session.defaultSession.setSpellCheckerLanguages([]);
}

export function openWindow(): BrowserWindow {
  confineSession();
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 900,
    minHeight: 560,
    title: 'Ramify',
    icon: applicationFile('resources', 'icons', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15181e' : '#ffffff',
    webPreferences: {
      preload: applicationFile('out', 'preload', 'preload.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  void window.loadURL(pageAddress);
  return window;
}

export function isFromPage(window: BrowserWindow, { sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  if (window.isDestroyed() || sender !== window.webContents) return false;
  return senderFrame?.parent === null && senderFrame.url.startsWith(pageAddress);
}
