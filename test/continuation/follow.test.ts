// How branches start, end and pass awkward places.
import { describe, expect, test } from 'vitest';
import { diagramOf, endsOf, expectSpecial, expectValues, pointCount, solutionsOf } from './diagrams';

const hopf = "x' = p*x - y - x^3; y' = x + p*y";

describe.each([
  ['a start', 'p = 0 in [-1, 1]'],
  ["the range's end", 'p = 1 in [0, 1]'],
  ["a start on the range's end", 'p = 0 in [0, 1]'],
])('a special point exactly at %s', (_, parameter) => {
  test.each([
    ['pitchfork', "x' = p*x - x^3", 'BP', [-1, 0, 0, 1]],
    ['transcritical point', "x' = p*x - x^2", 'BP', [0, 0, 1]],
    ['fold', "x' = p - x^2", 'LP', [-1, 0, 1]],
    ['Hopf point', hopf, 'HB', [0, 0]],
  ])('is found once: %s', (_, equations, type, solutions) => {
    const diagram = diagramOf(`par ${parameter}; ${equations}`, { at: [0, 1] });
    expectSpecial(diagram, { [type]: [0] });
    expectValues(solutionsOf(diagram), solutions);
    expect(diagram.warnings).toEqual([]);
  });
});

test('a start outside the range is followed into it, and so keeps to its own branch', () => {
  const diagram = diagramOf("par p = -6 in [-0.5, 0.5]; x' = p + 3*x - x^3; init x = -2.3", { at: [0] });
  expectValues(solutionsOf(diagram), [-Math.sqrt(3)]);
});

test('with no solution at the given value, the range is tried and the user told', () => {
  const diagram = diagramOf("par p = -1 in [-1, 2]; x' = p - x^2");
  expectSpecial(diagram, { LP: [0] });
  expect(diagram.warnings).toEqual([expect.stringContaining('p = -1')]);
});

test.each([
  ["par p = 1 in [1, 2]; x' = p + x^2", /No solution.*equation for x/],
  ["par p = 1 in [1, 2]; x' = x*(p - x^2 - y^2); y' = y*(p - x^2 - y^2); init x = 1", /not isolated/],
])('a model that cannot be started says why: %s', (text, message) => {
  expect(() => diagramOf(text)).toThrow(message);
});

test('a value asked for outside the range is refused', () => {
  expect(() => diagramOf("par p = 0 in [0, 1]; x' = p - x", { at: [2] })).toThrow(/p = 2, outside the range/);
});

test.each([
  ["par p = 1 in [-1, 1]; x' = 1 - p*x; init x = 1", 'range unbounded'],
  ["par p = 1 in [-1, 2]; x' = log(p) - x", 'range unbounded'],
  ["par p = 1 in [-1, 2]; x' = sqrt(p) - x; init x = 1", 'range undefined'],
  ["par p = 0 in [0, 50]; x' = exp(p) - x; init x = 1", 'range range'],
  ["par p = -2 in [-2, 2]; x' = p - x + heav(x); init x = -2", 'range step-too-small'],
])('%s ends by %s', (text, ends) => {
  const diagram = diagramOf(text);
  expect(endsOf(diagram)).toEqual([ends]);
  expectSpecial(diagram, {});
});

test('the limit on points ends a branch, with a warning', () => {
  const diagram = diagramOf("par p = 0 in [0, 1]; x' = p - x", { maxPoints: 5 });
  expect(endsOf(diagram)).toEqual(['point-limit range']);
  expect(diagram.warnings).toEqual([expect.stringContaining('limit on the number of points')]);
});

test("the range's end is reached although the branch has no tangent there", () => {
  expectValues(solutionsOf(diagramOf("par p = 1 in [0, 2]; x' = sqrt(p) - x; init x = 1", { at: [0] })), [0]);
});

test('an angle closes after one turn', () => {
  const diagram = diagramOf("par p = 0 in [-2, 2]; x' = p - sin(x)", { at: [0.5] });
  expectSpecial(diagram, { LP: [-1, 1] });
  expectValues(solutionsOf(diagram), [Math.PI / 6, (5 * Math.PI) / 6]);
});

test('kinks are passed, and are folds where the branch turns back', () => {
  const diagram = diagramOf("par p = -2 in [-2, 2]; x' = p - x + 2*max(-1, min(1, x)); init x = -4", { at: [0.5] });
  expectSpecial(diagram, { LP: [-1, 1] });
  expectValues(solutionsOf(diagram), [-1.5, -0.5, 2.5]);
});

test.each([
  ["par p = 1 in [0.1, 3]; x' = p*x - x*y; y' = x*y - 0.3*y; init x = 0.3, y = 1", {}],
  ["par p = 0 in [0, 3]; x' = y; y' = sin(x)*(p^2*cos(x) - 1)", { BP: [1] }],
])('centres are not Hopf points: %s', (text, special) => {
  const diagram = diagramOf(text);
  expectSpecial(diagram, special);
  expect(diagram.warnings).toEqual([]);
});

test('an eigenvalue that passes through infinity is reported in words, not as a special point', () => {
  const diagram = diagramOf("par p = -1 in [-1, 1]; x' = p - y; var y; x = y^3 - 0.75*y; init x = -0.25, y = -1");
  expectSpecial(diagram, {});
  expect(endsOf(diagram)).toEqual(['range range']);
  expect(diagram.warnings).toEqual(['-0.5 ', '0.5 '].map((p) => expect.stringContaining(`near p = ${p}`)));
});

test('fixed points of maps lose stability on the unit circle', () => {
  expectSpecial(diagramOf('par r = 0.5 in [0.2, 3.5]; next x = r*x*(1 - x)'), { BP: [1], PD: [3] });
  const delayed = diagramOf('par r = 1.5 in [1.2, 2.5]; next x = r*x*(1 - y); next y = x; init x = 0.3, y = 0.3');
  expectSpecial(delayed, { NS: [2] });
  expect(delayed.special[0].omega).toBeCloseTo(Math.PI / 3, 10);
});

test('stability changes only at special points, and the curve is smooth in few points', () => {
  const diagram = diagramOf("par p = -1 in [-1, 1]; x' = p*x + x^3 - x^5");
  expectSpecial(diagram, { BP: [0], LP: [-0.25, -0.25] });
  expect(pointCount(diagram)).toBeLessThan(250);
  for (const { points } of diagram.branches) {
    const { varied: p, values: x, unstable } = points;
    const heading = (k: number) => Math.atan2(x[k] - x[k - 1], p[k] - p[k - 1]);
    for (let k = 1; k < p.length; k++) {
      const [pm, xm] = [(p[k] + p[k - 1]) / 2, (x[k] + x[k - 1]) / 2];
      const slope = xm === 0 ? pm : 2 * xm ** 2 - 4 * xm ** 4;
      expect(Math.max(unstable[k], unstable[k - 1])).toBe(Number(slope > 0));
      if (k > 1) expect(Math.cos(heading(k) - heading(k - 1))).toBeGreaterThan(Math.cos(0.25));
    }
  }
});
