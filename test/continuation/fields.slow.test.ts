import { expect, test } from 'vitest';
import { diagramOf, endsOf, expectSpecial } from './diagrams';

test.each([
  ['', [2, 5]],
  [
    'grid difference 42',
    [2, 5].map((sum) =>
      [1, Math.sqrt(sum - 1)].reduce((λ, k) => λ + ((82 / Math.PI) * Math.sin((k * Math.PI) / 82)) ** 2, 0),
    ),
  ],
])('on the square the point at 5 is double, and its four curves are followed: %s', (grid, BP) => {
  const text = `domain x in [0, pi], y in [0, pi]; par lambda = 0 in [0, 6]; u_t = lap(u) + lambda*u - u^3; on boundary: u = 0; ${grid}`;
  const diagram = diagramOf(text, { at: [6], search: true });
  expectSpecial(diagram, { BP });
  expect(diagram.special.map(({ multiplicity }) => multiplicity)).toEqual([1, 2]);
  expect(endsOf(diagram)).toEqual(Array(6).fill('range range'));
  expect(diagram.solutions).toHaveLength(11);
  expect(diagram.warnings).toEqual([]);
});
