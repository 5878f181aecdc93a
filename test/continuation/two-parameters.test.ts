import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram, extendBranch } from '../../core/analyses/diagram';
import { previewPoint } from '../../core/analyses/inspect';
import { verifyPoint } from '../../core/analyses/verify';
import { curvesOf, expectMeetings, planeOf, ranges } from './curves';
import { diagramOf, stored } from './diagrams';

const reference = (name) => readFileSync(new URL(`../reference/${name}`, import.meta.url), 'utf8');
const cases = JSON.parse(reference('expected.json')).cases.filter(({ two_parameter }) => two_parameter);
/** The reference lists only the fold curve's points for this model. This one is from the planar formula for l₁. */
const unlisted = { ab_reaction: [['GH', 0.0100371652587, 0.844773741363]] };

test.each(cases)('$name has the points and the curves of the reference', ({ name, two_parameter: expected }) => {
  const [first, second] = expected.parameters;
  const samples = [
    ...expected.fold_curve_samples.map((sample) => ['LP', sample]),
    ...(expected.hopf_curve_samples ?? []).map((sample) => ['HB', sample]),
  ];
  const vary = expected.ranges.map(([low, high], k) => ({ name: expected.parameters[k], low, high }));
  const at = samples.map(([, { parameters }]) => parameters[first]);
  const diagram = diagramOf(reference(`${name}.ode`), { vary, at }, 'xpp');
  const points = expected.points.map(({ type, parameters }) => [type, parameters[first], parameters[second]]);
  expectMeetings(diagram, [...points, ...(unlisted[name] ?? [])], 1e-9);
  for (const [kind, { parameters, state }] of samples) {
    const found = diagram.solutions.filter(
      ({ branch, varied }) =>
        diagram.branches[branch - 1].kind === kind &&
        varied[0] === parameters[first] &&
        Math.abs(varied[1] - parameters[second]) < 1e-6,
    );
    expect(found.map(({ values }) => [...values])).toEqual([Object.values(state).map((x) => expect.closeTo(x, 6))]);
  }
  const [bt] = diagram.special.filter(({ type }) => type === 'BT');
  const [{ points: fromBt }] = curvesOf(diagram, 'HB').filter(({ ends }) => ends.includes('joined'));
  expect([fromBt.varied[0], fromBt.varied.at(-2)]).toContainEqual(expect.closeTo(bt.varied[0], 9));
  expect(fromBt.extras.filter((_, k) => k % 2 === 0).filter((omega) => !(omega > 0))).toEqual(Float64Array.of(0));
});

test('a Hopf curve that is a straight line is followed to the edges', () => {
  const ring = ['XZ', 'YX', 'ZY'].map(([own, other]) => `${own}' = v*20^3/(${other}^3 + 20^3) - d*${own}`).join(';');
  const [{ points }] = curvesOf(planeOf(`par v = 1, d = 0.1; ${ring}`, 'v=0.5:20 d=0.01:1'), 'HB');
  points.indices.forEach((_, row) => {
    const [v, d] = points.varied.subarray(2 * row);
    expect(v / d).toBeCloseTo(60 * Math.cbrt(2), 9);
    expect(points.extras[2 * row] / d).toBeCloseTo(Math.sqrt(3), 9);
  });
  expect([points.varied[1], points.varied.at(-2)]).toEqual([0.01, 20]);
});

const takens = "x' = y; y' = a + b*x + x^2 - x*y; init x = -1";
const bautin = (cubic) => `x' = a*x - y + (${cubic})*x*(x^2 + y^2); y' = x + a*y + (${cubic})*y*(x^2 + y^2)`;
const hopf = "x' = a*x - y - x^3; y' = x + a*y";
const square = 'a=-1:1 b=-1:1';

test.each([
  ['a cusp, on one curve', "x' = a - (b + 0.2)*x - x^3", square, 'LP', [['CP', 0, -0.2]]],
  ['a Bogdanov-Takens point, once', takens, square, 'LP HB', [['BT', 0, 0]]],
  [
    'one with a constraint',
    "x' = y; y' = a + b*x + z - x*y; var z; z = x^2; init x = -1",
    square,
    'LP HB',
    [['BT', 0, 0]],
  ],
  ['one on the edge', takens, 'a=-1:1 b=-1:0', 'LP HB', [['BT', 0, 0]]],
  ['one with a symmetry and no fold', "x' = y; y' = b*x + a*y - x^3 - x^2*y", square, 'HB', [['BT', 0, 0]]],
  ['a vertical curve along the edge', bautin('b'), 'a=0:1 b=-1:1', 'HB', [['GH', 0, 0]]],
  ['a start on the point itself', bautin('b + 0.5'), square, 'HB', [['GH', 0, -0.5]]],
  [
    'a close pair',
    bautin('(b - 0.3)^2 - 1e-8'),
    square,
    'HB',
    [
      ['GH', 0, 0.2999],
      ['GH', 0, 0.3001],
    ],
  ],
  [
    'no GH at a pole',
    "x' = b*x - y + x*z; y' = x + b*y + y*z; z' = a + z^2 + x^2 + y^2; init z = -1",
    square,
    'LP HB',
    [['ZH', 0, 0]],
  ],
  ['no GH where a symmetry leaves no pole', `${hopf}; z' = b*z - z^3`, square, 'HB', [['ZH', 0, 0]]],
  ['no HH at a neutral saddle', `${hopf}; z' = (2 + b)*z; w' = -2*w`, square, 'HB', []],
  [
    'a double Hopf point and its horizontal curve',
    `${hopf}; z' = b*z - 1.7*w - z^3; w' = 1.7*z + b*w`,
    square,
    'HB HB',
    [['HH', 0, 0]],
  ],
  ['no cusp at a degenerate pitchfork', "x' = x*(a - b*x^2 - x^4)", square, 'LP', []],
  [
    'no double zero where a rate vanishes',
    "x' = x - x^3/3 - y + a; y' = -b*(x - 0.8*y); init x = -1, y = -1",
    'a=-1:1 b=-0.9:0',
    'HB HB',
    [],
  ],
  [
    'a law that follows the second parameter',
    "x' = a - b*x - x^3; y' = (b - 2)*(a - b*x - x^3)",
    square,
    'LP',
    [['CP', 0, 0]],
  ],
])('%s', (_, equations, vary, kinds, meetings) => {
  const diagram = planeOf(`par a = -0.9, b = -0.5; ${equations}`, vary);
  expectMeetings(diagram, meetings);
  expect(curvesOf(diagram).map(({ kind }) => kind)).toEqual(kinds.split(' '));
});

