import { expect, test } from 'vitest';
import { diagramOf, expectSpecial, expectValues, specialOf } from './diagrams';

const placesOf = (diagram, type) => specialOf(diagram, type).map(({ varied }) => varied[0]);

test("Mathieu's equation changes stability at the characteristic values", () => {
  const diagram = diagramOf("par a = 0.5 in [-1, 5];x'' + (a - 2*cos(2*t))*x = 0");
  // They are a₀, b₂, a₂, and b₁, a₁, at q = 1.
  expectSpecial(diagram, { BPC: [-0.4551386, 3.91702477, 4.37130098], PD: [-0.11024882, 1.85910807] }, 5e-8);
});

test('a weak Duffing oscillator folds twice, near the folds of its harmonic balance', () => {
  const diagram = diagramOf("par w = 0.9 in [0.9, 1.2];x'' + 0.02*x' + x + 0.01*x^3 = 0.1*cos(w*t)", { search: true });
  // With s = a², (1 − w² + 0.0075 s)² + (0.02 w)² = 0.01/s, and a fold is a double root of that cubic.
  const discriminant = (w) => {
    const [a, b, c, d] = [0.0075 ** 2, 0.015 * (1 - w * w), (1 - w * w) ** 2 + (0.02 * w) ** 2, -0.01];
    return 18 * a * b * c * d - 4 * b ** 3 * d + (b * c) ** 2 - 4 * a * c ** 3 - 27 * (a * d) ** 2;
  };
  expect(diagram.branches).toHaveLength(1);
  expect(diagram.special.map(({ type }) => type)).toEqual(['LPC', 'LPC']);
  for (const w of placesOf(diagram, 'LPC')) expect(discriminant(w - 1e-3) * discriminant(w + 1e-3)).toBeLessThan(0);
});

test('a doubled cycle that shrinks to nothing joins the other edge of its tongue', () => {
  // In a frame that turns with half the forcing, z' = (−0.3 + i d) z + 0.5 conj(z) − |z|² z.
  const diagram = diagramOf(
    `par d = -0.6 in [-0.6, 0.6];let r = 0.3 + x^2 + y^2
     x' = -r*x - (1 + d)*y + 0.5*(x*cos(2*t) + y*sin(2*t));y' = -r*y + (1 + d)*x + 0.5*(x*sin(2*t) - y*cos(2*t))`,
    { cycles: true, at: [0] },
  );
  expectSpecial(diagram, { PD: [-0.4, 0.4] }, 1e-8);
  expect(diagram.branches.slice(1).map(({ ends }) => ends)).toEqual([['joined', 'joined']]);
  expectValues(
    diagram.solutions.flatMap(({ values, extras }) => [values[0], extras![0]]),
    [0, Math.PI, Math.sqrt(0.2), 2 * Math.PI],
    7,
  );
});

test('a pair of multipliers crosses where the mean growth rate is 0', () => {
  const diagram = diagramOf(
    "par m = -1 in [-1, 1];let g = m - 0.25 + cos(t);x' = g*x - 0.3*y + sin(t);y' = 0.3*x + g*y",
  );
  expectSpecial(diagram, { NS: [0.25] }, 1e-8);
});

test('a total is conserved under forcing', () => {
  const text = "par e = 0 in [0, 0.5];let flux = (1 + e*cos(t))*a - (1 - e*cos(t))*b;a' = -flux;b' = flux;init a = 2";
  const { solutions, warnings } = diagramOf(text, { at: [0.5] });
  expect(warnings).toEqual(['a + b is conserved; it is held at 2']);
  expectValues(
    solutions.map(({ values }) => values[0]),
    [1 + 1 / Math.sqrt(5)],
    8,
  );
});
