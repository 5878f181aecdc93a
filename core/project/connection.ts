// One SQLite connection to a project file. While it is written to, the file has a write-ahead log; closed, it is alone.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import Sqlite, { type Database, type Statement } from 'better-sqlite3';
import { InputError } from '../errors';
import { Damage } from './columns';
import { explainingFileErrors } from './file-errors';
import { checkHeader, checkVersion, fileIdentity, openFiles } from './file-header';
import { formatVersion, migrate, versionOf } from './format';

/** Checking every page of a larger file would delay its opening; damage is then found when it is read. */
const largestCheckedWhole = 32 * 2 ** 20;

function copyInMemory(bytes: Buffer): Database {
  // These bytes ask for a log, which a database in memory cannot have.
  return new Sqlite(bytes.fill(1, 18, 20));
}

export class Connection {
  /** With links resolved, so that all programs agree on the names of the side files. */
  readonly realPath: string;
  private database: Database;
  private readonly identity: string;
  private readonly statements = new Map<string, Statement<unknown[]>>();
  private writing = false;

  constructor(
    readonly path: string,
    readonly readOnly: boolean,
  ) {
    this.realPath = realpathSync(path);
    const { lostItsLog } = checkHeader(this.realPath, path);
    this.identity = fileIdentity(this.realPath) ?? '';
    this.database =
      readOnly && lostItsLog
        ? copyInMemory(readFileSync(this.realPath))
        : new Sqlite(this.realPath, { readonly: readOnly, fileMustExist: true });
    try {
      this.checkAndMigrate();
    } catch (error) {
      this.database.close();
      throw error;
    }
    openFiles.push(this.identity);
  }

  private checkAndMigrate(): void {
    this.database.pragma('trusted_schema = OFF');
    const version = versionOf(this.database);
    checkVersion(version, this.path);
    const isSmall = statSync(this.realPath).size <= largestCheckedWhole;
    if (isSmall && this.database.pragma('quick_check(1)', { simple: true }) !== 'ok') {
      throw new Damage('some of its pages are overwritten');
    }
    if (version === formatVersion) return;
    if (this.readOnly) {
      const original = this.database;
      this.database = copyInMemory(original.serialize());
      original.close();
    }
    migrate(this.database);
  }

  private statement(sql: string): Statement<unknown[]> {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  rows<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.statement(sql).all(...values) as Row[];
  }

  row<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.statement(sql).get(...values) as Row | undefined;
  }

  change(sql: string, ...values: unknown[]): Sqlite.RunResult {
    return this.statement(sql).run(...values);
  }

  isAt(path: string): boolean {
    return fileIdentity(path) === this.identity;
  }

  /** SQLite finds the log by name, and would mix this file with the log of one that took its place. */
  private checkInPlace(): void {
    if (this.isAt(this.realPath)) return;
    throw new InputError(`The project ${this.path} was moved, replaced or deleted while open. Use Save As to keep it.`);
  }

  /** Reads from one consistent state of the file. */
  read<Result>(work: () => Result): Result {
    return explainingFileErrors('read', this.path, () => {
      if (!this.writing) this.checkInPlace();
      return this.database.transaction(work).deferred();
    });
  }

  /** Commits all of the work or none. */
  write<Result>(work: () => Result): Result {
    if (this.readOnly) throw new Error(`${this.path} was opened for reading only.`);
    return explainingFileErrors('write', this.path, () => {
      this.checkInPlace();
      if (!this.writing) this.database.pragma('journal_mode = WAL');
      this.writing = true;
      return this.database.transaction(work).immediate();
    });
  }

  copyTo(path: string): void {
    this.database.prepare('VACUUM INTO ?').run(path);
  }

  close(): void {
    if (!this.database.open) return;
    try {
      this.database.pragma('busy_timeout = 200');
      if (this.writing) this.database.pragma('wal_checkpoint(TRUNCATE)');
      if (!this.readOnly && this.isAt(this.realPath)) this.database.pragma('journal_mode = DELETE');
    } catch {
      // Another program has the file open, and the last to close it folds the log in. Nothing committed is lost.
    }
    this.database.close();
    openFiles.splice(openFiles.indexOf(this.identity), 1);
  }
}
