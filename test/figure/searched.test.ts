import { expect, test } from 'vitest';
import { describeFigure } from '../../core/figure/describe';
import { fullLimits } from '../../core/figure/quantities';
import { figureToSvg } from '../../core/figure/svg';
import { along, branchOf, diagramOf, pitchfork } from './diagrams';

function withLineAt(height, diagram = pitchfork()) {
  const line = branchOf(
    3,
    along(-1, 1, 10, (mu) => [mu, height, 1]),
  );
  return { ...diagram, branches: [...diagram.branches, { ...line, searched: true }] };
}

test('a far-away branch from the search is left outside the view, and the figure says so', () => {
  const diagram = withLineAt(1000);
  const figure = describeFigure(diagram, {}, {});
  expect(figure.y.limits).toEqual(describeFigure(pitchfork(), {}, {}).y.limits);
  expect(figureToSvg(figure)).toContain('1 branch lies outside this view');
  expect(fullLimits(diagram, 'x')[1]).toBeGreaterThan(1000);
});

test('it is in view if it is near, or not very far and the rest has no special point', () => {
  for (const diagram of [withLineAt(6), withLineAt(25, { ...pitchfork(), special: [] })])
    expect(describeFigure(diagram, {}, {}).outside).toBe(0);
});

test('of the measures, one that shows both halves of a pitchfork is chosen', () => {
  const diagram = pitchfork({ valueNames: ['norm', 'slope'], unknownCount: 0 }, (x) => [Math.abs(x), x]);
  expect(describeFigure(diagram, {}, {}).y.quantity).toBe('slope');
});

test('the searched values are marked only on the axis of the parameter', () => {
  const diagram = pitchfork({ search: { values: [-0.5, 0.5], planned: 2, tries: 4 } });
  expect(describeFigure(diagram, {}, {}).searched).toEqual([-0.5, 0.5]);
  expect(describeFigure(diagram, {}, { x: { quantity: 'x' } }).searched).toEqual([]);
});

test('a searched branch that shoots up at the end of the range is cut', () => {
  const hyperbola = {
    ...branchOf(
      2,
      along(0.001, 1, 99, (mu) => [mu, 1 / mu, 1]),
    ),
    searched: true,
  };
  const diagram = diagramOf(
    [
      branchOf(
        1,
        along(0.001, 1, 9, (mu) => [mu, mu, 0]),
      ),
      hyperbola,
    ],
    { range: [0.001, 1] },
  );
  expect(describeFigure(diagram, {}, {}).y.limits[1]).toBeLessThan(12);
});
