import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { curvesOf, expectMeetings, planeOf } from './curves';

/** In the unknowns y0, y1, … and the parameters s and t, with the point at the origin. Each gets a stable direction more. */
const normalForms = {
  CP: { rates: ['s - t*y0 - y0^3'], guess: [-1.1] },
  BT: { rates: ['y1', 's + t*y0 + y0^2 - y0*y1'], guess: [-0.7, 0] },
  GH: { rates: ['s*y0 - y1 + t*y0*(y0^2 + y1^2)', 'y0 + s*y1 + t*y1*(y0^2 + y1^2)'], guess: [0, 0] },
  ZH: { rates: ['t*y0 - y1 + y0*y2', 'y0 + t*y1 + y1*y2', 's + y2^2 + y0^2 + y1^2'], guess: [0, 0, -0.9] },
  HH: { rates: ['s*y0 - y1 - y0^3', 'y0 + s*y1', 't*y2 - 1.7*y3 - y2^3', '1.7*y2 + t*y3'], guess: [0, 0, 0, 0] },
};

const share = fc.integer({ min: -100, max: 100 }).map((k) => k / 101);
const shares = (length) => fc.array(share, { minLength: length, maxLength: length });
const disguise = fc.record({ mirror: shares(5), offsets: shares(5), decades: shares(8), shears: shares(2) });

/** x = units · (H y + offsets) for a reflection H; the parameters are sheared, shifted and scaled, and so is time. */
function disguised({ rates, guess }, { mirror, offsets, decades, shears }) {
  const all = [...rates, `-3*y${rates.length} + y0^2`];
  const normal = all.map((_, i) => mirror[i] + (i === 0 ? 1.1 : 0));
  const square = normal.reduce((sum, entry) => sum + entry ** 2, 0);
  const H = all.map((_, i) => all.map((_, j) => Number(i === j) - (2 * normal[i] * normal[j]) / square));
  const units = decades.map((decade) => 10 ** (6 * decade));
  const [time, first, second] = units.slice(5);
  const mixed = (i, term) => all.map((_, j) => `(${H[i][j]})*(${term(j)})`).join(' + ');
  const text = [
    `par a = ${2.2 * first}, b = ${-2.5 * second}`,
    `let A = a/${first} - 3`,
    `let B = b/${second} + 2`,
    `let s = A + ${0.2 * shears[0]}*B`,
    `let T = B + ${0.2 * shears[1]}*A`,
    ...all.map((_, i) => `let y${i} = ${mixed(i, (j) => `x${j}/${units[j]} - (${offsets[j]})`)}`),
    ...all.map((_, i) => `x${i}' = ${time * units[i]}*(${mixed(i, (j) => all[j].replaceAll('t', 'T'))})`),
    ...all.map((_, i) => `init x${i} = ${units[i]}*(${mixed(i, (j) => guess[j] ?? 0)} + ${offsets[i]})`),
  ].join(';');
  return {
    text,
    vary: `a=${2 * first}:${4 * first} b=${-3 * second}:${-1.3 * second}`,
    place: [3 * first, -2 * second],
  };
}

test.each(Object.keys(normalForms))('a planted %s is found in any coordinates and units', async (type) => {
  await fc.assert(
    fc.property(disguise, (changes) => {
      const { text, vary, place } = disguised(normalForms[type], changes);
      expectMeetings(planeOf(text, vary), [[type, ...place]]);
    }),
    { seed: 8, numRuns: 12, endOnFailure: true },
  );
});

test("Bazykin's model has a cusp and two Bogdanov-Takens points", () => {
  const text =
    "par d = 0.1, a = 0.3; x' = x - x*y/(1 + a*x) - 0.01*x^2; y' = x*y/(1 + a*x) - y - d*y^2; init x = 2, y = 1.5";
  const diagram = planeOf(text, 'd=0.001:0.6 a=0.05:1');
  const types = diagram.special.map(({ type }) => type).filter((type) => type === 'BT' || type === 'CP');
  expect(types.sort()).toEqual(['BT', 'BT', 'CP']);
  for (const { varied, values } of diagram.special.filter(({ type }) => type === 'BT')) {
    const [[d, a], [x, y]] = [varied, values];
    const [byPrey, byPredators] = [y / (1 + a * x) ** 2, x / (1 + a * x)];
    const [first, second] = [1 - byPrey - 0.02 * x, byPredators - 1 - 2 * d * y];
    expect([first + second, first * second + byPrey * byPredators]).toEqual(
      [0, 0].map((zero) => expect.closeTo(zero, 11)),
    );
  }
});

