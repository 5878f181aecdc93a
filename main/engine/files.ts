import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../core/errors';
import { explainingFileErrors } from '../../core/project/file-errors';
import { holdsDatabase } from '../../core/project/file-header';
import { replaceFile } from '../../core/project/replace-file';
import type { FolderListing } from '../protocol';

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function listFolder(path: string): FolderListing {
  const byName = new Intl.Collator(undefined, { numeric: true }).compare;
  const entries = explainingFileErrors('read', path, () => readdirSync(path, { withFileTypes: true }))
    .map((entry) => ({
      name: entry.name,
      path: join(path, entry.name),
      folder: entry.isSymbolicLink() ? isFolder(join(path, entry.name)) : entry.isDirectory(),
    }))
    .filter(({ name, folder }) => !name.startsWith('.') && (folder || /\.(ramify|model|ode|csv|tsv|txt)$/i.test(name)))
    .sort((a, b) => Number(b.folder) - Number(a.folder) || byName(a.name, b.name));
  return { path, parent: dirname(path) === path ? null : dirname(path), entries };
}

export function writeExport(path: string, bytes: Uint8Array): void {
  if (/\.(ramify(-\w+)?|model|ode)$/i.test(path) || explainingFileErrors('write', path, () => holdsDatabase(path))) {
    throw new InputError(`An export is never written over a project or a model. Choose another name than ${path}.`);
  }
  replaceFile(path, (temporary) => writeFileSync(temporary, bytes));
}
