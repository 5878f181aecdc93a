import { expect, test } from 'vitest';
import { diagramOf } from './diagrams';

const multipliersAt = (lines: string, value: number) =>
  diagramOf(lines.replaceAll(';', '\n'), {
    at: [value],
    cycles: true,
    search: false,
    switchBranches: false,
  }).solutions.find((solution) => solution.multipliers).multipliers;
const exponents = (multipliers) => multipliers.map(({ re }) => Math.log(re) / (2 * Math.PI));
const circle = "par m = -1 in [-1, 1];x' = m*x - y - r*x;y' = x + m*y - r*y";

test("Langford's cycle has the multipliers of its amplitude equations", () => {
  const [mu, period] = [0.75, (2 * Math.PI) / 3.5];
  const model =
    "par mu = 0.45 in [0.3, 0.8];x' = (mu-1+z)*x - 3.5*y;y' = 3.5*x + (mu-1+z)*y;z' = mu*z - x^2 - y^2 - z^2;init z = 0.45";
  const rate = (3 * mu - 2) / 2;
  const [size, angle] = [Math.exp(rate * period), period * Math.sqrt(2 * (1 - mu) * (2 * mu - 1) - rate ** 2)];
  expect(multipliersAt(model, mu)).toEqual(
    [1, -1].map((sign) => ({
      re: expect.closeTo(size * Math.cos(angle), 8),
      im: expect.closeTo(sign * size * Math.sin(angle), 8),
    })),
  );
});

test('a multiplier keeps its digits beside huge and tiny ones', () => {
  const model = `${circle};v' = (20 + x)*v;w' = (y - 40)*w + v`;
  expect(exponents(multipliersAt(model.replaceAll('r*', '(x^2 + y^2)*'), 0.01))).toEqual(
    [20, -0.02, -40].map((rate) => expect.closeTo(rate, 7)),
  );
});

test('a constraint adds no multiplier', () => {
  // r + r³ = ρ², so on the cycle r = m, and ρ' = (m − r) ρ has the slope −2 (m + m³) / (1 + 3 m²).
  expect(exponents(multipliersAt(`${circle};var r;r + r^3 = x^2 + y^2`, 0.5))).toEqual([
    expect.closeTo(-1.25 / 1.75, 8),
  ]);
});

test.each(['', ";z' = x - z"])('the folds of a symmetric canard explosion have one period%s', (more) => {
  const model = `par I = -1 in [-1, 1];x' = x - x^3/3 - y + I;y' = 0.08*(x - 0.8*y)${more}`;
  const { special } = diagramOf(model.replaceAll(';', '\n'), { cycles: true, search: false });
  const periods = special.filter(({ type }) => type === 'LPC').map(({ extras }) => extras[0]);
  expect(periods).toEqual([periods[0], expect.closeTo(periods[0], 3)]);
});
