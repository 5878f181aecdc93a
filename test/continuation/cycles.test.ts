import { describe, expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram, extendBranch } from '../../core/analyses/diagram';
import { cyclesOf, polar } from './cycles';
import { diagramOf, specialOf, stored } from './diagrams';

describe('cycles in closed form', () => {
  test.each([
    [-0.5, 0.5, 0],
    [0.5, -0.5, 1],
  ])('have the radius and frequency of the Hopf normal form with Re b = %f', (real, mu, unstable) => {
    const { solutions } = cyclesOf(`par m = -1 in [-1, 1]; ${polar(`m + ${real}*s`, '2 + 0.7*s')}`, { at: [mu] });
    const extremes = [-1, -1, 1, 1].map((value) => expect.closeTo(value, 8));
    expect(solutions.map((point) => [point.unstable, ...point.extras])).toEqual([
      [unstable, expect.closeTo((2 * Math.PI) / 2.7, 10), ...extremes],
    ]);
  });

  test('have the extremes of an orbit that is far from a sine', () => {
    // The unit circle, run through unevenly: θ' = 1.05 − sin θ.
    const { solutions } = cyclesOf(`par m = -1 in [-1, 1]; ${polar('m - s', '1.05 - y')}; measure q = x + y`, {
      at: [1],
    });
    const [period, , , least, , , greatest] = solutions[0].extras;
    expect(period).toBeCloseTo((2 * Math.PI) / Math.sqrt(1.05 ** 2 - 1), 8);
    expect([least, greatest]).toEqual([expect.closeTo(-Math.SQRT2, 7), expect.closeTo(Math.SQRT2, 7)]);
  });

  test('fold where Bautin’s normal form does', () => {
    const text = `par m = -1 in [-1, 1]; ${polar('m + s - s^2')}`;
    const { special, branches } = cyclesOf(text);
    expect(special.map(({ type, varied }) => [type, varied[0]])).toEqual([['LPC', expect.closeTo(-0.25, 11)]]);
    expect(branches[0].points.unstable.at(-1)).toBe(0);
  });

  test('join two Hopf points by one branch', () => {
    const { branches } = cyclesOf(`par m = -2 in [-2, 2]; ${polar('1 - m^2 - s')}`);
    expect(branches.map(({ ends, points }) => [ends, points.varied[0], points.varied.at(-1)])).toEqual([
      [['joined', 'joined'], expect.closeTo(-1, 10), expect.closeTo(1, 10)],
    ]);
  });

  test('end at a saddle-node on the cycle', () => {
    const { branches } = cyclesOf(`par m = -0.2 in [-0.2, 2]; ${polar('m - s', '1 - y')}`);
    expect([branches[0].ends[1], branches[0].limits[1]]).toEqual(['SNIC', expect.closeTo(1, 6)]);
  });

  test('switch at a branch point, where a symmetry breaks', () => {
    const { special, branches, solutions } = cyclesOf(
      `par m = -1 in [-1, 2]; ${polar('m - s')}; z' = z*(x^2 - 0.5) - z^3`,
      { at: [2] },
    );
    expect(special.map(({ type, varied }) => [type, varied[0]])).toEqual([['BPC', expect.closeTo(1, 9)]]);
    expect(branches).toHaveLength(2);
    expect(solutions.map(({ unstable }) => unstable)).toEqual([1, 0, 0]);
  });

  test('obey a constraint and a conservation law', () => {
    const text = `par m = -1 in [-1, 2]; var r; ${polar('m - r')}; r + r^3 = s; e' = c - e*(2 + x); c' = e*(2 + x) - c; init e = 1`;
    const [{ values, unstable }] = cyclesOf(text, { at: [1] }).solutions;
    const names = diagramOf(text).header.valueNames;
    const value = (name: string) => values[names.indexOf(name)];
    expect([Math.hypot(value('x'), value('y')), value('e') + value('c'), unstable]).toEqual([
      expect.closeTo(Math.SQRT2, 7),
      expect.closeTo(1, 10),
      0,
    ]);
  });

  test('keep the digits of a population that sinks to 1e-28', () => {
    // The same equation in ln n has no small numbers.
    const flow = `par m = -0.1 in [-0.1, 1]; ${polar('m - s')}`;
    const settings = { at: [1], switchBranches: false };
    const [plain] = cyclesOf(`${flow}; n' = n*(35*x + (1 - n)/10); init n = 1`, settings).solutions;
    const [logarithmic] = cyclesOf(`${flow}; l' = 35*x + (1 - exp(l))/10`, settings).solutions;
    expect(logarithmic.extras[3]).toBeLessThan(-60);
    expect(Math.log(plain.extras[3])).toBeCloseTo(logarithmic.extras[3], 4);
  });

  test('of a linear centre grow without bound', () => {
    const { branches, special } = cyclesOf(`par m = -1 in [-1, 1]; ${polar('m')}`);
    expect([branches[0].ends, special]).toEqual([['joined', 'unbounded'], []]);
  });

  test('can be extended', () => {
    const model = {
      text: `par m = -1 in [-1, 0.5]; ${polar('m - s')}`.replaceAll(';', '\n'),
      format: 'model' as const,
    };
    const request = { model, settings: { search: false } };
    const events = [...computeDiagram(request)];
    events.push(...extendBranch({ ...request, diagram: stored(events), branch: 2, low: -1, high: 4 }));
    expect(applyEvents(null, events).branches[1].points.extras.at(-1)).toBeCloseTo(2, 5);
  });
});

describe('canard explosions', () => {
  test.each([1, 1e9])('of FitzHugh-Nagumo lie on one branch, with mirrored folds, in units of %f', (unit) => {
    const { branches, special, warnings, ...diagram } = cyclesOf(
      `par I = -1 in [-1, 1]; let x = X/${unit}; X' = ${unit}*(x - x^3/3 - y + I); y' = 0.08*(x - 0.8*y)`,
    );
    expect([branches.map(({ ends }) => ends), warnings]).toEqual([[['joined', 'joined']], []]);
    const [first, second] = specialOf({ ...diagram, branches, special, warnings }, 'LPC');
    expect(special).toHaveLength(2);
    expect(first.varied[0]).toBeCloseTo(-second.varied[0], 9);
    expect(first.extras[0]).toBeCloseTo(second.extras[0], 4);
  });

  test('of van der Pol’s equation have no fold, and lie where the asymptotic series says', () => {
    const { branches, special } = cyclesOf(
      `par a = 1.1 in [0.99, 1.1]; x' = (y - x^3/3 + x)/0.01; y' = a - x; init x = 1.1`,
    );
    const { ends, points } = branches[0];
    expect([ends, special, new Set(points.unstable)]).toEqual([['joined', 'range'], [], new Set([0])]);
    const halfGrown = points.varied[points.varied.findIndex((_, k) => points.extras[5 * k + 1] < 0)];
    expect(halfGrown).toBeCloseTo(1 - 0.01 / 8 - (3 / 32) * 0.01 ** 2 - (173 / 1024) * 0.01 ** 3, 7);
  });
});
