// `ramify solve --all --method polynomial`.
import { tracePolynomial } from '../../core/analyses/polynomial-roots';
import type { SolveRequest } from '../../core/analyses/requests';
import type { ComplexRoot } from '../../core/analyses/solve-records';
import { InputError } from '../../core/errors';
import { plainNumber } from '../../core/figure/format';
import type { Complex } from '../../core/linear/linearisation';
import { onAllCores } from '../engine/path-crew';
import { withModel } from './model-commands';
import type { Options } from './options';
import { planOutputs, writeEach } from './outputs';
import { type Answer, ProgressBar, section, table, tell, warningSection } from './terminal';

/** A table with more columns of complex values than this does not fit a terminal. */
const mostColumns = 4;

interface Outcome {
  valueNames: readonly string[];
  summary: string;
  readonly roots: ComplexRoot[];
  readonly warnings: string[];
}

export async function solvePolynomial(file: string, options: Options): Promise<Answer> {
  const { all, tries, scaling, projective } = options;
  if (!all) throw new InputError('The polynomial method finds every root. Add --all.');
  if (tries !== undefined) throw new InputError('The polynomial method makes no random tries. Leave out --tries.');
  const { files, project } = await planOutputs(file, options);
  if (project || files.some(({ format }) => format !== 'csv' && format !== 'json'))
    throw new InputError('-o writes the roots as .csv or .json.');
  return withModel(file, options, async (given) => {
    const outcome = gather({ ...given, scaling, projective }, !options.json || process.stderr.isTTY);
    const json = report(outcome);
    await writeEach(files, async (format) =>
      new TextEncoder().encode(format === 'json' ? `${JSON.stringify(json)}\n` : await inCsv(outcome)),
    );
    return { json, text: () => [outcome.summary, ...inWords(outcome), ...warningSection(outcome.warnings)] };
  });
}

function gather(request: SolveRequest, announces: boolean): Outcome {
  const outcome: Outcome = { valueNames: [], summary: '', roots: [], warnings: [] };
  const bar = new ProgressBar();
  try {
    for (const event of tracePolynomial(request, onAllCores)) {
      if (event.type === 'header') outcome.valueNames = event.valueNames;
      else if (event.type === 'root') outcome.roots.push(event.root);
      else if (event.type === 'warning') outcome.warnings.push(event.text);
      else if (event.type === 'summary') outcome.summary = event.text;
      else if (event.type === 'progress' && event.fraction > 0) bar.update(event.text, event.fraction);
      else if (event.type === 'progress' && announces) tell(`${event.text}.`);
    }
  } finally {
    bar.clear();
  }
  return outcome;
}

function report({ valueNames, roots, summary, warnings }: Outcome): object {
  const pair = ({ re, im }: Complex): number[] | null => (Number.isFinite(re + im) ? [re, im] : null);
  const solutions = roots.map(({ values, multiplicity, residual, isReal }) => ({
    values: Object.fromEntries(valueNames.map((name, j) => [name, pair(values[j])])),
    multiplicity,
    residual,
    real: isReal,
  }));
  return { solutions, summary, warnings };
}

async function inCsv({ valueNames, roots }: Outcome): Promise<string> {
  const { toCsv } = await import('../../core/figure/tables');
  const headings = valueNames.flatMap((name) => [`re(${name})`, `im(${name})`]);
  const rows = roots.map(({ values, multiplicity, residual }, k) => [
    ...[k + 1, multiplicity, residual],
    ...values.flatMap(({ re, im }) => (Number.isFinite(re + im) ? [re, im] : [null, null])),
  ]);
  return toCsv([['solution', 'multiplicity', 'residual', ...headings], ...rows]);
}

function complexInWords({ re, im }: Complex): string {
  if (!Number.isFinite(re + im)) return 'undefined';
  if (im === 0) return plainNumber(re);
  return re === 0 ? `${plainNumber(im)}i` : `${plainNumber(re)} ${im < 0 ? '-' : '+'} ${plainNumber(Math.abs(im))}i`;
}

function inWords({ valueNames, roots }: Outcome): string[] {
  if (valueNames.length > mostColumns)
    return roots.flatMap(({ values, multiplicity, residual }, k) =>
      section(
        `Root ${k + 1}: multiplicity ${multiplicity}, residual ${plainNumber(residual, 2)}`,
        table(
          ['Name', 'Value'],
          values.map((value, j) => [valueNames[j], complexInWords(value)]),
        ),
      ),
    );
  const rows = roots.map(({ values, multiplicity, residual }, k) => [
    ...[`${k + 1}`, ...values.map(complexInWords)],
    ...[`${multiplicity}`, plainNumber(residual, 2)],
  ]);
  return section('Roots', table(['Root', ...valueNames, 'Multiplicity', 'Residual'], rows));
}
