// The stored studies. One pair of tables holds every kind; those of a kind that a later version adds are passed over.
import type { RecordedStudy, Study, StudyEvent, StudyKind } from '../analyses/study-records';
import { InputError } from '../errors';
import { checked, fromPacked, toPacked } from './columns';
import type { Connection } from './connection';
import type { RunStatus, StudySummary } from './records';
import { withdrawRow } from './rows';
import { runStatus } from './schemas';
import { studyKinds } from './study-schemas';

interface PackedRow {
  details: string;
  numbers: Buffer;
}

const selection = `SELECT id, kind, name, started_at AS startedAt, status, message,
  (SELECT coalesce(max(position) + 1, 0) FROM study_events WHERE study = id) AS count
  FROM studies WHERE kind IN (${Object.keys(studyKinds).map((kind) => `'${kind}'`)})`;

const toSummary = (row: StudySummary): StudySummary => ({
  ...row,
  status: checked(runStatus, row.status, `study ${row.id}`),
});

/** A study is stored as interrupted until it ends, so that a crash leaves the truth behind. */
export class Studies {
  constructor(private readonly file: Connection) {}

  /** Oldest first. */
  all(): StudySummary[] {
    return this.file.read(() => this.file.rows<StudySummary>(`${selection} ORDER BY id`).map(toSummary));
  }

  summary(id: number): StudySummary {
    return this.file.read(() => {
      const row = this.file.row<StudySummary>(`${selection} AND id = ?`, id);
      if (!row) throw new InputError(`This project has no study ${id}.`);
      return toSummary(row);
    });
  }

  /** What it was begun with. */
  study(id: number): Study {
    return this.file.read(() => {
      const { kind, name } = this.summary(id);
      const [row] = this.file.rows<PackedRow>('SELECT details, numbers FROM study_requests WHERE study = ?', id);
      const request = fromPacked(studyKinds[kind].request, row?.details, row?.numbers, `the request of study ${id}`);
      return { kind, name, request } as Study;
    });
  }

  /** From position `first` on: `count` of them, or all. */
  events(id: number, first = 0, count = -1): StudyEvent[] {
    const sql = 'SELECT details, numbers FROM study_events WHERE study = ? AND position >= ? ORDER BY position LIMIT ?';
    return this.file.read(() => {
      const { event } = studyKinds[this.summary(id).kind];
      return this.file
        .rows<PackedRow>(sql, id, first, count)
        .map(({ details, numbers }) => fromPacked(event, details, numbers, `a result of study ${id}`) as StudyEvent);
    });
  }

  recorded(id: number): RecordedStudy {
    return this.file.read(() => ({ ...this.study(id), events: this.events(id) }) as RecordedStudy);
  }

  /** Gives the new study's id. */
  begin<Kind extends StudyKind>({ kind, name = '', request }: Study<Kind>): number {
    const sql = `INSERT INTO studies (kind, name, started_at, status) VALUES (?, ?, ?, 'interrupted')`;
    return this.file.write(() => {
      const id = Number(this.file.change(sql, kind, name, new Date().toISOString()).lastInsertRowid);
      this.file.change('INSERT INTO study_requests VALUES (?, ?, ?)', id, ...toPacked(request));
      return id;
    });
  }

  /** One commit for all the events, so pass many at a time. Progress is not kept. */
  record(id: number, events: Iterable<StudyEvent>): void {
    this.file.write(() => {
      let position = this.summary(id).count;
      for (const event of events) {
        if (event.type === 'progress') continue;
        this.file.change('INSERT INTO study_events VALUES (?, ?, ?, ?)', id, position++, ...toPacked(event));
      }
    });
  }

  end(id: number, status: Exclude<RunStatus, 'running'>, message: string | null = null): void {
    const sql = 'UPDATE studies SET status = ?, message = ? WHERE id = ?';
    this.file.write(() => this.file.change(sql, status, message, id));
  }

  remove(id: number): void {
    this.file.write(() => this.file.change('DELETE FROM studies WHERE id = ?', id));
  }

  withdraw(id: number): void {
    withdrawRow(this.file, 'studies', id);
  }
}
