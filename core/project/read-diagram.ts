// Reads a stored diagram back, checking that its parts fit together.
import type { ZodMiniType } from 'zod/mini';
import { iteratesOf } from '../analyses/assemble';
import { extraNames } from '../analyses/records';
import type { Branch, Diagram, DiagramHeader, Form, MarkedPoint, PointColumns } from '../analyses/records';
import type { BranchStyles } from '../figure/settings';
import { checked, checkSize, Damage, fromJson, joinBlobs, toDoubles } from './columns';
import type { Connection } from './connection';
import * as schemas from './schemas';
import type { MarkTable } from './write-diagram';

interface PointsRow {
  first_position: number;
  count: number;
  varied: Buffer;
  measured: Buffer;
  unstable: Buffer;
  /** Null if the branch's form has none. */
  extras: Buffer;
}

export function readHeader(text: string): DiagramHeader {
  const header = fromJson(schemas.diagramHeader, text, "a diagram's header");
  return { ...header, parameterValues: Float64Array.from(header.parameterValues) };
}

function readPoints(file: Connection, run: number, branch: number, header: DiagramHeader, form?: Form): PointColumns {
  const extraWidth = extraNames(form, header).length;
  const sql = 'SELECT * FROM points WHERE run = ? AND branch = ? ORDER BY first_position';
  const rows = file.rows<PointsRow>(sql, run, branch);
  const first = rows[0]?.first_position;
  const what = `a block of points of branch ${branch}`;
  let count = 0;
  for (const row of rows) {
    if (row.first_position !== first + count) throw new Damage(`${what} is missing`);
    checkSize(row.varied, 8 * row.count * header.vary.length, what);
    checkSize(row.measured, 8 * row.count * header.valueNames.length, what);
    checkSize(row.unstable, 4 * row.count, what);
    if (extraWidth > 0) checkSize(row.extras, 8 * row.count * extraWidth, what);
    count += row.count;
  }
  const indices = new Int32Array(count);
  for (let row = 0; row < count; row++) indices[row] = first + row;
  return {
    indices,
    varied: new Float64Array(joinBlobs(rows.map((row) => row.varied))),
    values: new Float64Array(joinBlobs(rows.map((row) => row.measured))),
    unstable: new Int32Array(joinBlobs(rows.map((row) => row.unstable))),
    ...(extraWidth * count > 0 && { extras: new Float64Array(joinBlobs(rows.map((row) => row.extras))) }),
    ...iteratesOf(header, form, () => readStates(file, run, branch, first ?? 0, count)),
  };
}

function readBranches(file: Connection, run: number, header: DiagramHeader, live: boolean): Branch[] {
  type Ends = Record<`end_${0 | 1}`, string | null> & Record<`limit_${0 | 1}`, number | null>;
  type Row = Ends & { id: number; kind: string; details: string };
  return file.rows<Row>('SELECT * FROM branches WHERE run = ? ORDER BY id', run).map((row) => {
    const what = `branch ${row.id}`;
    const end = (reason: string | null): Branch['ends'][0] =>
      checked(schemas.branchEnd, reason, `an end of ${what}`) ?? (live ? null : 'interrupted');
    const details = fromJson(schemas.branchDetails, row.details, what);
    const limits = [row.limit_0 ?? null, row.limit_1 ?? null] as const;
    return {
      ...details,
      id: row.id,
      kind: checked(schemas.branchKind, row.kind, `the kind of ${what}`),
      ends: [end(row.end_0), end(row.end_1)],
      ...(limits.some((limit) => limit !== null) && { limits }),
      points: readPoints(file, run, row.id, header, details.form),
    };
  });
}

/** It holds no states. Unless the run is `live`, a side with no end was interrupted. */
export function readDiagram(file: Connection, run: number, header: DiagramHeader, live: boolean): Diagram {
  const branches = readBranches(file, run, header, live);
  const indicesOf = new Map(branches.map(({ id, points }) => [id, points.indices]));

  function readMarks<Details>(table: MarkTable, schema: ZodMiniType<Details>, what: string): (Details & MarkedPoint)[] {
    type Row = { branch: number; position: number; varied: Buffer; measured: Buffer; details: string };
    return file.rows<Row>(`SELECT * FROM ${table} WHERE run = ? ORDER BY number`, run).map((row) => {
      const indices = indicesOf.get(row.branch) ?? [];
      if (indices[row.position - indices[0]] === undefined) throw new Damage(`${what} lies on no branch`);
      return {
        ...fromJson(schema, row.details, what),
        branch: row.branch,
        index: row.position,
        varied: toDoubles(row.varied, what, header.vary.length),
        values: toDoubles(row.measured, what, header.valueNames.length),
      };
    });
  }

  const warnings = file.rows<{ text: string }>('SELECT text FROM warnings WHERE run = ? ORDER BY number', run);
  return {
    header,
    branches,
    special: readMarks('special_points', schemas.specialDetails, 'a special point'),
    solutions: readMarks('solutions', schemas.solutionDetails, 'a solution'),
    warnings: warnings.map(({ text }) => text),
  };
}

export function readStyles(file: Connection, run: number): BranchStyles {
  const sql = 'SELECT id, style FROM branches WHERE run = ? AND style IS NOT NULL';
  const rows = file.rows<{ id: number; style: string }>(sql, run);
  return Object.fromEntries(
    rows.map(({ id, style }) => [id, fromJson(schemas.branchStyle, style, `the style of branch ${id}`)]),
  );
}

/** The states of `count` points from position `first` on. */
export function readStates(
  file: Connection,
  run: number,
  branch: number,
  first: number,
  count: number,
): Float64Array[] {
  const sql = 'SELECT state FROM states WHERE run = ? AND branch = ? AND position BETWEEN ? AND ? ORDER BY position';
  const rows = file.rows<{ state: Buffer }>(sql, run, branch, first, first + count - 1);
  if (rows.length !== count) throw new Damage(`a state of branch ${branch} is missing`);
  return rows.map(({ state }) => toDoubles(state, `a state of branch ${branch}`));
}

/** One point's state, form and varied parameters, if there is such a point. */
export function readPoint(
  file: Connection,
  run: number,
  branch: number,
  index: number,
  header: DiagramHeader,
): { state: Float64Array; varied: Float64Array; form?: Form } | undefined {
  const sql = `SELECT first_position, count, varied, details FROM points JOIN branches USING (run)
    WHERE id = branch AND run = ? AND branch = ? AND first_position <= ? ORDER BY first_position DESC LIMIT 1`;
  const row = file.row<PointsRow & { details: string }>(sql, run, branch, index);
  if (!row || index >= row.first_position + row.count) return undefined;
  const width = header.vary.length;
  const offset = (index - row.first_position) * width;
  const varied = toDoubles(row.varied, 'a block of points', row.count * width).slice(offset, offset + width);
  const { form } = fromJson(schemas.branchDetails, row.details, `branch ${branch}`);
  return { state: readStates(file, run, branch, index, 1)[0], varied, form };
}
