import { prepare } from '../../../core/analyses/prepare';
import { findSolution } from '../../../core/solve/find-solution';

/** Statements are separated by semicolons. */
export const sourceOf = (text) => ({ format: 'model', text: text.replaceAll(';', '\n') });

export function problemFor(text) {
  const { problem, parameters: p, warnings } = prepare(sourceOf(text), []);
  return { problem, p, warnings };
}

export function solved(text) {
  const { problem, p, warnings } = problemFor(text);
  const { u } = findSolution(problem, problem.guess(p), p);
  return { problem, p, u, warnings, values: problem.values(u, p) };
}

export const bratu = 'domain x in [0, 1]; par lambda = 1 in [0, 4]; u_t = u_xx + lambda*exp(u); on boundary: u = 0';
export const square = 'domain x in [0, 1], y in [0, 1]';
