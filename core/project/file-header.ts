// Tells what a file is from its first bytes. SQLite itself may write to a file it opens, or beside it.
import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../errors';
import { Damage } from './columns';
import { applicationId, formatVersion } from './format';

const headerSize = 100;
const signature = 'SQLite format 3\0';

/**
 * The identities of the projects open in this thread, once for each connection. They must not be read directly:
 * POSIX drops all of a process's locks on a file when any descriptor of it is closed.
 */
export const openFiles: string[] = [];

/** The same for every path to one file; undefined if there is none. */
export function fileIdentity(path: string): string | undefined {
  const status = statSync(path, { bigint: true, throwIfNoEntry: false });
  return status && `${status.dev}:${status.ino}`;
}

const isOpen = (path: string): boolean => openFiles.includes(fileIdentity(path) ?? '');

function readHeader(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const header = Buffer.alloc(headerSize);
    return header.subarray(0, readSync(descriptor, header));
  } finally {
    closeSync(descriptor);
  }
}

export const isDatabase = (bytes: Uint8Array): boolean => Buffer.from(bytes.subarray(0, 16)).toString() === signature;

/** Whether a project, or another SQLite database, is at this path. */
export function holdsDatabase(path: string): boolean {
  return existsSync(path) && statSync(path).isFile() && (isOpen(path) || isDatabase(readHeader(path)));
}

export function checkVersion(version: number, name: string): void {
  if (version < 1) throw new Damage('it has no format version');
  if (version <= formatVersion) return;
  throw new InputError(
    `The project ${name} was saved by a newer version of Ramify: it has format ${version}, ` +
      `and this version reads up to format ${formatVersion}. Update Ramify to open it.`,
  );
}

/** Refuses what is no whole project. A project has lost its log if it was copied alone while open or after a crash. */
export function checkHeader(path: string, name: string): { lostItsLog: boolean } {
  const refuse = (cause: string): never => {
    throw new InputError(`${name} is not a Ramify project: ${cause}. Choose a .ramify file saved by Ramify.`);
  };
  if (isOpen(path)) return { lostItsLog: false };
  const status = statSync(path);
  if (!status.isFile()) refuse(status.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (status.size === 0) refuse('the file is empty');
  const header = readHeader(path);
  if (!isDatabase(header)) refuse('it is some other kind of file');
  if (header.length < headerSize) throw new Damage('it is cut short');
  if (header.readUInt32BE(68) !== applicationId) refuse("it is another program's SQLite database");
  checkVersion(header.readInt32BE(60), name);
  // With a log or a journal beside it, the file alone need not be whole.
  if (existsSync(`${path}-wal`) || existsSync(`${path}-journal`)) return { lostItsLog: false };
  const pageSize = header.readUInt16BE(16) === 1 ? 65536 : header.readUInt16BE(16);
  if (statSync(path).size < pageSize * header.readUInt32BE(28)) throw new Damage('it is cut short');
  return { lostItsLog: header[18] === 2 };
}
