// The solutions of a search at fixed parameters, as the contents of a file.
import type { SolutionView } from '../analyses/records';
import { namedNumbers } from '../analyses/report';
import type { FoundSolution } from '../analyses/requests';
import { type ExportFormat, exportPictures } from './export';
import type { GraphStyle } from './picture';
import { freeHeading, toCsv } from './tables';

type Listed = Pick<FoundSolution, 'values' | 'residual' | 'family'>;

export const reportSolutions = (names: readonly string[], solutions: readonly Listed[]): object[] =>
  solutions.map(({ values, residual, family }) => ({ values: namedNumbers(names, values), residual, family }));

/** A table of their values, or a page with the first picture of each. */
export async function exportSheet(
  names: readonly string[],
  solutions: readonly Listed[],
  views: () => readonly SolutionView[],
  format: ExportFormat,
  style?: GraphStyle,
): Promise<Uint8Array> {
  const encoder = new TextEncoder();
  if (format === 'json') return encoder.encode(`${JSON.stringify({ solutions: reportSolutions(names, solutions) })}\n`);
  if (format === 'csv') {
    const own = ['solution', 'family', 'residual'].map((heading) => freeHeading(heading, names));
    const rows = solutions.map(({ values, residual, family }, place) => [place + 1, family, residual, ...values]);
    return encoder.encode(toCsv([[...own, ...names], ...rows]));
  }
  const pictures = views().flatMap((view, place) =>
    view.kind === 'fields'
      ? view.pictures.slice(0, 1).map((first) => ({ ...first, title: `Solution ${place + 1}` }))
      : [],
  );
  return exportPictures(
    { kind: 'fields', pictures, features: [], names: [], values: new Float64Array() },
    format,
    style,
  );
}
