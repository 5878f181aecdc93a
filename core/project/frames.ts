// The frames of a simulation, to and from their rows. What all of them share, such as the grid, is stored once.
import type { SolutionView } from '../analyses/records';
import type { Frame } from '../analyses/simulation-records';
import { Damage, fromJson, joinBlobs, toBlob, toDoubles, toJson } from './columns';
import type { Connection } from './connection';
import { type FrameLayout, frameLayout } from './simulation-schemas';

interface FrameRow {
  time: number;
  measured: Buffer;
  layout: string | null;
  drawn: Buffer;
}

const layoutOf = (view: SolutionView): string =>
  toJson({
    ...view,
    values: undefined,
    ...(view.kind === 'fields' && { pictures: view.pictures.map((picture) => ({ ...picture, values: undefined })) }),
  });

function layoutBefore(file: Connection, simulation: number, position: number): string | undefined {
  const sql = `SELECT layout FROM frames WHERE simulation = ? AND position < ? AND layout IS NOT NULL
    ORDER BY position DESC LIMIT 1`;
  return file.row<{ layout: string }>(sql, simulation, position)?.layout;
}

export function frameCount(file: Connection, simulation: number): number {
  const sql = 'SELECT max(position) + 1 AS count FROM frames WHERE simulation = ?';
  return file.row<{ count: number | null }>(sql, simulation)?.count ?? 0;
}

export function appendFrame(file: Connection, simulation: number, { time, values, view }: Frame): void {
  const position = frameCount(file, simulation);
  const layout = layoutOf(view);
  const drawn = [view, ...(view.kind === 'fields' ? view.pictures : [])].map((part) => toBlob(part.values));
  const changed = layout === layoutBefore(file, simulation, position) ? null : layout;
  const row = [simulation, position, time, toBlob(values), changed, Buffer.from(joinBlobs(drawn))];
  file.change('INSERT INTO frames VALUES (?, ?, ?, ?, ?, ?)', ...row);
}

function viewOf(layout: FrameLayout, drawn: Uint8Array, what: string): SolutionView {
  const pictures = layout.kind === 'fields' ? layout.pictures : [];
  const sizes = pictures.map(({ graph, coordinates }) =>
    graph
      ? graph.edges.reduce((size, { nodes }) => size + nodes.length, 0)
      : coordinates.reduce((size, { nodes }) => size * nodes.length, 1),
  );
  const total = sizes.reduce((sum, size) => sum + size, layout.names.length);
  const numbers = toDoubles(drawn, what, total);
  let taken = 0;
  const take = (size: number): Float64Array => numbers.slice(taken, (taken += size));
  const values = take(layout.names.length);
  if (layout.kind === 'state') return { ...layout, values };
  return {
    ...layout,
    values,
    pictures: pictures.map((picture, place) => ({ ...picture, values: take(sizes[place]) })),
  };
}

/** At most `count` of them, from position `first` on. Each has `width` values. */
export function readFrames(file: Connection, simulation: number, width: number, first: number, count: number): Frame[] {
  const what = `a frame of simulation ${simulation}`;
  const sql = 'SELECT * FROM frames WHERE simulation = ? AND position >= ? ORDER BY position LIMIT ?';
  let layout: FrameLayout | undefined;
  return file.rows<FrameRow>(sql, simulation, first, count).map((row) => {
    const text = row.layout ?? (layout ? undefined : layoutBefore(file, simulation, first));
    if (text !== undefined) layout = fromJson(frameLayout, text, what);
    if (!layout) throw new Damage(`${what} cannot be read`);
    return { time: row.time, values: toDoubles(row.measured, what, width), view: viewOf(layout, row.drawn, what) };
  });
}

/** Without the pictures. */
export function readSeries(file: Connection, simulation: number, width: number): Omit<Frame, 'view'>[] {
  const sql = 'SELECT time, measured FROM frames WHERE simulation = ? ORDER BY position';
  return file.rows<FrameRow>(sql, simulation).map(({ time, measured }) => ({
    time,
    values: toDoubles(measured, `a frame of simulation ${simulation}`, width),
  }));
}
