// What `run`, `extend` and `show` answer.
import { reportDiagram } from '../../core/analyses/report';
import { ComputationError } from '../../core/errors';
import { chosenBranches } from '../../core/figure/export';
import type { Run, RunStatus } from '../../core/project/records';
import type { Answer } from './terminal';
import { textReport } from './text-report';

export type RunResult = Pick<Run, 'diagram' | 'settings' | 'styles' | 'figure' | 'status' | 'message'>;

const unfinished: Readonly<Record<Exclude<RunStatus, 'finished'>, string>> = {
  running: 'is still being computed',
  cancelled: 'was stopped',
  interrupted: 'was interrupted',
  failed: 'failed',
};

export function statusWarnings({ status, message }: RunResult): string[] {
  if (status === 'finished') return [];
  return [`The run ${unfinished[status]}, so its diagram is incomplete.${message ? ` ${message}` : ''}`];
}

export function runAnswer(run: RunResult, branch?: number): Answer {
  if (!run.diagram && run.status === 'failed') throw new ComputationError(`The run failed. ${run.message ?? ''}`);
  const chosen = chosenBranches(run, branch);
  const diagram = { ...chosen, warnings: [...chosen.warnings, ...statusWarnings(run)] };
  return { json: reportDiagram(diagram), text: () => textReport(diagram, run) };
}
