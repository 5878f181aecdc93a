import { accessSync, chmodSync, closeSync, constants, existsSync, fsyncSync, openSync } from 'node:fs';
import { realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../errors';
import { explainingFileErrors } from './file-errors';

/** Has `fill` write an empty file beside `path`, then moves it there: the path holds the old file or all of the new. */
export function replaceFile(path: string, fill: (temporary: string) => void): void {
  explainingFileErrors('write', path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) {
      throw new InputError(`Cannot write ${path}: it is a ${old.isDirectory() ? 'folder' : 'device'}. Name a file.`);
    }
    if (old) accessSync(path, constants.W_OK);
    const target = existsSync(path) ? realpathSync(path) : resolve(path);
    const temporary = join(dirname(target), `.ramify-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const descriptor = openSync(temporary, 'wx');
    try {
      try {
        fill(temporary);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      if (old) chmodSync(temporary, old.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
