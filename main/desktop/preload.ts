// All that the sandboxed page may ask of Electron.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Desktop, MenuCommand } from '../protocol';
import { channels } from './messages';

// A port cannot cross the context bridge, but a window message can carry it.
ipcRenderer.on(channels.enginePort, ({ ports }) => window.postMessage('engine-port', location.origin, ports));

const desktop: Desktop = {
  requestEnginePort: () => ipcRenderer.send(channels.enginePort),
  onEngineLost: (listener) => void ipcRenderer.on(channels.engineLost, () => listener()),
  onMenu: (listener) => void ipcRenderer.on(channels.menu, (_, command: MenuCommand) => listener(command)),
  onOpenFile: (listener) => void ipcRenderer.on(channels.openFile, (_, path: string) => listener(path)),
  chooseFileToOpen: (only) => ipcRenderer.invoke(channels.chooseToOpen, only),
  chooseFileToSave: (name, extension) => ipcRenderer.invoke(channels.chooseToSave, name, extension),
  // Electron 29 brought `webUtils`, and 32 took `File.path` away.
  pathOfDroppedFile: (file) => (webUtils ? webUtils.getPathForFile(file) : ((file as { path?: string }).path ?? '')),
};

contextBridge.exposeInMainWorld('desktop', desktop);
