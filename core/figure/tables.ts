// A diagram's numbers as CSV and JSON, in full precision.
import Papa from 'papaparse';
import type { Diagram, MarkedPoint, Solution } from '../analyses/records';
import { reportCount, reportDiagram, reportPoint } from '../analyses/report';
import type { Table } from './export';
import { quantityNames } from './quantities';
import type { BranchStyles } from './settings';

export type Cell = string | number | null | undefined;

/** Only strings are escaped, so negative numbers stay numbers. */
export const toCsv = (rows: Cell[][]): string =>
  `${Papa.unparse(rows, { newline: '\n', escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\n`;

/** The model keeps its names: where it has an `omega` or an `index`, our heading gives way. */
export const freeHeading = (name: string, taken: readonly string[]): string =>
  taken.includes(name) ? freeHeading(`${name}_`, taken) : name;

function everyPoint({ header, branches }: Diagram): Solution[] {
  const rowOf = (column: Float64Array, width: number, row: number): Float64Array =>
    column.subarray(row * width, (row + 1) * width);
  return branches.flatMap(({ id, points }) =>
    Array.from(points.indices, (index, row) => ({
      branch: id,
      index,
      varied: rowOf(points.varied, header.vary.length, row),
      values: rowOf(points.values, header.valueNames.length, row),
      unstable: points.unstable[row] < 0 ? null : points.unstable[row],
    })),
  );
}

export function tableToCsv(diagram: Diagram, styles: BranchStyles, table: Table): string {
  const quantities = quantityNames(diagram.header);
  const heading = (name: string): string => freeHeading(name, quantities);
  const write = <Point extends MarkedPoint>(
    points: readonly Point[],
    columns: Record<string, (point: Point) => Cell>,
  ): string => {
    const extra = { ...columns, name: ({ branch }: Point) => styles[branch]?.name };
    const headings = [heading('branch'), heading('index'), ...quantities, ...Object.keys(extra).map(heading)];
    const rows = points.map((point) => {
      const cells = Object.values(extra).map((cell) => cell(point));
      return [point.branch, point.index, ...point.varied, ...point.values, ...cells];
    });
    return toCsv([headings, ...rows]);
  };

  const count = { [diagram.header.countsIndex ? 'morseIndex' : 'unstable']: (point: Solution): Cell => point.unstable };
  if (table === 'solutions') return write(diagram.solutions, count);
  if (table === 'special') {
    const fields = ['type', 'label', 'multiplicity', 'error', 'omega', 'criticality', 'lyapunov'] as const;
    return write(diagram.special, Object.fromEntries(fields.map((field) => [field, (point) => point[field]])));
  }
  const address = ({ branch, index }: MarkedPoint): string => `${branch}:${index}`;
  const labels = new Map<string, string[]>();
  for (const point of diagram.special) labels.set(address(point), [...(labels.get(address(point)) ?? []), point.label]);
  return write(everyPoint(diagram), { ...count, label: (point) => labels.get(address(point))?.join(' ') });
}

/** The table of branches is the whole report, with every point added. */
export function tableToJson(diagram: Diagram, styles: BranchStyles, table: Table): string {
  const report = reportDiagram(diagram);
  if (table !== 'branches') return `${JSON.stringify({ vary: report.vary, [table]: report[table] })}\n`;
  const branches = report.branches.map((branch) => ({ ...branch, name: styles[branch.id]?.name }));
  const points = everyPoint(diagram).map((point) => ({
    ...reportPoint(diagram.header, point),
    ...reportCount(diagram.header, point),
  }));
  return `${JSON.stringify({ ...report, branches, points })}\n`;
}
