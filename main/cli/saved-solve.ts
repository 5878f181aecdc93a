// A saved solve as the command line reports it.
import { namedNumbers } from '../../core/analyses/report';
import type { RecordedStudy } from '../../core/analyses/study-records';
import { gatherTrace } from '../../core/figure/trace';
import { type Answer, section, warningSection } from './terminal';
import { residualLine, valueTable } from './text-values';

export async function savedAnswer({ request, events }: RecordedStudy<'solve'>): Promise<Answer> {
  const trace = gatherTrace(events);
  if (request.method === 'polynomial') return (await import('./polynomial')).rootsAnswer(trace);
  const { valueNames, solutions, summaries, warnings } = trace;
  return {
    json: {
      solutions: solutions.map(({ values, residual }) => ({ values: namedNumbers(valueNames, values), residual })),
      warnings,
    },
    text: () => [
      ...summaries,
      ...solutions.flatMap(({ values, residual }) =>
        section('Solution', [...valueTable(valueNames, values), residualLine(residual)]),
      ),
      ...warningSection(warnings),
    ],
  };
}
