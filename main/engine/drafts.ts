// Projects that the user has not yet named a file for. Each has a folder of its own, so names may repeat.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { explainingFileErrors } from '../../core/project/file-errors';
import type { Project } from '../../core/project/project';

const weekInMilliseconds = 7 * 24 * 3600 * 1000;

/** An empty file that lies beside a draft for as long as it holds no work. */
const untouchedMark = (folder: string): string => join(folder, 'untouched');

function fileName(name: string): string {
  const stem = [...name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, ' ').replace(/^[\s.]+/, '')].slice(0, 55).join('');
  return `${stem.trim() || 'Untitled'}.ramify`;
}

export class Drafts {
  private readonly folder: string;

  constructor(home: string) {
    this.folder = join(home, 'drafts');
  }

  includes(path: string): boolean {
    return dirname(dirname(path)) === this.folder;
  }

  isUntouched(path: string): boolean {
    return this.includes(path) && existsSync(untouchedMark(dirname(path)));
  }

  touch(path: string): void {
    rmSync(untouchedMark(dirname(path)), { force: true });
  }

  /** `make` puts a project at the path it is given. If it fails, nothing is left. */
  create(name: string, make: (path: string) => Project): Project {
    return explainingFileErrors('write', this.folder, () => {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      const folder = mkdtempSync(join(this.folder, `${new Date().toISOString().slice(0, 10)}-`));
      try {
        writeFileSync(untouchedMark(folder), '');
        return make(join(folder, fileName(name)));
      } catch (error) {
        rmSync(folder, { recursive: true, force: true });
        throw error;
      }
    });
  }

  /** The draft must be closed. */
  remove(path: string): void {
    try {
      rmSync(path);
      this.touch(path);
      rmdirSync(dirname(path));
    } catch {
      // Something else was put in its folder, and stays.
    }
  }

  /** Removes untouched drafts that a crash left. A newer one may be open in another program. */
  sweep(): void {
    try {
      for (const folder of readdirSync(this.folder).map((name) => join(this.folder, name))) {
        const isOld = existsSync(untouchedMark(folder)) && Date.now() - statSync(folder).mtimeMs > weekInMilliseconds;
        if (isOld) rmSync(folder, { recursive: true });
      }
    } catch {
      // There are no drafts yet, or another program swept first.
    }
  }
}
