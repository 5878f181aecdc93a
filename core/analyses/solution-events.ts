import { maxNorm } from '../linear/vector';
import { uniquenessDoubts } from '../problems/metric-graph/singular';
import { WaveProblem } from '../problems/wave/wave-problem';
import type { Problem } from '../solve/problem';
import { Equations } from '../solve/rounding';
import type { SolveEvent } from './solve-records';
import { startingSolution } from './starting-solution';

/** The solution that a guess leads to, and then the doubts about it. */
export function solutionEvents(
  home: Problem,
  parameters: Float64Array,
  options: Parameters<typeof startingSolution>[2],
): SolveEvent[] {
  const { problem, u, doubt } = startingSolution(home, parameters, options);
  const residual = maxNorm(new Equations(problem, parameters).residual(u));
  const doubts = [...(doubt ? [doubt] : []), ...uniquenessDoubts(problem, parameters)];
  const form = problem instanceof WaveProblem && { form: 'wave' as const };
  return [
    { type: 'solution', values: problem.values(u, parameters), residual, state: u, parameters, ...form },
    ...doubts.map((text) => ({ type: 'warning', text }) as const),
  ];
}
