// A diagram's numbers as CSV and JSON, in full precision.
import Papa from 'papaparse';
import { branchOf, pointInRow } from '../analyses/assemble';
import type { Diagram, MarkedPoint, Solution } from '../analyses/records';
import { namedExtras, reportCount, reportDiagram, reportWithExtras } from '../analyses/report';
import type { Table } from './export';
import { extraQuantities, freeHeading, markReaderOf, quantityNames } from './quantities';
import type { BranchStyles } from './settings';

export type Cell = string | number | null | undefined;

/** Only strings are escaped, so negative numbers stay numbers. */
export const toCsv = (rows: Cell[][]): string =>
  `${Papa.unparse(rows, { newline: '\n', escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\n`;

export { freeHeading };

const everyPoint = ({ header, branches }: Diagram): Solution[] =>
  branches.flatMap((branch) => Array.from(branch.points.indices, (_, row) => pointInRow(header, branch, row)));

export function tableToCsv(diagram: Diagram, styles: BranchStyles, table: Table): string {
  const quantities = quantityNames(diagram.header);
  const heading = (name: string): string => freeHeading(name, quantities);
  const fields = ['type', 'label', 'multiplicity', 'error', 'omega', 'criticality', 'lyapunov'] as const;
  // The table of special points has columns of its own for a Hopf curve's extras.
  const extras = extraQuantities(diagram).filter((name) => table !== 'special' || !fields.map(heading).includes(name));
  const readers = extras.map((name) => markReaderOf(diagram, name));
  const isSteady = diagram.branches.every(({ kind }) => kind === 'steady');
  const kind = !isSteady && { kind: ({ branch }: MarkedPoint): Cell => branchOf(diagram, branch)?.kind };
  const write = <Point extends MarkedPoint>(
    points: readonly Point[],
    columns: Record<string, (point: Point) => Cell>,
  ): string => {
    const extra = { ...columns, name: ({ branch }: Point) => styles[branch]?.name, ...kind };
    const headings = [
      heading('branch'),
      heading('index'),
      ...quantities,
      ...extras,
      ...Object.keys(extra).map(heading),
    ];
    const rows = points.map((point) => {
      const cells = Object.values(extra).map((cell) => cell(point));
      const own = readers.map((read) => read(point)).map((value) => (Number.isNaN(value) ? null : value));
      return [point.branch, point.index, ...point.varied, ...point.values, ...own, ...cells];
    });
    return toCsv([headings, ...rows]);
  };

  const count = { [diagram.header.countsIndex ? 'morseIndex' : 'unstable']: (point: Solution): Cell => point.unstable };
  if (table === 'solutions') return write(diagram.solutions, count);
  if (table === 'special') {
    const special = diagram.special.map((point) => ({ ...namedExtras(diagram, point), ...point }));
    return write(special, Object.fromEntries(fields.map((field) => [field, (point) => point[field]])));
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
    ...reportWithExtras(diagram, point),
    ...reportCount(diagram.header, point),
  }));
  return `${JSON.stringify({ ...report, branches, points })}\n`;
}