test('the extended Lorenz-84 model has all five points, in mirror images', () => {
  const text = `par F = 2, T = 0.04; X' = -Y^2 - Z^2 - X/4 + F/4 - 0.987*U^2; Y' = X*Y - X*Z - Y + 0.25
    Z' = X*Y + X*Z - Z; U' = -1.04*U + 0.987*U*X + T; init X = 1.1, Z = 0.2, U = -0.4`;
  const { special } = planeOf(text, 'F=0:3 T=-0.2:0.2', { search: true });
  const of = (wanted) => special.filter(({ type }) => type === wanted).map(({ varied }) => [...varied]);
  for (const type of ['BT', 'ZH', 'GH', 'HH']) {
    const [[F, T], ...others] = of(type);
    expect(others).toEqual([[expect.closeTo(F, 10), expect.closeTo(-T, 10)]]);
  }
  // The pitchfork at T = 0.
  const X = 1.04 / 0.987;
  expect(of('CP')).toEqual([[expect.closeTo(X + 0.25 / (1 - 2 * X + 2 * X ** 2), 11), expect.closeTo(0, 11)]]);
});

test("the Brusselator's Hopf curve is B = 1 + A² + (D₁ + D₂)π²/L²", () => {
  const text = `domain x in [0, L]; par A = 2, B = 4, L = 1; u_t = 0.008*u_xx + A - (B + 1)*u + u^2*v
    v_t = 0.004*v_xx + B*u - u^2*v; on boundary: u = A, v = B/A; init u = A, v = B/A`;
  const diagram = planeOf(text, 'B=4:5.3 L=0.5:1.4');
  const [{ varied, indices }] = curvesOf(diagram, 'HB').map(({ points }) => points);
  indices.forEach((_, row) => expect(varied[2 * row]).toBeCloseTo(5 + 0.012 * (Math.PI / varied[2 * row + 1]) ** 2, 8));
  expect([varied[0], varied.at(-1)]).toEqual([5.3, 1.4]);
  expectMeetings(diagram, []);
});

test("the perturbed Bratu problem has one cusp on any grid, and Bratu's fold at ε = 0", () => {
  const equation = 'par l = 0, e = 0.2; u_t = u_xx + l*exp(u/(1 + e*u))';
  const onInterval = `domain x in [0, 1]; ${equation}; on boundary: u = 0`;
  const diagram = planeOf(onInterval, 'l=1:7 e=0:0.3');
  const [{ varied }] = curvesOf(diagram).map(({ points }) => points);
  expect([...varied.subarray(0, 2)]).toEqual([expect.closeTo(3.513830719125, 8), 0]);
  const cusp = [['CP', ...diagram.special.find(({ type }) => type === 'CP').varied]];
  const onGraph = `edge a -- b length 1; vertex a: dirichlet; vertex b: dirichlet; ${equation}`;
  expectMeetings(planeOf(onGraph, 'l=1:7 e=0.15:0.3'), cusp, 1e-8);
  expectMeetings(planeOf(`${onInterval}; grid difference 201`, 'l=1:7 e=0.15:0.3'), cusp, 1e-4);
});

test("Sel'kov's Hopf curve tends to a corner where it degenerates, and nothing is marked there", () => {
  const text = "par b = 0.3, a = 0.05; x' = -x + a*y + x^2*y; y' = b - a*y - x^2*y; init x = 0.3, y = 2";
  const diagram = planeOf(text, 'b=0:1.2 a=0:0.2');
  expectMeetings(diagram, []);
  expect(curvesOf(diagram).map(({ ends }) => ends)).toEqual([['range', 'range']]);
});

test('the Gray-Scott kinetics have BT at (1/16, 1/16) and GH at (9/256, 3/256)', () => {
  const text = "par k = 0.05, F = 0.03; u' = F*(1 - u) - u*v^2; v' = u*v^2 - (F + k)*v; init u = 0.3, v = 0.25";
  expectMeetings(planeOf(text, 'k=0:0.08 F=0:0.3'), [
    ['BT', 1 / 16, 1 / 16],
    ['GH', 9 / 256, 3 / 256],
  ]);
});
