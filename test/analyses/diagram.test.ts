import { expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram, extendBranch } from '../../core/analyses/diagram';
import { endsOf, expectSpecial, expectValues, solutionsOf, stored } from '../continuation/diagrams';

const lorenz = "par rho = 0.5 in [0, 20], sigma = 10; x' = sigma*(y - x); y' = rho*x - y - x*z; z' = x*y - 8/3*z";
const modelOf = (text: string) => ({ text: text.replaceAll(';', '\n'), format: 'model' as const });

function extended(text: string, extensions: [number, number, number][], settings = {}, keep = Infinity) {
  const request = { model: modelOf(text), settings: { search: false, cycles: false, ...settings } };
  const events = [...computeDiagram(request)].slice(0, keep);
  for (const [branch, low, high] of extensions) {
    events.push(...extendBranch({ ...request, diagram: stored(events), branch, low, high }));
  }
  const diagram = applyEvents(null, events)!;
  for (const { points } of diagram.branches) {
    expect([...points.indices]).toEqual([...points.indices].map((_, k) => points.indices[0] + k));
  }
  return diagram;
}

test('extending a branch finds what lies in the wider range, and repeats nothing', () => {
  const diagram = extended(lorenz, [[2, 0, 30]], { at: [20] });
  expectSpecial(diagram, { BP: [1], HB: [470 / 19, 470 / 19] });
  expect(diagram.special.map(({ label }) => label)).toEqual(['BP1', 'HB1', 'HB2']);
  expect(diagram.header.vary).toEqual([{ name: 'rho', low: 0, high: 30 }]);
  expect(diagram.solutions).toHaveLength(3);
  expect(diagram.branches).toHaveLength(2);
});

test('an extension switches at the branch points that it finds', () => {
  const diagram = extended("par p = -2 in [-2, -1]; x' = p*x - x^3", [[1, -2, 1]]);
  expectSpecial(diagram, { BP: [0] });
  expect(diagram.branches).toMatchObject([{ origin: null }, { origin: 1 }]);
});

test.each([
  ["x' = p*x - x^3", 'BP', 2],
  ["x' = p*x - y - x^3; y' = x + p*y", 'HB', 1],
])('a branch that ended on a special point is extended past it: %s', (equations, type, branches) => {
  const diagram = extended(`par p = -1 in [-1, 0]; ${equations}`, [[1, -1, 1]]);
  expectSpecial(diagram, { [type]: [0] });
  expect(diagram.branches).toHaveLength(branches);
  expect(diagram.branches[0].points.varied.at(-1)).toBe(1);
});

test('the other half of a transcritical branch is added without drawing the first again', () => {
  const diagram = extended("par p = -1 in [-1, 0]; x' = p*x - x^2", [[1, -1, 1]], { at: [-0.5] });
  expectSpecial(diagram, { BP: [0] });
  expect(endsOf(diagram)).toEqual(['range range', 'range range', 'joined range']);
  expectValues(solutionsOf(diagram), [-0.5, 0]);
});

test('an arc of a circle is extended until it closes', () => {
  const diagram = extended("par p = 0 in [-0.5, 0.5]; x' = 1 - x^2 - p^2; init x = 1", [[1, -2, 2]], { at: [0] });
  expectSpecial(diagram, { LP: [-1, 1] });
  expect(endsOf(diagram)).toEqual(['closed closed']);
  expectValues(solutionsOf(diagram), [-1, 1]);
});

test.each([3, 8, 30])('a run that was stopped after %s events is resumed', (keep) => {
  const diagram = extended(lorenz.replace('20]', '30]'), [[1, 0, 30]], {}, keep);
  expectSpecial(diagram, { BP: [1], HB: [470 / 19, 470 / 19] });
  expect(endsOf(diagram)).toEqual(['range range', 'range range']);
});

test('a stored point starts a diagram in another parameter', () => {
  const x = Math.sqrt((8 / 3) * 27);
  const start = { state: Float64Array.of(x, x, 27), parameters: Float64Array.of(28, 10) };
  const settings = { search: false, vary: [{ name: 'sigma', low: 4, high: 30 }] };
  const diagram = applyEvents(null, computeDiagram({ model: modelOf(lorenz), settings, start }))!;
  // σ(σ + β + 3) = ρ(σ − β − 1).
  const [half, product] = [(28 - 8 / 3 - 3) / 2, 28 * (8 / 3 + 1)];
  expectSpecial(diagram, { HB: [-1, 1].map((sign) => half + sign * Math.sqrt(half ** 2 - product)) });
});

test('the same request gives the same events', () => {
  const run = () => [...computeDiagram({ model: modelOf(lorenz), settings: {} })];
  expect(run()).toEqual(run());
});

test('a parameter declared from the varied one is said to keep its value', () => {
  const warningsOf = (settings) =>
    applyEvents(null, computeDiagram({ model: modelOf("par a = 1, b = 2*a; x' = a + b - x"), settings }))!.warnings;
  const vary = (name: string) => [{ name, low: 0, high: 5 }];
  expect(warningsOf({ vary: vary('a') })).toEqual([
    expect.stringMatching(/b keeps its starting value while a is varied/),
  ]);
  expect(warningsOf({ vary: vary('b') })).toEqual([]);
  expect(warningsOf({ vary: vary('a'), set: [['b', 1]] })).toEqual([]);
});
