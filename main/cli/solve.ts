// `ramify solve`.
import { homotopyInWords } from '../../core/analyses/homotopy';
import { namedNumbers } from '../../core/analyses/report';
import type { SolveRequest, SolveResult } from '../../core/analyses/requests';
import { gatherSolutions, type SearchResult, solveModel } from '../../core/analyses/solve';
import { findAllSolutions } from '../../core/analyses/solve-all';
import type { SolveEvent } from '../../core/analyses/solve-records';
import { refuseStraySettings } from '../../core/analyses/trace-solution';
import { InputError } from '../../core/errors';
import type { ExportFormat } from '../../core/figure/export';
import { plainNumber } from '../../core/figure/format';
import { gatherTrace } from '../../core/figure/trace';
import { counted } from '../../core/language/wording';
import { withModel } from './model-commands';
import { type Options, parseTracking, parseWhole } from './options';
import { writeEach } from './outputs';
import { performStudy, planStudyOutputs, saveStudy } from './studies';
import { type Answer, ProgressBar, section, table, warningSection } from './terminal';
import { residualLine, valueTable } from './text-values';

/** A table with more columns of values than this does not fit a terminal. */
const mostColumns = 8;

const isData = (format: ExportFormat): boolean => format === 'csv' || format === 'json';

export async function solve(file: string, options: Options): Promise<Answer> {
  const { all, method, step, homotopy } = options;
  const settings = {
    all,
    method,
    step,
    homotopy,
    tries: parseWhole('--tries', options.tries),
    ...parseTracking(options),
  };
  refuseStraySettings(settings);
  if (method === 'polynomial') return (await import('./polynomial')).solvePolynomial(file, options);
  if (options.scaling === false || options.projective === false)
    throw new InputError('--no-scaling and --no-projective belong to --all --method polynomial.');
  const { files, project } = await planStudyOutputs(file, options);
  if (!all && !files.every(({ format }) => isData(format)))
    throw new InputError(
      '-o writes the values as .csv, .json or .ramify and, with --all, pictures as .svg, .pdf or .png.',
    );
  return withModel(file, options, async (given) => {
    const request = { ...given, ...settings };
    const searched = all ? search(request) : undefined;
    const result = searched ?? (project ? await solveInto(project, request) : solveModel(request));
    if (project && searched) await saveSearch(project, request, searched);
    const json = report(result);
    await writeEach(files, async (format) => {
      if (format === 'json') return new TextEncoder().encode(`${JSON.stringify(json)}\n`);
      const { exportSheet } = await import('../../core/figure/export-sheet');
      const listed = result.solutions.map((solution) => ({ family: 1, ...solution }));
      return exportSheet(result.valueNames, listed, () => searched?.solutions.map(({ view }) => view) ?? [], format);
    });
    return {
      json,
      text: () => [
        ...(all ? manyInWords(result) : eachInWords(result)),
        ...curveInWords(result),
        ...warningSection(result.warnings),
      ],
    };
  });
}

async function solveInto(project: string, request: SolveRequest): Promise<SolveResult> {
  const { traceSolve } = await import('../../core/analyses/trace-solve');
  let homotopy: SolveResult['homotopy'];
  function* events(): Generator<SolveEvent> {
    homotopy = yield* traceSolve(request);
  }
  const trace = gatherTrace(await performStudy({ kind: 'solve', request }, events(), project));
  return { ...trace, homotopy };
}

function saveSearch(
  project: string,
  request: SolveRequest,
  { valueNames, solutions, warnings }: SearchResult,
): Promise<void> {
  return saveStudy(project, { kind: 'solve', request }, [
    { type: 'header', unknowns: [], valueNames, stages: 0 },
    ...solutions.map(
      ({ values, residual, state, parameters }) => ({ type: 'solution', values, residual, state, parameters }) as const,
    ),
    ...warnings.map((text) => ({ type: 'warning', text }) as const),
  ]);
}

function search(request: SolveRequest): SearchResult {
  const bar = new ProgressBar();
  try {
    return gatherSolutions(findAllSolutions(request), (text, fraction) => bar.update(text, fraction));
  } finally {
    bar.clear();
  }
}

function report({ valueNames, solutions, warnings, coefficients, homotopy }: SolveResult): object {
  return {
    solutions: solutions.map(({ values, residual, family }, k) => {
      return { values: namedNumbers(valueNames, values), residual, family, coefficients: coefficients?.[k] };
    }),
    homotopy: homotopy && {
      ...homotopy,
      turningPoints: homotopy.turningPoints.map((turn) => ({ ...turn, values: namedNumbers(valueNames, turn.values) })),
    },
    basisSize: coefficients?.[0].length,
    warnings,
  };
}

function curveInWords({ homotopy }: SolveResult): string[] {
  if (!homotopy) return [];
  const rows = homotopy.turningPoints.map(({ lambda, arcLength }, k) => [
    `${k + 1}`,
    plainNumber(lambda),
    plainNumber(arcLength, 6),
  ]);
  return [
    '',
    homotopyInWords(homotopy),
    ...section('Turning points', rows.length > 0 ? table(['Turn', 'λ', 'Arc length'], rows) : []),
  ];
}

function eachInWords({ valueNames, solutions }: SolveResult): string[] {
  return solutions.flatMap(({ values, residual, family }, k) => [
    ...(family === undefined ? ['Solution'] : ['', `Solution ${k + 1}, of family ${family}`]),
    ...valueTable(valueNames, values),
    residualLine(residual),
  ]);
}

function manyInWords(result: SolveResult): string[] {
  const { valueNames, solutions, coefficients } = result;
  const families = new Set(solutions.map(({ family }) => family)).size;
  const hasCopies = families < solutions.length;
  const rows = solutions.map(({ values, residual, family }, k) => [
    hasCopies && family !== solutions[k - 1]?.family ? `${family}` : '',
    `${k + 1}`,
    ...Array.from(values, (value) => plainNumber(value)),
    plainNumber(residual, 2),
  ]);
  const grouping = hasCopies ? `, in ${families} ${families === 1 ? 'family' : 'families'} of symmetric copies` : '';
  return [
    `${counted(solutions.length, 'solution')} found${grouping}. There may be others.`,
    ...(valueNames.length > mostColumns
      ? eachInWords(result)
      : ['', ...table(['Family', 'Solution', ...valueNames, 'Residual'], rows)]),
    ...(coefficients ? basisSection(coefficients) : []),
  ];
}

function basisSection(coefficients: NonNullable<SolveResult['coefficients']>): string[] {
  const [first] = coefficients;
  const rows = coefficients.map((row, k) => [`${k + 1}`, ...row.map((value) => plainNumber(value, 4))]);
  return section(
    `Coefficients in an orthonormal basis of ${counted(first.length, 'function')}`,
    table(['Solution', ...first.map((_, i) => `φ${i + 1}`)], rows),
  );
}
