import type { ElectronApplication, Page } from '@playwright/test';

/** What differs between Electron and a browser. `ask` presses whatever brings up the file dialog. */
export interface Host {
  /** Starts the application and gives its page, after handing it to `watch`. */
  launch(watch: (page: Page) => void): Promise<Page>;
  /** In Electron only. */
  application?(): ElectronApplication;
  quit(): Promise<void>;
  chooseToOpen(ask: () => Promise<void>, path: string): Promise<void>;
  chooseToSave(ask: () => Promise<void>, path: string): Promise<void>;
  chooseToExport(ask: () => Promise<void>, path: string): Promise<void>;
  /** Takes the engine from under the window in a way that the window can recover from. */
  loseEngine(): Promise<void>;
  /** Ends the whole application with no chance to tidy up. */
  crash(): Promise<void>;
}

export const windowSize = { width: 1440, height: 900 };
