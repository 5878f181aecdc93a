// Equations with poles and kinks, and branches that bend on scales far below the diagram's.
import { expect, test } from 'vitest';
import { solveModel } from '../../core/analyses/solve';
import { diagramOf, endsOf, expectSpecial, expectValues, solutionsOf } from './diagrams';

const positiveRoot = (b: number, c: number) =>
  b > 0 ? (2 * c) / (b + Math.sqrt(b * b + 4 * c)) : (Math.sqrt(b * b + 4 * c) - b) / 2;

test.each([
  ["x' = 0.1 - B - x + 1e-8/x", 1e-8],
  ['var x; x + B - 1e-14/x = 0.1', 1e-14],
  ['var x; x*(x + B - 0.1) = 1e-14', 1e-14],
])('a titration curve keeps to positive values: %s', (equation, product) => {
  const at = [0.05, 0.1, 0.15];
  const diagram = diagramOf(`par B = 0 in [0, 0.2]; ${equation}; init x = 0.1`, { at });
  expectSpecial(diagram, {});
  expectValues(
    diagram.solutions.map(({ values }, k) => values[0] / positiveRoot(at[k] - 0.1, product)),
    [1, 1, 1],
    8,
  );
});

test("Newton's method does not step over a pole", () => {
  const text = 'var h\nh + 0.1 - 1e-14/h = 0.1*1.8e-5/(1.8e-5 + h)\ninit h = 1e-3';
  const [h] = solveModel({ model: { text, format: 'model' } }).solutions[0].values;
  // For h far below the acid's constant K, h² (1 + 0.1/K) = 1e-14.
  expect(h / Math.sqrt(1e-14 / (1 + 0.1 / 1.8e-5))).toBeCloseTo(1, 3);
});

test.each([0, 0.005, 0.01])('the ignited branch of a reactor is reached from D = %s', (start) => {
  const diagram = diagramOf(`par D = ${start} in [0, 0.2]; x' = -x + D*(1 - x)*exp(30*x)`, { at: [0.005] });
  expect(diagram.solutions).toHaveLength(3);
  for (const x of solutionsOf(diagram)) expect(x - 1 / (1 + Math.exp(-30 * x) / 0.005)).toBeCloseTo(0, 12);
});

test.each([0.04, 0.02])("Semenov's hot branch returns from far away when ε = %s", (epsilon) => {
  const diagram = diagramOf(`par d = 0.1 in [0, 1]; x' = d*exp(x/(1 + ${epsilon}*x)) - x`);
  // The folds solve x = (1 + εx)².
  const folds = [-1, 1].map((sign) => (1 - 2 * epsilon + sign * Math.sqrt(1 - 4 * epsilon)) / (2 * epsilon ** 2));
  expectSpecial(diagram, { LP: folds.map((x) => x * Math.exp(-x / (1 + epsilon * x))) });
  expect(endsOf(diagram)).toEqual(['range range']);
});

test.each([
  ["par K = 1 in [0, 10]; x' = x*(1 - x/K); init x = 1", {}],
  [
    "par K = 2 in [0, 10]; x' = x*(1 - x/K) - x*y/(1 + x); y' = y*(x/(1 + x) - 0.5); init x = 1, y = 1",
    { BP: [1], HB: [3] },
  ],
  ["par T = 2 in [0, 2]; m' = tanh(m/T) - m", { BP: [1] }],
])('a range may begin where the parameter divides by zero: %s', (text, special) => {
  const diagram = diagramOf(text);
  expectSpecial(diagram, special);
  expect(diagram.warnings).toEqual([]);
});

test('a branch that runs into 0/0 gets no false special points', () => {
  const text = "par c = 1 in [0, 3]; x' = x*(1 - x) - c*x*y/(x + y); y' = y*(x/(x + y) - 0.5); init x = 0.5, y = 0.5";
  const diagram = diagramOf(text);
  expectSpecial(diagram, { HB: [5 / 3] });
  expect(diagram.warnings).toEqual([expect.stringMatching(/near c = 2.*pole/)]);
});

test('criticality is withheld at a kink, where the normal form does not decide it', () => {
  const diagram = diagramOf("par U = 0 in [0, 2]; x' = v; v' = -x + (U - 1)*v - 0.5*v*abs(v) + 0.01*v^3");
  expectSpecial(diagram, { HB: [1] });
  expect(diagram.special[0].criticality).toBeUndefined();
});

test('a kink that opens another is passed', () => {
  const diagram = diagramOf("par h = -1 in [-2, 2]; r' = -r + max(0, 0.5*r - s + h); s' = -s + max(0, r)", {
    at: [1.5],
  });
  expectValues(solutionsOf(diagram), [1]);
});

test('binding 1e12 times as fast as turnover', () => {
  const diagram = diagramOf("par A = 2 in [0, 2]; y' = 1 - y - 1e12*x*y; x' = A - x - 1e12*x*y", { at: [0.25] });
  expectValues(solutionsOf(diagram), [0.75]);
  expect(endsOf(diagram)).toEqual(['range range']);
});

test('a Hopf point in a range of 3e-8', () => {
  const text = "par b = 1.99999999 in [1.99999999, 2.00000002]; x' = 1 - (b + 1)*x + x^2*y; y' = b*x - x^2*y";
  expectSpecial(diagramOf(text), { HB: [2] }, 1e-13);
});

test('a crossing too slow for rounding to place is not passed over in silence', () => {
  const text = "par m = -1 in [-1, 1]; x' = 1e-6*(m*x - y - x^3); y' = 1e-6*x; z' = -1e6*(z - x^2)";
  expect(diagramOf(text).warnings).toEqual([expect.stringContaining('Stability changes near m =')]);
});
