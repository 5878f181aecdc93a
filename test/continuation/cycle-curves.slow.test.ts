import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { curvesOf, ranges } from './curves';
import { bautin, expectEnds, expectOnCurve, withCycles } from './cycle-curves';
import { diagramOf, specialOf, stored } from './diagrams';

function onlyCurve(diagram, kind) {
  expect(diagram.warnings).toEqual([]);
  expect(curvesOf(diagram, kind)).toHaveLength(1);
  return curvesOf(diagram, kind)[0];
}

const reference = (name, vary, set = []) =>
  diagramOf(readFileSync(`test/reference/${name}.ode`, 'utf8'), { cycles: true, vary: ranges(vary), set }, 'xpp');

/** The value of the first parameter on the upper edge of the second's range. */
const atTop = ({ points: { varied } }) => (varied[1] > varied.at(-1) ? varied[0] : varied.at(-2));

const langford = (k) =>
  `par mu = 0.3, k = ${k}; x' = (mu - 1 + z)*x - 3.5*y; y' = 3.5*x + (mu - 1 + z)*y; z' = mu*z - x^2 - y^2 - k*z^2; init z = 0.3`;

/** About the circle of radius √m, (u, v) grows at the rates ±a√m − 1 in a frame that makes half a turn. */
const moebius = (a) =>
  `par m = -0.5, a = ${a}; let r = x^2 + y^2; x' = (m - r)*x - y; y' = x + (m - r)*y;` +
  `u' = (a*x - 1)*u + (a*y - 0.5)*v; v' = (a*y + 0.5)*u - (a*x + 1)*v`;

describe('folds of cycles', () => {
  it.each([
    ['in the plane', bautin(0.8)],
    ['in space', `${bautin(0.8)}; z' = x^2 - z`],
    ['with a constraint', bautin(0.8, 'var r; exp(r) = exp((x - 1)^2 + y^2)')],
  ])('end on the generalised Hopf point and are drawn once, %s', (_, model) => {
    const curve = onlyCurve(withCycles(model, 'a=-1:0.2 b=-1:1'), 'LPC');
    expectOnCurve(curve, (a, b) => a + (b * b) / 4, 1e-8);
    expectEnds(curve, [
      ['joined', 0, 0],
      ['range', -0.25, 1],
    ]);
  });

  it.each([
    ['morris_lecar', 'iapp=-100:300 v3=0:25'],
    ['ab_reaction', 'da=0:0.2 beta=0.5:3'],
  ])('run from the generalised Hopf point to an unbounded period in %s', (name, vary) => {
    const diagram = reference(name, vary);
    const { ends, points } = onlyCurve(diagram, 'LPC');
    expect(ends).toEqual(['joined', 'period']);
    expect(points.varied.slice(0, 2)).toEqual(specialOf(diagram, 'GH')[0].varied);
  });
});

describe('period doublings', () => {
  it('lie on m = 1/a² round a Möbius band', () => {
    const curve = onlyCurve(withCycles(moebius(1), 'm=-0.5:2 a=0.5:2', { switchBranches: false }), 'PD');
    expectOnCurve(curve, (m, a) => m * a * a - 1, 1e-8);
    expectEnds(curve, [
      ['range', 2, Math.SQRT1_2],
      ['range', 0.25, 2],
    ]);
  });

  it("are followed through one doubling of Rössler's cascade, to where a run in one parameter finds them", () => {
    const curves = curvesOf(reference('rossler', 'a=0:0.39 c=3.9:4.5'), 'PD');
    const doublings = specialOf(reference('rossler', 'a=0:0.335', [['c', 4.5]]), 'PD');
    expect(curves.map(atTop)).toEqual(doublings.slice(0, 2).map(({ varied }) => expect.closeTo(varied[0], 8)));
  });
});

describe('tori', () => {
  const misfit = (mu, k) => mu - (2 * k) / (1 + 2 * k);

  it("lie on mu = 2k/(1 + 2k) in Langford's flow", () => {
    expectOnCurve(onlyCurve(withCycles(langford(1), 'mu=0.1:0.9 k=0.2:2'), 'NS'), misfit, 1e-8);
  });

  it('are followed from a saved point alone', () => {
    const model = { text: langford(1).replaceAll(';', '\n'), format: 'model' } as const;
    const first = stored([...computeDiagram({ model, settings: { search: false, vary: ranges('mu=0.1:0.9') } })]);
    const [{ branch, index, varied }] = specialOf(first, 'NS');
    const { points } = first.branches[branch - 1];
    const state = points.states[points.indices.indexOf(index)];
    const start = { state, parameters: Float64Array.of(varied[0], 1), form: 'cycle' } as const;
    const settings = { curve: 'NS', vary: ranges('mu=0.1:0.9 k=0.8:1.5') } as const;
    const diagram = applyEvents(null, computeDiagram({ model, settings, start }))!;
    expect(diagram.branches).toHaveLength(1);
    expectOnCurve(onlyCurve(diagram, 'NS'), misfit, 1e-8);
  });

  // In the turning frame the matrix is [c + 0.1, −a; a, c − 0.1], with c = m − 1: a pair for a > 0.1, neutral saddles below.
  it.each([
    ['1:2', 'let p = x; let q = y; let w = a + 0.5'],
    ['1:1', 'let p = 1; let q = 0; let w = a'],
  ])('end exactly at a %s resonance', (_, frame) => {
    const model =
      `par m = 0.5, a = 0.2; let r = x^2 + y^2; ${frame}; x' = (m - r)*x - y; y' = x + (m - r)*y;` +
      "u' = (r - 1 + 0.1*p)*u + (0.1*q - w)*v; v' = (0.1*q + w)*u + (r - 1 - 0.1*p)*v";
    const settings = { switchBranches: false };
    const curve = onlyCurve(withCycles(model, 'm=-0.5:1.2 a=0:0.3', settings), 'NS');
    expectEnds(curve, [
      ['joined', 1, 0.1],
      ['range', 1, 0.3],
    ]);
  });

  it('end where the cycle shrinks into a zero-Hopf point', () => {
    const model =
      "par a = 0.005, b = 0.1; x' = (z - b)*x - 3*y; y' = 3*x + (z - b)*y; z' = a - (x^2 + y^2)*(1 - 2*z) - z^2; init z = 0.1";
    const curve = onlyCurve(withCycles(model, 'a=-0.05:0.2 b=-0.2:0.3'), 'NS');
    // On the cycle z = b, and the trace 2r² − 2z vanishes.
    expectOnCurve(curve, (a, b) => a - b * (1 - b), 1e-7);
    expectEnds(
      curve,
      [
        ['joined', 0, 0],
        ['range', 0.2, (1 - Math.sqrt(0.2)) / 2],
      ],
      4,
    );
  });
});

