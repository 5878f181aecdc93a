// `ramify solve --all --method polynomial`.
import { tracePolynomial } from '../../core/analyses/polynomial-roots';
import type { SolveEvent } from '../../core/analyses/solve-records';
import { InputError } from '../../core/errors';
import { plainNumber } from '../../core/figure/format';
import { gatherTrace, type Trace } from '../../core/figure/trace';
import type { Complex } from '../../core/linear/linearisation';
import { onAllCores } from '../engine/path-crew';
import { withModel } from './model-commands';
import type { Options } from './options';
import { writeEach } from './outputs';
import { performStudy, planStudyOutputs } from './studies';
import { type Answer, section, table, tell, warningSection } from './terminal';

/** A table with more columns of complex values than this does not fit a terminal. */
const mostColumns = 4;

export async function solvePolynomial(file: string, options: Options): Promise<Answer> {
  const { all, tries, scaling, projective } = options;
  if (!all) throw new InputError('The polynomial method finds every root. Add --all.');
  if (tries !== undefined) throw new InputError('The polynomial method makes no random tries. Leave out --tries.');
  const { files, project } = await planStudyOutputs(file, options);
  return withModel(file, options, async (given) => {
    const request = { ...given, all, method: 'polynomial', scaling, projective };
    const source = announcing(tracePolynomial(request, onAllCores), !options.json || process.stderr.isTTY);
    const events = await performStudy({ kind: 'solve', request }, source, project);
    const trace = gatherTrace(events);
    const answer = rootsAnswer(trace);
    await writeEach(files, async (format) => {
      if (format !== 'json' && format !== 'csv')
        return (await import('../../core/figure/export-trace')).exportTrace(events, format);
      return new TextEncoder().encode(format === 'json' ? `${JSON.stringify(answer.json)}\n` : await inCsv(trace));
    });
    return answer;
  });
}

/** What is said before the work starts gets a line of its own. */
function* announcing(events: Iterable<SolveEvent>, announces: boolean): Generator<SolveEvent> {
  for (const event of events) {
    if (event.type !== 'progress' || event.fraction > 0) yield event;
    else if (announces) tell(`${event.text}.`);
  }
}

export const rootsAnswer = (trace: Trace): Answer => ({
  json: report(trace),
  text: () => [...trace.summaries, ...inWords(trace), ...warningSection(trace.warnings)],
});

function report({ valueNames, roots, summaries, warnings }: Trace): object {
  const pair = ({ re, im }: Complex): number[] | null => (Number.isFinite(re + im) ? [re, im] : null);
  const solutions = roots.map(({ values, multiplicity, residual, isReal }) => ({
    values: Object.fromEntries(valueNames.map((name, j) => [name, pair(values[j])])),
    multiplicity,
    residual,
    real: isReal,
  }));
  return { solutions, summary: summaries.join(' '), warnings };
}

async function inCsv({ valueNames, roots }: Trace): Promise<string> {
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

function inWords({ valueNames, roots }: Trace): string[] {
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
