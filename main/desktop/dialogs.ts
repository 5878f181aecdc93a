// The system's dialogs.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';

export async function chooseFileToOpen(window: BrowserWindow, folder: string, only?: unknown): Promise<string | null> {
  const data = ['csv', 'tsv', 'txt'];
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: folder,
    properties: ['openFile'],
    filters: [
      only === 'data'
        ? { name: 'Samples and moments', extensions: data }
        : { name: 'Projects, models and data', extensions: ['ramify', 'model', 'ode', ...data] },
      { name: 'All files', extensions: ['*'] },
    ],
  });
  return canceled ? null : filePaths[0];
}

/** True if the user chooses the first button. */
export async function confirm(window: BrowserWindow, message: string, yes: string, no: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message,
    buttons: [yes, no],
    cancelId: 1,
  });
  return response === 0;
}

export async function chooseFileToSave(
  window: BrowserWindow,
  folder: string,
  name: string,
  extension: string,
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(folder, basename(name)),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
    filters: [{ name: extension === 'ramify' ? 'Ramify project' : extension.toUpperCase(), extensions: [extension] }],
  });
  if (canceled || !filePath) return null;
  if (filePath.toLowerCase().endsWith(`.${extension}`)) return filePath;
  // On Linux the dialog adds no extension, so it has not asked about this file.
  const path = `${filePath}.${extension}`;
  const question = `${basename(path)} already exists. Replace it?`;
  return !existsSync(path) || (await confirm(window, question, 'Replace', 'Cancel')) ? path : null;
}