describe('homoclinic curves', () => {
  it('stay exact while the saddle slows fivefold', () => {
    // The cycles are the level curves H = a − sin(k)/10, and the loop is H = 0.
    const model =
      "par a = -0.3, k = 1; x' = y; y' = k*x - x^2 - y*(y^2/2 - k*x^2/2 + x^3/3 - a + sin(k)/10); init x = 1";
    const curve = onlyCurve(withCycles(model, 'a=-0.3:0.3 k=0.08:2'), 'HOM');
    expect(curve.ends).toEqual(['range', 'range']);
    expectOnCurve(curve, (a, k) => a - Math.sin(k) / 10, 1e-7);
  });

  it('end at the Bogdanov-Takens point, along a = −6b²/25', () => {
    const model = "par a = 0.01, b = -0.5; x' = y; y' = a + b*x + x^2 - x*y; init x = -0.1";
    const curve = onlyCurve(withCycles(model, 'a=-0.3:0.2 b=-0.6:0.2'), 'HOM');
    expectOnCurve(curve, (a, b) => (a / b ** 2 + 6 / 25) / (Math.abs(b) + 0.01), 0.05);
    expect(curve.ends[1]).toBe('joined');
    expect(Math.abs(curve.points.varied.at(-1))).toBeLessThan(1e-3);
  });

  it('end on the fold curve', () => {
    const { ends, points } = onlyCurve(reference('ab_reaction', 'da=0.05:0.2 beta=1.7:3'), 'HOM');
    expect(ends).toEqual(['SNIC', 'SNIC']);
    // One end lies on each of the two folds.
    for (const [sign, [da, beta]] of [
      [-1, points.varied.slice(0, 2)],
      [1, points.varied.slice(-2)],
    ]) {
      const gain = 14 / (1 + beta);
      const u = (1 + sign * Math.sqrt(1 - 4 / gain)) / 2;
      expect(da).toBeCloseTo((u / (1 - u)) * Math.exp(-gain * u), 5);
    }
  });

  it.each([
    ['lorenz', 'rho=0:30', 'sigma', '9:14'],
    ['predator_prey', 'q=0:1', 'c', '2.7:4'],
  ])('reach the end that a run in one parameter finds in %s', (name, first, second, range) => {
    const [curve] = curvesOf(reference(name, `${first} ${second}=${range}`), 'HOM');
    const { branches } = reference(name, first, [[second, Number(range.split(':')[1])]]);
    expect(curve.ends).toEqual(['range', 'range']);
    expect(atTop(curve) / branches.find(({ kind }) => kind === 'cycle').limits[1]).toBeCloseTo(1, 6);
  });
});

describe('forced flows', () => {
  it('have curves of period doublings', () => {
    const model =
      "par m = 0.1, a = 1; x' = (m*a*cos(t) - 1)*x + (m*a*sin(t) - 0.5)*y; y' = (m*a*sin(t) + 0.5)*x - (m*a*cos(t) + 1)*y; z' = cos(t) - z";
    const curve = onlyCurve(withCycles(model, 'm=0.1:2 a=0.6:2', { switchBranches: false }), 'PD');
    expectOnCurve(curve, (m, a) => m * a - 1, 1e-8);
  });

  it('have curves of tori, where the mean of z² is m', () => {
    const model = "par m = -1, a = 0.5; x' = (m - z^2)*x - 0.3*y; y' = 0.3*x + (m - z^2)*y; z' = a*cos(t) - z";
    expectOnCurve(onlyCurve(withCycles(model, 'm=-1:2 a=0.2:2'), 'NS'), (m, a) => m - (a * a) / 4, 1e-8);
  });

  it("have both folds of Duffing's resonance on one curve", () => {
    const model = "par w = 0.8, F = 0.2; x' = y; y' = -0.1*y - x - 0.5*x^3 + F*cos(w*t)";
    const curve = onlyCurve(withCycles(model, 'w=0.8:1.8 F=0.02:0.3'), 'LPC');
    const folds = specialOf(withCycles(model, 'w=0.8:1.8', { set: [['F', 0.3]] }), 'LPC');
    const ends = [curve.points.varied[0], curve.points.varied.at(-2)].sort();
    expect(ends).toEqual(folds.map(({ varied }) => expect.closeTo(varied[0], 8)));
  });
});
