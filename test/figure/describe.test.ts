import { describe, expect, test } from 'vitest';
import { describeFigure } from '../../core/figure/describe';
import { along, branchOf, diagramOf, pitchfork, specialOf } from './diagrams';

const figureOf = (diagram) => describeFigure(diagram, {}, {});

describe('curves', () => {
  test('stable and unstable pieces meet at the special point and keep their indices', () => {
    const { curves, markers } = figureOf(pitchfork());
    const [stable, unstable] = curves[0].pieces;
    expect(curves[0].pieces.map(({ stability }) => stability)).toEqual(['stable', 'unstable']);
    expect([stable.firstIndex, unstable.firstIndex]).toEqual([-4, 6]);
    expect([stable.points.at(-1), unstable.points[0], markers[0].position]).toEqual(Array(3).fill([0, 0]));
    expect(curves[1].pieces).toHaveLength(1);
  });

  test('a Morse index is never called stability', () => {
    const plain = diagramOf([
      branchOf(
        1,
        [0, 1, 1, 2, 3].map((index, row) => [row, row, index]),
      ),
    ]);
    const { curves, legend } = figureOf({ ...plain, header: { ...plain.header, countsIndex: true } });
    expect(curves[0].pieces.map(({ points }) => points.length)).toEqual([3, 3]);
    expect(legend.map(({ text }) => text)).toEqual(['Morse index 0 or 1', 'Morse index 2 or more']);
  });

  test('a value that is not finite breaks the curve, and a point left alone is kept', () => {
    const rows = [1, 2, NaN, 3, Infinity, 4, 5].map((x, row) => [row, x, 0]);
    const { pieces } = figureOf(diagramOf([branchOf(1, rows)])).curves[0];
    expect(pieces.map(({ firstIndex, points }) => `${firstIndex}+${points.length}`)).toEqual(['0+2', '3+1', '5+2']);
  });

  test('without eigenvalues nothing is called stable', () => {
    const figure = figureOf(
      diagramOf([
        branchOf(
          1,
          along(-1, 1, 4, (mu) => [mu, mu, -1]),
        ),
      ]),
    );
    expect(figure.curves[0].pieces.map(({ stability }) => stability)).toEqual(['unknown']);
    expect(figure.legend).toEqual([]);
  });

  test('styles hide, delete, name and colour branches', () => {
    const plain = figureOf(pitchfork());
    for (const style of [{ hidden: true }, { deleted: true }]) {
      expect(describeFigure(pitchfork(), { 1: style }, {})).toMatchObject({ curves: [plain.curves[1]], markers: [] });
    }
    const { legend } = describeFigure(pitchfork(), { 2: { name: 'Buckled', colour: '#123456' } }, {});
    expect(legend.map(({ text }) => text)).toEqual(['Stable', 'Unstable', 'Branch point (BP)', 'Buckled']);
    expect(legend[3]).toMatchObject({ colour: '#123456' });
  });
});

describe('the default y axis', () => {
  test.each([
    ['the first unknown if it will do', (x) => [x, 5 * x], 'a'],
    ['not an unknown that maps two arms onto one', (x) => [x * x, x], 'b'],
    ['not a constant', (x) => [3, x], 'b'],
    ['not rounding noise', (x) => [1e-17 * Math.sin(99 * x), x], 'b'],
    ['an unknown in small units', (x) => [1e-9 * x, x], 'a'],
  ])('is %s', (_, values, expected) => {
    expect(figureOf(pitchfork({ valueNames: ['a', 'b'] }, values)).y.quantity).toBe(expected);
  });

  test('is the first measure if there is one', () => {
    const diagram = pitchfork({ valueNames: ['x', 'energy'], unknownCount: 1 }, (x) => [x, x * x]);
    expect(figureOf(diagram).y.quantity).toBe('energy');
  });

  test('replaces a quantity the diagram lacks, and its limits', () => {
    const figure = describeFigure(pitchfork(), {}, { y: { quantity: 'gone', limits: [5, 6] } });
    expect(figure.y).toEqual(figureOf(pitchfork()).y);
  });
});

describe('default limits', () => {
  const hyperbola = branchOf(
    1,
    along(0, 8, 400, (decades) => [10 ** -decades, 10 ** decades, 0]),
    {
      ends: ['range', 'unbounded'],
    },
  );

  test('an unbounded side does not flatten the rest', () => {
    const { x, y } = figureOf(diagramOf([hyperbola]));
    expect(x.limits).toEqual([-1, 1]);
    expect(y.limits[0]).toBeLessThan(1);
    expect(y.limits[1]).toBeGreaterThan(5);
    expect(y.limits[1]).toBeLessThan(50);
  });

  test('special points are always included', () => {
    const special = [specialOf(1, 'HB', [1e-3, 1e3])];
    expect(figureOf(diagramOf([hyperbola], { special })).y.limits[1]).toBeGreaterThan(1e3);
  });

  test('a vertical branch leaves the limits to the others', () => {
    const vertical = branchOf(
      3,
      along(-1e8, 1e8, 10, (x) => [0.5, x, 0]),
      {
        ends: ['unbounded', 'unbounded'],
        firstIndex: -5,
      },
    );
    expect(figureOf(diagramOf([...pitchfork().branches, vertical])).y.limits).toEqual(figureOf(pitchfork()).y.limits);
  });

  test.each([0, -65, 1e-12])('a constant %d lies well inside', (x) => {
    const [low, high] = figureOf(
      diagramOf([
        branchOf(
          1,
          along(-1, 1, 4, (mu) => [mu, x, 0]),
        ),
      ]),
    ).y.limits;
    expect((x - low) / (high - low)).toBeCloseTo(0.5);
  });
});
