import { InputError } from '../errors';
import { Damage } from './columns';

const causes: readonly (readonly [code: RegExp, cause: string])[] = [
  [/^(EISDIR)$/, 'it is a folder. Name a file'],
  [/^ENAMETOOLONG$/, 'the name is too long. Choose a shorter one'],
  [/^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)/, 'the disk is full. Free some space, or choose another place'],
  [/^(EBUSY|SQLITE_BUSY|SQLITE_LOCKED)/, 'another program is using it. Close it there, or try again'],
  [/^SQLITE_READONLY_(ROLLBACK|RECOVERY)/, 'it was not closed properly. Open it in the window once to recover it'],
  [/^(EACCES|EPERM|EROFS|SQLITE_(READONLY|CANTOPEN|PERM))/, 'permission is denied. Check the file and its folder'],
  [/^(EIO|SQLITE_IOERR)/, 'the disk reported an error. Check that it is connected and has room'],
];

/** An error of the file system or of SQLite as an InputError in words. Any other error is given back as it is. */
export function explainFileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const { code = '', message, syscall } = error as NodeJS.ErrnoException;
  if (error instanceof Damage || /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(code)) {
    return new InputError(`The project ${path} is damaged: ${message}. Restore it from a copy.`);
  }
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    return new InputError(`Cannot ${action} ${path}: ${action === 'read' ? 'it' : 'its folder'} does not exist.`);
  }
  const cause = causes.find(([pattern]) => pattern.test(code))?.[1] ?? (syscall && `the system reports ${code}`);
  return cause ? new InputError(`Cannot ${action} ${path}: ${cause}.`) : error;
}

export function explainingFileErrors<Result>(action: 'read' | 'write', path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFileError(error, action, path);
  }
}
