// The stored searches for many solutions at fixed parameters.
import type { ModelSource, SearchEvent } from '../analyses/requests';
import { InputError } from '../errors';
import { checked, fromJson, toBlob, toDoubles, toJson } from './columns';
import type { Connection } from './connection';
import type { PointAddress, RunStatus, SavedSolution, SheetChoices, SheetSummary } from './records';
import * as schemas from './schemas';

type Details = Omit<SheetSummary, 'id' | 'model' | 'count'>;

interface SheetRow {
  id: number;
  model_text: string;
  model_format: string;
  details: string;
  count: number;
}

const selection = 'SELECT *, (SELECT count(*) FROM sheet_solutions WHERE sheet = id) AS count FROM sheets';

function toSummary({ id, model_text: text, model_format: format, details, count }: SheetRow): SheetSummary {
  const model = checked(schemas.modelSource, { text, format }, `the model of search ${id}`);
  return { ...fromJson(schemas.sheetDetails, details, `search ${id}`), id, model, count };
}

/** A sheet is stored as interrupted until it ends, so that a crash leaves the truth behind. */
export class Sheets {
  constructor(private readonly file: Connection) {}

  /** Oldest first. */
  all(): SheetSummary[] {
    return this.file.read(() => this.file.rows<SheetRow>(`${selection} ORDER BY id`).map(toSummary));
  }

  private row(id: number): SheetRow {
    const row = this.file.row<SheetRow>(`${selection} WHERE id = ?`, id);
    if (!row) throw new InputError(`This project has no search ${id}.`);
    return row;
  }

  summary(id: number): SheetSummary {
    return this.file.read(() => toSummary(this.row(id)));
  }

  /** In the order found. */
  solutions(id: number): SavedSolution[] {
    type Row = { state: Buffer; parameters: Buffer; measured: Buffer; details: string };
    const what = `a solution of search ${id}`;
    return this.file.read(() => {
      const { valueNames } = this.summary(id);
      return this.file.rows<Row>('SELECT * FROM sheet_solutions WHERE sheet = ? ORDER BY number', id).map((row) => ({
        ...fromJson(schemas.sheetSolutionDetails, row.details, what),
        state: toDoubles(row.state, what),
        parameters: toDoubles(row.parameters, what),
        values: toDoubles(row.measured, what, valueNames.length),
      }));
    });
  }

  /** Gives the new sheet's id. */
  begin({ text, format }: ModelSource, point: PointAddress | null, choices: SheetChoices): number {
    const details: Details = { ...choices, point, status: 'interrupted', message: null, valueNames: [], warnings: [] };
    const sql = 'INSERT INTO sheets (run, model_text, model_format, details) VALUES (?, ?, ?, ?)';
    const insert = (): number | bigint =>
      this.file.change(sql, point?.run ?? null, text, format, toJson(details)).lastInsertRowid;
    return Number(this.file.write(insert));
  }

  record(id: number, event: SearchEvent): void {
    if (event.type === 'header') this.change(id, () => ({ valueNames: event.valueNames, tries: event.tries }));
    if (event.type === 'warning') this.change(id, ({ warnings }) => ({ warnings: [...warnings, event.text] }));
    if (event.type !== 'found') return;
    const { state, parameters, values, residual, family } = event.solution;
    const sql = 'INSERT INTO sheet_solutions (sheet, state, parameters, measured, details) VALUES (?, ?, ?, ?, ?)';
    const blobs = [state, parameters, values].map(toBlob);
    this.file.write(() => this.file.change(sql, id, ...blobs, toJson({ residual, family })));
  }

  end(id: number, status: Exclude<RunStatus, 'running'>, message: string | null = null): void {
    this.change(id, () => ({ status, message }));
  }

  remove(id: number): void {
    this.file.write(() => this.file.change('DELETE FROM sheets WHERE id = ?', id));
  }

  private change(id: number, changes: (details: Details) => Partial<Details>): void {
    this.file.write(() => {
      const details = fromJson(schemas.sheetDetails, this.row(id).details, `search ${id}`);
      this.file.change('UPDATE sheets SET details = ? WHERE id = ?', toJson({ ...details, ...changes(details) }), id);
    });
  }
}
