// A saved solve as the command line reports it.
import { namedNumbers } from '../../core/analyses/report';
import type { SolveEvent } from '../../core/analyses/solve-records';
import { gatherTrace } from '../../core/figure/trace';
import { type Answer, section, warningSection } from './terminal';
import { residualLine, valueTable } from './text-values';

export function savedAnswer(events: readonly SolveEvent[]): Answer {
  const { valueNames, solutions, summaries, warnings } = gatherTrace(events);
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
