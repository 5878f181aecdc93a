// A run is live while some program holds a lock on its empty side file. The system frees the lock when that program
// dies, however it dies, which a stored process id could not promise.
import { existsSync, rmSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';

export class RunLocks {
  private readonly held = new Map<number, Database>();

  constructor(private readonly projectPath: string) {}

  private pathOf(run: number): string {
    return `${this.projectPath}-run${run}`;
  }

  /** The runs that are being written through this object. */
  own(): number[] {
    return [...this.held.keys()];
  }

  take(run: number): void {
    const lock = new Sqlite(this.pathOf(run));
    this.held.set(run, lock);
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  }

  /** Also removes the file that a dead program left. */
  release(run: number): void {
    this.held.get(run)?.close();
    this.held.delete(run);
    try {
      rmSync(this.pathOf(run), { force: true });
    } catch {
      // Windows refuses while another program is looking. An unlocked file means the same as none.
    }
  }

  isLive(run: number): boolean {
    if (this.held.has(run)) return true;
    if (!existsSync(this.pathOf(run))) return false;
    let probe: Database | undefined;
    try {
      probe = new Sqlite(this.pathOf(run), { readonly: true, timeout: 0 });
      probe.pragma('schema_version');
      return false;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'SQLITE_BUSY';
    } finally {
      probe?.close();
    }
  }
}
