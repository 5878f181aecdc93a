// What passes between Electron's main process and the engine's, and between it and the preload script.

/** A 'window' message carries a port to a window. */
export type ToEngine = { readonly type: 'open'; readonly path: string } | { readonly type: 'window' | 'close' };

export type FromEngine =
  { readonly type: 'project'; readonly path: string | null } | { readonly type: 'open-failed'; readonly path: string };

export const channels = {
  enginePort: 'engine-port',
  engineLost: 'engine-lost',
  menu: 'menu',
  openFile: 'open-file',
  chooseToOpen: 'choose-to-open',
  chooseToSave: 'choose-to-save',
} as const;
