// Builds a Diagram from its events.
import { extraNames } from './records';
import type { Branch, Diagram, DiagramEvent, DiagramHeader, Form, PointColumns, Solution } from './records';

export const noPoints: PointColumns = {
  indices: new Int32Array(),
  varied: new Float64Array(),
  values: new Float64Array(),
  unstable: new Int32Array(),
};

const rowOf = (column: Float64Array, width: number, row: number): Float64Array =>
  column.subarray(row * width, (row + 1) * width);

/** One row of a branch's columns. */
export function pointInRow({ vary, valueNames }: DiagramHeader, { id, form, points }: Branch, row: number): Solution {
  return {
    branch: id,
    index: points.indices[row],
    varied: rowOf(points.varied, vary.length, row),
    values: rowOf(points.values, valueNames.length, row),
    ...(points.extras && { extras: rowOf(points.extras, extraNames(form, { valueNames }).length, row) }),
    unstable: points.unstable[row] < 0 ? null : points.unstable[row],
  };
}

export const branchOf = ({ branches }: Diagram, id: number): Branch | undefined =>
  branches.find((branch) => branch.id === id);

/** The column of a map's cycles, whose states end in two counts; nothing for other branches, whose states are not read. */
export function iteratesOf(
  { isMap }: DiagramHeader,
  form: Form | undefined,
  states: () => readonly Float64Array[],
): Pick<PointColumns, 'iterates'> {
  if (!isMap || form !== 'cycle') return {};
  return { iterates: Float64Array.from(states().flatMap((state) => [...state.subarray(0, -2)])) };
}

/** Joins batches of one branch into columns by ascending index. */
export function joinPoints(batches: readonly PointColumns[]): PointColumns {
  const filled = batches.filter((batch) => batch.indices.length > 0);
  if (filled.length === 0) return noPoints;
  let count = 0;
  let first = Infinity;
  for (const { indices } of filled) {
    count += indices.length;
    first = Math.min(first, indices[0], indices[indices.length - 1]);
  }
  const variedWidth = filled[0].varied.length / filled[0].indices.length;
  const valueWidth = filled[0].values.length / filled[0].indices.length;
  const extraWidth = (filled[0].extras?.length ?? 0) / filled[0].indices.length;
  const iterateWidth = (filled[0].iterates?.length ?? 0) / filled[0].indices.length;
  const joined = {
    indices: new Int32Array(count),
    varied: new Float64Array(count * variedWidth),
    values: new Float64Array(count * valueWidth),
    unstable: new Int32Array(count),
    ...(extraWidth > 0 && { extras: new Float64Array(count * extraWidth) }),
    ...(iterateWidth > 0 && { iterates: new Float64Array(count * iterateWidth) }),
  };
  for (const batch of filled) {
    batch.indices.forEach((index, from) => {
      const to = index - first;
      joined.indices[to] = index;
      joined.unstable[to] = batch.unstable[from];
      joined.varied.set(rowOf(batch.varied, variedWidth, from), to * variedWidth);
      joined.values.set(rowOf(batch.values, valueWidth, from), to * valueWidth);
      if (batch.extras) joined.extras?.set(rowOf(batch.extras, extraWidth, from), to * extraWidth);
      if (batch.iterates) joined.iterates?.set(rowOf(batch.iterates, iterateWidth, from), to * iterateWidth);
    });
  }
  return joined;
}

/** The diagram after these events. What they do not touch is shared with `before`, which is not changed. */
export function applyEvents(before: Diagram | null, events: Iterable<DiagramEvent<PointColumns>>): Diagram | null {
  let header = before?.header;
  const branches = new Map(before?.branches.map((branch) => [branch.id, branch]));
  const special = [...(before?.special ?? [])];
  const solutions = [...(before?.solutions ?? [])];
  const warnings = [...(before?.warnings ?? [])];
  const batches = new Map<number, PointColumns[]>();
  const change = (id: number, changes: (branch: Branch) => Partial<Branch>): void => {
    const branch = branches.get(id);
    if (branch) branches.set(id, { ...branch, ...changes(branch) });
  };

  for (const event of events) {
    switch (event.type) {
      case 'header':
        header = event.header;
        break;
      case 'branch':
        branches.set(event.branch.id, { ...event.branch, ends: [null, null], points: noPoints });
        break;
      case 'points':
        if (!batches.get(event.branch)?.push(event.points)) batches.set(event.branch, [event.points]);
        break;
      case 'special':
        special.push(event.point);
        break;
      case 'solution':
        solutions.push(event.solution);
        break;
      case 'end':
        change(event.branch, ({ ends, limits }) => ({
          ...((limits || event.limit !== undefined) && {
            limits:
              event.side === 0
                ? [event.limit ?? null, limits?.[1] ?? null]
                : [limits?.[0] ?? null, event.limit ?? null],
          }),
          ends: event.side === 0 ? [event.reason, ends[1]] : [ends[0], event.reason],
        }));
        break;
      case 'warning':
        warnings.push(event.text);
        break;
    }
  }
  for (const [id, added] of batches) change(id, ({ points }) => ({ points: joinPoints([points, ...added]) }));
  return header ? { header, branches: [...branches.values()], special, solutions, warnings } : null;
}
