// A run, or the pictures of a solution, as the contents of a file. Each format's code and libraries load only when it is asked for.
import type { Diagram, SolutionView } from '../analyses/records';
import { withoutBranches } from '../analyses/report';
import { InputError } from '../errors';
import type { Drawing } from './drawing';
import type { GraphStyle } from './picture';
import type { BranchStyles, FigureSettings } from './settings';

export const exportFormats = ['svg', 'pdf', 'png', 'csv', 'json'] as const;
export const tables = ['branches', 'special', 'solutions'] as const;

export type ExportFormat = (typeof exportFormats)[number];
export type Table = (typeof tables)[number];

export interface ExportedRun {
  readonly diagram: Diagram | null;
  readonly styles: BranchStyles;
  readonly figure: FigureSettings;
}

export interface ExportChoices {
  readonly format: ExportFormat;
  readonly table?: Table;
  /** This branch alone. */
  readonly branch?: number;
}

/** The diagram without its deleted branches, or only the branch asked for. */
export function chosenBranches({ diagram, styles }: Omit<ExportedRun, 'figure'>, branch?: number): Diagram {
  if (!diagram) throw new InputError('This run found no solution, so it has no diagram. Choose another run.');
  const kept = withoutBranches(diagram, (id) => styles[id]?.deleted);
  if (branch === undefined) return kept;
  const ids = kept.branches.map(({ id }) => id);
  if (!ids.includes(branch)) {
    throw new InputError(`There is no branch ${branch}. The branches of this run are: ${ids.join(', ') || 'none'}.`);
  }
  return withoutBranches(kept, (id) => id !== branch);
}

export async function exportRun(run: ExportedRun, request: ExportChoices): Promise<Uint8Array> {
  const { format, table = 'branches', branch } = request;
  const diagram = chosenBranches(run, branch);
  const encoder = new TextEncoder();
  if (format === 'csv' || format === 'json') {
    const { tableToCsv, tableToJson } = await import('./tables');
    return encoder.encode((format === 'csv' ? tableToCsv : tableToJson)(diagram, run.styles, table));
  }
  const styles = branch === undefined ? run.styles : { [branch]: { ...run.styles[branch], hidden: false } };
  const figure = (await import('./describe')).describeFigure(diagram, styles, run.figure);
  return encodeDrawing((await import('./svg')).drawFigure(figure), format);
}

/** Every picture of a solution on one page, or their numbers. */
export async function exportPictures(
  view: SolutionView,
  format: ExportFormat,
  style?: GraphStyle,
): Promise<Uint8Array> {
  if (view.kind !== 'fields' || view.pictures.length === 0)
    throw new InputError('This solution has no picture, since its model has no domain. Export the diagram instead.');
  if (format === 'csv' || format === 'json') {
    const { picturesToCsv, picturesToJson } = await import('./picture-tables');
    return new TextEncoder().encode((format === 'csv' ? picturesToCsv : picturesToJson)(view));
  }
  return encodeDrawing((await import('./picture-page')).drawPicturePage(view, style), format);
}

export async function encodeDrawing(drawing: Drawing, format: 'svg' | 'pdf' | 'png'): Promise<Uint8Array> {
  if (format === 'pdf') return (await import('./pdf')).drawingToPdf(drawing);
  if (format === 'png') return (await import('./png')).drawingToPng(drawing);
  return new TextEncoder().encode(drawing.svg);
}
