// Puts a new project file in place without harm to one that is there.
import { existsSync, realpathSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { InputError } from '../errors';
import { Connection } from './connection';
import { fileIdentity, openFiles } from './file-header';
import { migrate } from './format';
import type { Workspace } from './records';
import { replaceFile } from './replace-file';
import { saveWorkspaceSql, workspaceColumns } from './rows';

/** SQLite would apply an old log or journal to the new file. */
function clearSideFiles(path: string): void {
  const target = existsSync(path) ? realpathSync(path) : path;
  const [log, ...others] = ['-wal', '-shm', '-journal'].map((suffix) => target + suffix);
  let inUse = openFiles.includes(fileIdentity(target) ?? '');
  if (!inUse && existsSync(log)) {
    try {
      // A log that outlasts this belongs to a live program.
      new Connection(target, false).close();
      inUse = existsSync(log);
    } catch {
      // The log belongs to no project that could be opened.
    }
  }
  if (inUse) throw new InputError(`Cannot replace ${path}: it is open in Ramify. Close it, or choose another name.`);
  for (const file of [log, ...others]) rmSync(file, { force: true });
}

export function placeProject(path: string, replace: boolean, fill: (temporary: string) => void): void {
  if (!replace && existsSync(path)) throw new InputError(`${path} already exists. Choose another name.`);
  replaceFile(path, (temporary) => {
    fill(temporary);
    clearSideFiles(path);
  });
}

export function writeEmptyProject(path: string, workspace: Workspace): void {
  const database = new Sqlite(path);
  try {
    // The file is not in place yet, so nothing needs protecting.
    database.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF');
    migrate(database);
    database.prepare(saveWorkspaceSql).run(...workspaceColumns(workspace));
  } finally {
    database.close();
  }
}
