// Makes an open project of whatever file the user brings.
import { accessSync, constants, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, parse } from 'node:path';
import type { ModelSource } from '../../core/analyses/requests';
import { InputError } from '../../core/errors';
import { decodeModelFile, MAX_FILE_BYTES } from '../../core/language/decode';
import { explainingFileErrors } from '../../core/project/file-errors';
import { holdsDatabase, isDatabase } from '../../core/project/file-header';
import { Project } from '../../core/project/project';
import type { Drafts } from './drafts';

const namesProject = (name: string): boolean => /\.ramify$/i.test(name);

export function draftOfModel(drafts: Drafts, model: ModelSource, name: string): Project {
  return drafts.create(name, (path) => Project.create(path, { model, settings: {}, run: null }));
}

/** Reads what the window will show first, so that damage is found while the last project is still open. */
function openWhole(path: string, readOnly = false): Project {
  const project = Project.open(path, { readOnly });
  try {
    const { run } = project.workspace();
    if (run !== null) project.loadRun(run);
    return project;
  } catch (error) {
    project.close();
    throw error;
  }
}

function isWritable(path: string): boolean {
  try {
    for (const each of [path, dirname(path)]) accessSync(each, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A project that cannot be written to is copied to a draft. */
function openProject(drafts: Drafts, path: string): Project {
  if (isWritable(path)) return openWhole(path);
  const original = openWhole(path, true);
  try {
    return drafts.create(parse(path).name, (copy) => original.saveAs(copy));
  } finally {
    original.close();
  }
}

export function openPath(drafts: Drafts, path: string): Project {
  return explainingFileErrors('read', path, () => {
    const status = statSync(path);
    if (namesProject(path) || !status.isFile() || holdsDatabase(path)) return openProject(drafts, path);
    if (status.size > MAX_FILE_BYTES) throw new InputError(`${path} is no project, and too large to be a model.`);
    return openBytes(drafts, basename(path), readFileSync(path));
  });
}

export function openBytes(drafts: Drafts, name: string, bytes: Uint8Array): Project {
  const stem = parse(name).name;
  if (!namesProject(name) && !isDatabase(bytes)) return draftOfModel(drafts, decodeModelFile(name, bytes), stem);
  return drafts.create(stem, (path) => {
    writeFileSync(path, bytes);
    try {
      return openWhole(path);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message.replaceAll(path, () => name)) : error;
    }
  });
}
