// The rows of the workspace and of runs, to and from their records.
import type { DiagramRequest, SavedPoint } from '../analyses/requests';
import { InputError } from '../errors';
import { checked, Damage, fromJson, toBlob, toDoubles, toJson } from './columns';
import type { Connection } from './connection';
import type { PointAddress, RunSummary, Workspace } from './records';
import * as schemas from './schemas';

interface ModelRow {
  model_text: string;
  model_format: string;
  settings: string;
}

export interface PointRow {
  state: Buffer | null;
  parameters: Buffer | null;
  form: string | null;
}

export const pointColumns = (point?: SavedPoint): unknown[] =>
  point ? [toBlob(point.state), toBlob(point.parameters), point.form ?? null] : [null, null, null];

export function toPoint(row: PointRow, what: string): SavedPoint | undefined {
  if (!row.state || !row.parameters) return undefined;
  const form = checked(schemas.form, row.form ?? undefined, what);
  return { state: toDoubles(row.state, what), parameters: toDoubles(row.parameters, what), ...(form && { form }) };
}

export interface RunRow extends ModelRow {
  id: number;
  started_at: string;
  started_from: string | null;
  start_state: Buffer | null;
  start_parameters: Buffer | null;
  start_form: string | null;
  status: string;
  message: string | null;
  header: string | null;
  figure: string;
}

const modelColumns = ({ model, settings }: DiagramRequest): string[] => [model.text, model.format, toJson(settings)];

function modelAndSettings(row: ModelRow, owner: string): DiagramRequest {
  return {
    model: checked(schemas.modelSource, { text: row.model_text, format: row.model_format }, `the model of ${owner}`),
    settings: fromJson(schemas.diagramSettings, row.settings, `the settings of ${owner}`),
  };
}

export const saveWorkspaceSql = 'REPLACE INTO workspace VALUES (1, ?, ?, ?, (SELECT id FROM runs WHERE id = ?))';

export const workspaceColumns = (workspace: Workspace): unknown[] => [...modelColumns(workspace), workspace.run];

export function readWorkspace(file: Connection): Workspace {
  const row = file.row<ModelRow & { run: number | null }>(`SELECT model_text, model_format, settings,
    (SELECT id FROM runs WHERE id = run AND kind = 'diagram') AS run FROM workspace`);
  if (!row) throw new Damage('its model is missing');
  return { ...modelAndSettings(row, 'the workspace'), run: row.run };
}

export function insertRun(file: Connection, request: DiagramRequest, startedFrom: PointAddress | null): number {
  const { lastInsertRowid } = file.change(
    `INSERT INTO runs (kind, status, started_at, model_text, model_format, settings, started_from, start_state,
      start_parameters, start_form) VALUES ('diagram', 'running', ?, ?, ?, ?, ?, ?, ?, ?)`,
    new Date().toISOString(),
    ...modelColumns(request),
    startedFrom && toJson(startedFrom),
    ...pointColumns(request.start),
  );
  return Number(lastInsertRowid);
}

export function runRow(file: Connection, run: number): RunRow {
  const row = file.row<RunRow>(`SELECT * FROM runs WHERE id = ? AND kind = 'diagram'`, run);
  if (!row) throw new InputError(`The project has no run ${run}.`);
  return row;
}

export function toSummary(row: RunRow, abandoned: readonly number[]): RunSummary {
  const what = `run ${row.id}`;
  const status = checked(schemas.runStatus, row.status, `the status of ${what}`);
  if (Number.isNaN(Date.parse(row.started_at))) throw new Damage(`the date of ${what} cannot be read`);
  return {
    id: row.id,
    startedAt: row.started_at,
    ...modelAndSettings(row, what),
    startedFrom: row.started_from ? fromJson(schemas.pointAddress, row.started_from, `the start of ${what}`) : null,
    status: status === 'running' && abandoned.includes(row.id) ? 'interrupted' : status,
    message: row.message,
  };
}

export function toRequest(row: RunRow): DiagramRequest {
  const request = modelAndSettings(row, `run ${row.id}`);
  const start = toPoint(
    { state: row.start_state, parameters: row.start_parameters, form: row.start_form },
    "a run's start",
  );
  return start ? { ...request, start } : request;
}

/** Takes back what could not start. Nothing can refer to it, so its number is free again if it is the latest. */
export function withdrawRow(file: Connection, table: 'simulations' | 'studies', id: number): void {
  file.write(() => {
    file.change(`DELETE FROM ${table} WHERE id = ?`, id);
    file.change('UPDATE sqlite_sequence SET seq = seq - 1 WHERE name = ? AND seq = ?', table, id);
  });
}