test('a closed curve of an algebraic system is drawn once', () => {
  const curves = curvesOf(planeOf('par a = 0, b = 0; var x; x^2 + a^2 + b^2 = 1; init x = 1', 'a=-2:2 b=-2:2'));
  expect(curves.map(({ ends }) => ends)).toEqual([['closed', 'closed']]);
  const { varied, indices } = curves[0].points;
  indices.forEach((_, row) => expect(Math.hypot(varied[2 * row], varied[2 * row + 1])).toBeCloseTo(1, 12));
});

test("Hénon's map folds at a = −(1 − b)²/4 and doubles at a = 3(1 − b)²/4, also through b = 0", () => {
  const diagram = planeOf('par a = 0, b = 0.3; next x = 1 - a*x^2 + y; next y = b*x; init x = 1', 'a=-1:2 b=-0.5:0.9');
  for (const [kind, factor] of Object.entries({ LP: -0.25, PD: 0.75 })) {
    const [{ varied, indices }] = curvesOf(diagram, kind).map(({ points }) => points);
    indices.forEach((_, row) => expect(varied[2 * row]).toBeCloseTo(factor * (1 - varied[2 * row + 1]) ** 2, 11));
    expect([varied[1], varied.at(-1)]).toEqual([-0.5, 0.9]);
  }
});

test("a map's Neimark-Sacker curve ends where its multipliers meet at 1 and at −1", () => {
  const diagram = planeOf('par a = -0.5, b = 0.5; next x = y; next y = a*x + b*y + x^2', 'a=-1.5:0.2 b=-3:3');
  const [{ ends, points }] = curvesOf(diagram, 'NS');
  expect(ends).toEqual(['joined', 'joined']);
  points.extras.forEach((angle, row) => expect(2 * Math.cos(angle)).toBeCloseTo(points.varied[2 * row + 1], 10));
  expect([points.extras[0], points.extras.at(-1)]).toEqual([Math.PI, 0]);
});

const model = { text: `par a = -1, b = -0.5; ${takens}`.replaceAll(';', '\n'), format: 'model' };

test('without switching no Hopf curve leaves a Bogdanov-Takens point', () => {
  const text = `par a = -1, b = 0.5; ${takens}`;
  expect(curvesOf(planeOf(text, square))).toHaveLength(2);
  expect(curvesOf(planeOf(text, square, { switchBranches: false }))).toHaveLength(1);
});

test('a curve is extended into a wider range, with what it meets there', () => {
  const request = {
    model,
    settings: { search: false, cycles: false, set: [['b', 0.8]], vary: ranges('a=0.1:1 b=-1:1') },
  };
  const events = [...computeDiagram(request)];
  events.push(...extendBranch({ ...request, diagram: stored(events), branch: 2, low: -1, high: 1 }));
  const diagram = applyEvents(null, events);
  expectMeetings(diagram, [['BT', 0, 0]]);
  expect(curvesOf(diagram).map(({ kind }) => kind)).toEqual(['LP', 'HB']);
});

test('a saved point starts its curve, is inspected as a steady state, and is not verified', () => {
  const settings = { cycles: false, vary: ranges(square) };
  const start = { state: Float64Array.of(0, 0), parameters: Float64Array.of(0, -0.5) };
  const diagram = applyEvents(null, computeDiagram({ model, start, settings: { ...settings, curve: 'HB' } }));
  expect(diagram.branches.map(({ kind }) => kind)).toEqual(['HB', 'LP']);
  expectMeetings(diagram, [['BT', 0, 0]]);
  expect(() => [...computeDiagram({ model, start, settings: { ...settings, curve: 'LP' } })]).toThrow('No LP curve');
  expect(() => [...computeDiagram({ model, settings: { ...settings, curve: 'LP' } })]).toThrow('needs a special point');

  const point = { ...start, form: 'HB' };
  expect(previewPoint({ model, settings, point }).spectrum.values[0].im).toBeCloseTo(Math.sqrt(0.5), 12);
  expect(() => verifyPoint({ model, settings, point })).toThrow('curve in two parameters');
});

test('a second parameter outside its range is moved into it', () => {
  const { header, warnings } = planeOf(`par a = -1, b = -3; ${takens}`, square);
  expect(header.parameterValues[1]).toBe(-1);
  expect(warnings).toEqual(['b lies outside its range, so the diagram starts at b = -1.']);
});
