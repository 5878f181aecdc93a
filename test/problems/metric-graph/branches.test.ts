import { expect, test } from 'vitest';
import { diagramOf, expectSpecial, expectValues } from '../../continuation/diagrams';
import { solved } from '../field/models';
import { nls } from './models';

/** The trivial state loses stability where sin x on the first edge meets the conditions. */
test.each([
  // cot 1 + cot L = 0
  ['a length', 'par s = 1 in [1, 3]; edge b -- c length s; vertex c: dirichlet', Math.PI - 1],
  // cot 1 = w tan 1
  ['a weight', 'par s = 0.1 in [0.1, 1]; edge b -- c length 1 weight s', 1 / Math.tan(1) ** 2],
  ['a Robin coefficient', 'par s = 0 in [0, 1]; vertex b: robin s', 1 / Math.tan(1)],
])('continuation in %s', (_, text, critical) => {
  const diagram = diagramOf(
    `edge a -- b length 1; vertex a: dirichlet; ${text}; u_t = u_xx + u - u^3; measure top = u(b)`,
  );
  expectSpecial(diagram, { BP: [critical] });
  expect(diagram.branches).toHaveLength(2);
});

test('the standing wave on the bar of the dumbbell, from a bump', () => {
  const bump = 'edge a -- a length 2*pi; edge a -- b length 4 guess 1/cosh(x - 2); edge b -- b length 2*pi';
  const { problem, p, u, values } = solved(
    `${bump}; par Lambda = -1; ${nls}; measure peak = max(u); grid chebyshev 47`,
  );
  expectValues([...values], [1.96418812, -0.54109851, 1.0390362], 8);
  const { eigenvalues } = problem.linearise(u, p).spectrum(problem.scales(u, p));
  expect(eigenvalues.filter(({ re }) => re > 0)).toHaveLength(1);
});
