// The expected values are those of Mercader, Batiste and Alonso (2006), Tables IV and V, as recomputed to convergence.
import { beforeAll, describe, expect, test } from 'vitest';
import { applyEvents } from '../../../../core/analyses/assemble';
import { computeDiagram } from '../../../../core/analyses/diagram';
import { maxNorm } from '../../../../core/linear/vector';
import { around, carried, convection, route, solveWave, wavesAt1900 } from './waves';

const [COARSE, FINE] = ['32 32', '56 48'];
const expected = [
  { name: 'lower', heat: 0.04463907, c: 1.6504447, Ek: 2.187661, allowance: 1e-5 },
  { name: 'upper', heat: 0.1352086, c: 0.284556, Ek: 6.637588, allowance: 1e-4 },
];

let coarse: Float64Array[];
beforeAll(() => void (coarse = wavesAt1900(COARSE)), 600_000);

describe.each(['kio', 'ips'] as const)('the %s splitting', (splitting) => {
  test.each([0, 1])('agrees on wave %i at R = 1900', (which) => {
    const { heat, c, Ek, allowance } = expected[which];
    const guess = carried(coarse[which], COARSE, FINE);
    const [explicit, stepped] = [undefined, { splitting }].map((options) =>
      solveWave(route(FINE, 1900, options), guess),
    );
    for (const wave of [explicit, stepped])
      for (const ratio of [(wave.Nu - 1) / heat, wave.c / c, wave.Ek / Ek])
        expect(Math.abs(ratio - 1)).toBeLessThan(allowance);
    // The routes fix the phase differently, so states are compared from a common reference.
    const { state } = solveWave(route(FINE, 1900), stepped.state);
    expect(maxNorm(state.map((entry, i) => entry - stepped.state[i]))).toBeLessThan(1e-4);
  });
});

function follow(request) {
  const events = [...computeDiagram(request)];
  const states = events.flatMap((event) => (event.type === 'points' ? event.points.states : []));
  return { ...applyEvents(null, events)!, states };
}

test('a branch from a wave of the explicit route passes the fold, and is stored in its variables', () => {
  const R = 1870;
  let wave = coarse[0];
  for (const value of [1890, 1880, R]) wave = solveWave(route(COARSE, value), wave).state;
  const { special, branches, warnings, states } = follow({
    model: convection(COARSE, `[1860, ${R}]`),
    settings: { jacobianFree: 'kio', search: false },
    start: { state: wave, parameters: route(COARSE, R).parameters, form: 'wave' },
  });
  expect(special.map(({ type }) => type)).toEqual(['LP']);
  expect(Math.abs(special[0].varied[0] - 1863.654)).toBeLessThan(0.1);
  expect(branches[0].ends).toEqual(['range', 'range']);
  expect(warnings.join()).toMatch(/KIO splitting the r.m.s. divergence was at most/);
  for (const state of states) expect(state).toHaveLength(around(route(COARSE, R), wave).problem.size);
});

test('waves grow from the onset, and move to finer grids', () => {
  const { special, branches, states } = follow({
    model: { text: 'use convection\npar R = 1955 in [1915, 1965]', format: 'model' },
    settings: { jacobianFree: true, search: false },
  });
  expect(special.map(({ type }) => type)).toEqual(['HB']);
  expect(branches.map(({ kind }) => kind)).toEqual(['steady', 'wave']);
  const { extras, varied } = branches[1].points;
  expect(extras![1]).toBeCloseTo(2.3369371, 3);
  expect(varied.at(-1)).toBe(1915);
  expect(new Set(states.map(({ length }) => length)).size).toBeGreaterThan(2);
});
