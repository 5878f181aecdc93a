// Models on which other continuation programs have gone wrong, each also with an unknown in extreme units.
import { describe, expect, test } from 'vitest';
import { diagramOf, endsOf, expectSpecial, expectValues, solutionsOf, specialOf } from './diagrams';

describe.each([1, 1e-9, 1e9])('with the first unknown multiplied by %s', (unit) => {
  /** In `text`, the unknown is x; the model is given in w = unit · x. */
  const run = (text: string, settings = {}) => {
    const rewritten = text.replace(/x' = ([^;]*)/, `w' = ${unit}*($1); let x = w/${unit}`);
    return diagramOf(rewritten.replace('init x = ', `init w = ${unit}*`), settings);
  };
  const solutions = (diagram) => solutionsOf(diagram).map((w) => w / unit);

  test('arriving along the side branch of a pitchfork gives a branch point and no fold', () => {
    const diagram = run("par p = -1 in [-2, 2]; x' = -x^3 - p*x; init x = 1", { at: [-1, 1] });
    expectSpecial(diagram, { BP: [0] });
    expectValues(solutions(diagram), [-1, 0, 0, 1]);
  });

  test('a fold is a fold', () => {
    const diagram = run("par p = 1 in [-1, 2]; x' = x^2 - p; init x = -0.9", { at: [2] });
    expectSpecial(diagram, { LP: [0] });
    expectValues(solutions(diagram), [-Math.SQRT2, Math.SQRT2]);
    expect(diagram.solutions.map(({ unstable }) => unstable)).toEqual([0, 1]);
  });

  test("a start on the range's end leads to both halves of a pitchfork", () => {
    const diagram = run("par a = 2 in [-2, 2]; x' = a*x + x^3", { at: [-2] });
    expectSpecial(diagram, { BP: [0] });
    expectValues(solutions(diagram), [-Math.SQRT2, 0, Math.SQRT2]);
  });

  test('slow and fast rates, with a neutral saddle beside a fold', () => {
    const diagram = run(
      "par S = 1 in [0.1, 20]; x' = 0.01 + 2*(S*x)^3/((S*x)^3 + (9*A)^3 + 8000) - 0.05*x; A' = 0.005*(x - A); init x = 0.2, A = 0.2",
    );
    expectSpecial(diagram, { LP: [9.06308828002, 4.2281007774], HB: [10.75597190359] }, 1e-11);
  });

  test('switching at transcritical points reaches every branch of a coral reef', () => {
    const diagram = run(
      "par g = 0.1 in [0.05, 1]; let T = 1 - x - C; x' = 0.1*x*C - g*x/(x + T) + 0.8*x*T; C' = T*C - 0.44*C - 0.1*x*C; init C = 0.56",
    );
    // On the mixed branch C = 0.56 − 1.1x, the trace −0.8x − C vanishes at x = 28/15, where C is negative.
    const [x, C] = [28 / 15, 0.56 - (1.1 * 28) / 15];
    const hopf = (1 - C) * (0.1 * C + 0.8 * (1 - x - C));
    expectSpecial(diagram, { BP: [0.17952, 0.8 * (1 - 0.56 / 1.1), 0.8], HB: [hopf] });
    expect(diagram.branches).toHaveLength(4);
  });

  test('a closed curve is followed for one lap', () => {
    const diagram = run("par p = 0 in [-2, 2]; x' = 1 - x^2 - p^2; init x = 1", { at: [0] });
    expectSpecial(diagram, { LP: [-1, 1] });
    expect(endsOf(diagram)).toEqual(['closed closed']);
    expectValues(solutions(diagram), [-1, 1]);
  });

  test('conservation laws are held at their totals', () => {
    const diagram = run(
      'par k = 0.0570528212 in [0.01, 0.1]; let a = k*x*I - 2.96464631e-4*XI; let b = 1.0710492e-5*Y*I - 0.0984703753*YI;' +
        "x' = -a; Y' = -b; I' = -a - b; XI' = a; YI' = b; init x = 30, Y = 2000, I = 200",
      { at: [0.0570528212] },
    );
    expectValues([...diagram.solutions[0].values.slice(2)], [140.002221, 29.998887, 29.998893], 5);
    expect(diagram.solutions).toMatchObject([{ unstable: 0 }]);
    expectSpecial(diagram, {});
  });

  test.each([
    [-1, 2, 'supercritical'],
    [0.5, 0, 'subcritical'],
    [-1e-6, 3, 'supercritical'],
    [0, 1, 'degenerate'],
  ])('the Hopf normal form with b = %s + %si is %s', (re, im, criticality) => {
    const diagram = run(
      `par m = -1 in [-1, 1]; let r = x^2 + y^2; x' = m*x - 1.5*y + r*(${re}*x - ${im}*y); y' = 1.5*x + m*y + r*(${im}*x + ${re}*y)`,
    );
    expectSpecial(diagram, { HB: [0] });
    expect(diagram.special[0]).toMatchObject({ criticality, omega: expect.closeTo(1.5, 11) });
    // For an eigenvector of length 1, l₁ = 2 Re b / ω in the units of z.
    if (unit === 1) expect(diagram.special[0].lyapunov).toBeCloseTo((2 * re) / 1.5, 11);
  });

  test('the repressilator', () => {
    const diagram = run(
      "par v = 1 in [0.5, 20], K = 20, d = 0.1; let f(s) = v*K^3/(s^3 + K^3); x' = f(Z) - d*x; Y' = f(x) - d*Y; Z' = f(Y) - d*Z",
    );
    expectSpecial(diagram, { HB: [3 * Math.cbrt(2) * 2] });
    expect(diagram.special[0].omega).toBeCloseTo(Math.sqrt(3) * 0.1, 11);
  });

  test('FitzHugh-Nagumo', () => {
    const diagram = run("par I = -1 in [-1, 1]; x' = x - x^3/3 - y + I; y' = 0.08*(x - 0.8*y)");
    const x = Math.sqrt(1 - 0.064);
    expectSpecial(diagram, { HB: [-1, 1].map((sign) => sign * (x ** 3 / 3 + x / 4)) });
    for (const { omega } of specialOf(diagram, 'HB')) expect(omega).toBeCloseTo(0.2755068, 7);
  });
});
