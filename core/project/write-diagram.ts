// Stores the events of a diagram.
import { joinPoints } from '../analyses/assemble';
import type { DiagramEvent, MarkedPoint, PointBatch } from '../analyses/records';
import { toBlob, toJson } from './columns';
import type { Connection } from './connection';

export type MarkTable = 'special_points' | 'solutions';

function writeMark(file: Connection, table: MarkTable, run: number, mark: MarkedPoint): void {
  const { branch, index, varied, values, ...details } = mark;
  const sql = `INSERT INTO ${table} (run, branch, position, varied, measured, details) VALUES (?, ?, ?, ?, ?, ?)`;
  file.change(sql, run, branch, index, toBlob(varied), toBlob(values), toJson(details));
}

const lowest = ({ indices }: PointBatch): number => Math.min(indices[0], indices[indices.length - 1]);

/** Batches that adjoin share a row, so that a long branch is read in few pieces. */
function writePoints(file: Connection, run: number, branch: number, batches: PointBatch[]): void {
  const stretches: PointBatch[][] = [];
  let next = NaN;
  for (const batch of batches.sort((a, b) => lowest(a) - lowest(b))) {
    if (lowest(batch) !== next) stretches.push([]);
    stretches[stretches.length - 1].push(batch);
    next = lowest(batch) + batch.indices.length;
    batch.indices.forEach((index, row) =>
      file.change('INSERT INTO states VALUES (?, ?, ?, ?)', run, branch, index, toBlob(batch.states[row])),
    );
  }
  for (const { indices, varied, values, unstable, extras } of stretches.map(joinPoints)) {
    const blobs = [varied, values, unstable, extras].map((column) => (column ? toBlob(column) : null));
    file.change(
      'INSERT INTO points VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      run,
      branch,
      indices[0],
      indices.length,
      ...blobs,
    );
  }
}

export function writeEvents(file: Connection, run: number, events: Iterable<DiagramEvent>): void {
  const batches = new Map<number, PointBatch[]>();
  for (const event of events) {
    switch (event.type) {
      case 'header': {
        const header = { ...event.header, parameterValues: [...event.header.parameterValues] };
        file.change('UPDATE runs SET header = ? WHERE id = ?', toJson(header), run);
        break;
      }
      case 'branch': {
        const { id, kind, ...details } = event.branch;
        file.change(
          'INSERT INTO branches (run, id, kind, details) VALUES (?, ?, ?, ?)',
          run,
          id,
          kind,
          toJson(details),
        );
        break;
      }
      case 'points':
        if (event.points.indices.length === 0) break;
        if (!batches.get(event.branch)?.push(event.points)) batches.set(event.branch, [event.points]);
        break;
      case 'special':
        writeMark(file, 'special_points', run, event.point);
        break;
      case 'solution':
        writeMark(file, 'solutions', run, event.solution);
        break;
      case 'end': {
        const side = event.side === 0 ? 0 : 1;
        const sql = `UPDATE branches SET end_${side} = ?, limit_${side} = ? WHERE run = ? AND id = ?`;
        file.change(sql, event.reason, event.limit ?? null, run, event.branch);
        break;
      }
      case 'warning':
        file.change('INSERT INTO warnings (run, text) VALUES (?, ?)', run, event.text);
        break;
    }
  }
  for (const [branch, added] of batches) writePoints(file, run, branch, added);
}

/** Ends the sides that are still being followed, and gives the events that say so. */
export function endOpenSides(file: Connection, run: number, reason: 'cancelled' | 'interrupted'): DiagramEvent[] {
  const events = ([0, 1] as const).flatMap((side) =>
    file
      .rows<{ id: number }>(`SELECT id FROM branches WHERE run = ? AND end_${side} IS NULL`, run)
      .map(({ id }): DiagramEvent => ({ type: 'end', branch: id, side, reason })),
  );
  writeEvents(file, run, events);
  return events;
}
