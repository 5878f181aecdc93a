// A solver's trace as the contents of a file.
import { namedNumbers } from '../analyses/report';
import type { SolveEvent } from '../analyses/solve-records';
import { InputError } from '../errors';
import { encodeDrawing, type ExportFormat } from './export';
import { drawPlot } from './plot';
import { type Cell, freeHeading, toCsv } from './tables';
import { gatherStages, gatherTrace, type Trace } from './trace';
import { tracePlot } from './trace-plots';

/** The roots, or else the curve, or else the paths, or else the solutions. */
function toTable({ roots, curve, stageEvents, solutions, unknowns, valueNames }: Trace): string {
  const table = (own: string[], names: readonly string[], rows: Cell[][]): string =>
    toCsv([[...own.map((heading) => freeHeading(heading, names)), ...names], ...rows]);
  if (roots.length > 0) {
    const rows = roots.map(({ isReal, multiplicity, residual, values }) => {
      return [Number(isReal), multiplicity, residual, ...values.flatMap(({ re, im }) => [re, im])];
    });
    const parts = valueNames.flatMap((name) => [`re(${name})`, `im(${name})`]);
    return table(['real', 'multiplicity', 'residual'], parts, rows);
  }
  if (curve.length > 0) {
    const rows = curve.map(({ arcLength, lambda, isTurn, values }) => [arcLength, lambda, Number(isTurn), ...values]);
    return table(['arcLength', 'lambda', 'turn'], valueNames, rows);
  }
  if (stageEvents.length > 0) {
    const rows = gatherStages(stageEvents).flatMap(({ number, equation, path, end }) =>
      path.map((values, k) => {
        const outcome = end && k === path.length - 1 ? (end.discarded === null ? 'kept' : 'discarded') : null;
        return [number, equation, outcome, ...values];
      }),
    );
    return table(['stage', 'equation', 'outcome'], unknowns, rows);
  }
  const rows = solutions.map(({ residual, values }) => [residual, ...values]);
  return table(['residual'], valueNames, rows);
}

function toJson({ roots, curve, stageEvents, solutions, unknowns, valueNames, summaries, warnings }: Trace): string {
  const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined);
  const report = {
    solutions: solutions.map(({ values, residual }) => ({ values: namedNumbers(valueNames, values), residual })),
    roots: unlessEmpty(
      roots.map((root) => ({
        ...root,
        values: Object.fromEntries(valueNames.map((name, j) => [name, [root.values[j].re, root.values[j].im]])),
      })),
    ),
    curve: unlessEmpty(
      curve.map(({ lambda, arcLength, isTurn, values }) => {
        return { lambda, arcLength, isTurn, values: namedNumbers(valueNames, values) };
      }),
    ),
    stages: unlessEmpty(
      gatherStages(stageEvents).map(({ equation, path, end }) => {
        const points = path.map((values) => namedNumbers(unknowns, values));
        return { equation, passes: end?.passes, discarded: end?.discarded, path: points };
      }),
    ),
  };
  return `${JSON.stringify({ ...report, summary: summaries.join(' '), warnings })}\n`;
}

/** A figure shows the value at place `shown`. */
export async function exportTrace(events: readonly SolveEvent[], format: ExportFormat, shown = 0): Promise<Uint8Array> {
  const trace = gatherTrace(events);
  if (format === 'csv' || format === 'json')
    return new TextEncoder().encode((format === 'csv' ? toTable : toJson)(trace));
  const plot = tracePlot(trace, shown < trace.valueNames.length ? shown : 0);
  if (!plot) throw new InputError('There are no paths, curve or roots to draw. Write the values as .csv or .json.');
  return encodeDrawing(drawPlot(plot), format);
}
