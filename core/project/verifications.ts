import type { Verification } from '../analyses/requests';
import { fromJson, toJson } from './columns';
import type { Connection } from './connection';
import type { PointAddress, SavedVerification } from './records';
import { verification } from './schemas';

export function writeVerification(file: Connection, { run, branch, index }: PointAddress, found: Verification): void {
  file.change('INSERT OR REPLACE INTO verifications VALUES (?, ?, ?, ?)', run, branch, index, toJson(found));
}

export function readVerifications(file: Connection, run: number): SavedVerification[] {
  const sql = 'SELECT * FROM verifications WHERE run = ? ORDER BY branch, position';
  return file.rows<{ branch: number; position: number; details: string }>(sql, run).map((row) => ({
    ...fromJson(verification, row.details, `a verification in run ${run}`),
    branch: row.branch,
    index: row.position,
  }));
}
