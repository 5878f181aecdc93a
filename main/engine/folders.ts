import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** This file lies two folders below the root, as source and when built. */
export const applicationFile = (...names: string[]): string => resolve(__dirname, '..', '..', ...names);

/** Where drafts, the list of recent projects and caches are kept. */
export function homeFolder(): string {
  const { RAMIFY_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (RAMIFY_HOME) return resolve(RAMIFY_HOME);
  if (process.platform === 'win32') return join(APPDATA || homedir(), 'Ramify');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Ramify');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'ramify');
}
