// Choosing files: native dialogs in Electron, and the window's own chooser in a browser.
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { desktop } from '../engine/desktop';

export interface FileChoice {
  readonly path: string;
  /** The user has agreed to replace the file, if there is one. */
  readonly replace: boolean;
}

export interface ChooserRequest {
  /** The name suggested for saving; none for opening. */
  readonly saveAs?: string;
  readonly only?: 'data';
  readonly answer: (choice: FileChoice | null) => void;
}

export const projectExtension = 'ramify';

export const mayHoldData = (name: string): boolean => /\.(csv|tsv|txt)$/i.test(name);

/** A title made fit to be a file's name on any system. */
export function fileName(title: string, extension: string): string {
  const stem = title
    .replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ')
    .replace(/^[\s.]+/, '')
    .slice(0, 80)
    .trim();
  return `${stem || 'Untitled'}.${extension}`;
}

export const useFileDialogs = defineStore('file-dialogs', () => {
  const request = shallowRef<ChooserRequest | null>(null);

  async function askInPage(saveAs?: string, only?: 'data'): Promise<FileChoice | null> {
    const choice = await new Promise<FileChoice | null>((answer) => (request.value = { saveAs, only, answer }));
    request.value = null;
    return choice;
  }

  async function chooseToOpen(only?: 'data'): Promise<string | null> {
    return desktop ? desktop.chooseFileToOpen(only) : ((await askInPage(undefined, only))?.path ?? null);
  }

  async function chooseToSave(title: string): Promise<FileChoice | null> {
    const suggested = fileName(title, projectExtension);
    if (!desktop) return askInPage(suggested);
    const path = await desktop.chooseFileToSave(suggested, projectExtension);
    return path === null ? null : { path, replace: true };
  }

  return { request, chooseToOpen, chooseToSave };
});
