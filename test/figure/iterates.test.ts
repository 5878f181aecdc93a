import { expect, test } from 'vitest';
import { describeFigure } from '../../core/figure/describe';
import { allPieces } from '../../core/figure/pieces';
import { diagramOf } from '../continuation/diagrams';

const diagram = diagramOf('par r = 2.5 in [2.5, 3.6];next y = x;next x = r*x*(1 - x);measure s = x^2;init x = 0.5', {
  cycles: true,
  search: false,
});

test("every point of a map's cycle is drawn, so the map permutes those at the end of the range", () => {
  const { curves } = describeFigure(diagram, {}, { y: { quantity: 'x' } });
  const orbits = curves.map((curve) =>
    allPieces(curve).flatMap(({ points }) => points.filter(([r]) => r === 3.6).map(([, x]) => x)),
  );
  expect(orbits.map(({ length }) => length)).toEqual([1, 2, 4, 8]);
  for (const orbit of orbits)
    expect(orbit.map((x) => 3.6 * x * (1 - x)).sort()).toEqual(orbit.sort().map((x) => expect.closeTo(x, 9)));
});

test('a measure has only the edges, and the legend says so', () => {
  const { curves, legend } = describeFigure(diagram, {}, { y: { quantity: 's' } });
  expect(curves.filter(({ inner }) => inner)).toEqual([]);
  expect(legend.map(({ text }) => text)).toContain('Cycles, min and max');
});
