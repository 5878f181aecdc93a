import { describe, expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram, extendBranch } from '../../core/analyses/diagram';
import { cyclesOf, polar } from './cycles';
import { diagramOf, stored } from './diagrams';

describe('cycles that no Hopf point leads to', () => {
  const beyond = `par m = 0.5 in [0.5, 2]; ${polar('m - s', '2 + s')}`;
  const searching = { search: true, at: [1] };

  test.each([
    ['beyond the Hopf point', beyond, {}],
    ['without stability', `par m = -1 in [-1, 2]; ${polar('m - s', '2 + s')}`, { stability: false }],
    ['with a constraint', `par m = 0.5 in [0.5, 2]; var r; ${polar('m - r', '2 + s')}; r + r^3 = 2*s`, {}],
    ['with a conservation law', `${beyond}; e' = c - e*(2 + x); c' = e*(2 + x) - c; init e = 1`, {}],
  ])('are found once %s', (_, text, settings) => {
    const { branches, solutions } = cyclesOf(text, { ...searching, ...settings });
    expect(branches).toHaveLength(1);
    expect(solutions.map(({ extras }) => extras[0])).toEqual([expect.closeTo((2 * Math.PI) / 3, 8)]);
  });

  test.each([{ search: false }, { cycles: false }])('are left out with %o', (settings) => {
    expect(cyclesOf(beyond, { ...searching, ...settings }).branches).toEqual([]);
  });

  test('are not made out of chaos', () => {
    const lorenz = `par r = 28 in [25, 40]; x' = 10*(y - x); y' = x*(r - z) - y; z' = x*y - 8/3*z`;
    const { branches, warnings } = cyclesOf(lorenz, { search: true });
    expect([branches, warnings]).toEqual([[], []]);
  });
});

test.each([0.8, 0.3])('an unknown that only follows a canard adds no special point, with b = %f', (b) => {
  const plane = `par a = 0 in [0, 1.5]; x' = (x - x^3/3 - y)/0.05; y' = x - a - ${b}*y`;
  const { special, warnings } = cyclesOf(`z' = x - z; ${plane}`);
  expect(warnings).toEqual([]);
  expect(special.map(({ type, varied, extras }) => [type, varied[0], extras[0]])).toEqual(
    cyclesOf(plane).special.map(({ type, varied, extras }) => [
      type,
      expect.closeTo(varied[0], 8),
      expect.closeTo(extras[0], 2),
    ]),
  );
});

test('a canard that passes a saddle-focus is no homoclinic orbit', () => {
  const { branches } = cyclesOf(
    `par a = 0 in [0, 1.5]; x' = (x - x^3/3 - y)/0.05; y' = z - a - 0.3*y; z' = 200*(x - z)`,
  );
  expect(branches.map(({ ends }) => ends)).toEqual([['joined', 'range']]);
});

test('a cycle’s values are those at which the first unknown stands still', () => {
  const rossler = `par a = 0.1 in [0, 0.34]; x' = -y - z; y' = x + a*y; z' = 2 + z*(x - 4)`;
  const { special, solutions } = cyclesOf(rossler, { at: [0.3], switchBranches: false });
  const rates = [...special, ...solutions].map(({ values: [, y, z] }) => y + z);
  expect(rates).toEqual([expect.closeTo(0, 9), expect.closeTo(0, 9)]);
});

test('nothing is added beyond a homoclinic end', () => {
  const text = `par m = -1 in [-1, 0.2]\nx' = y\ny' = m - 0.5*x + x^2 - x*y\ninit x = -1`;
  const request = { model: { text, format: 'model' as const }, settings: { search: false } };
  const events = [...computeDiagram(request)];
  const before = applyEvents(null, events).branches[1];
  events.push(...extendBranch({ ...request, diagram: stored(events), branch: 2, low: -2, high: 1 }));
  expect(before.ends[1]).toBe('homoclinic');
  expect(applyEvents(null, events).branches[1]).toEqual(before);
});

test('a branch that snakes to ever longer periods is ended', () => {
  // Hindmarsh and Rose's neuron, where each turn adds a small oscillation.
  const text = `par I = 6 in [4, 6]; x' = y - x^3 + 3*x^2 - z + I; y' = 1 - 5*x^2 - y; z' = 0.01*(4*(x + 1.6) - z)`;
  const { branches, warnings } = cyclesOf(text, { switchBranches: false });
  expect([branches.map(({ ends }) => ends), warnings]).toEqual([[['joined', 'period']], []]);
});

test('a Shilnikov spiral ends early at the value that it would reach in the end', () => {
  const chua = `par a = 6 in [6, 14], b = 14; x' = a*(y - x^3/16 + x/6); y' = x - y + z; z' = -b*y; init x = 1.6, z = -1.6`;
  const [early] = cyclesOf(chua, { switchBranches: false }).branches;
  const [late] = cyclesOf(chua, { switchBranches: false, at: [early.limits[1]] }).branches;
  expect([early.ends[1], late.ends[1]]).toEqual(['homoclinic', 'homoclinic']);
  expect(early.points.indices.length).toBeLessThan(late.points.indices.length);
  expect(early.limits[1]).toBeCloseTo(late.limits[1], 6);
});

test('a pitchfork that an uneven mesh unfolds is a branch point, and no fold', () => {
  const { branches, special } = diagramOf(
    `par B = 4 in [4, 8]; init x = 2, u = 2, y = 2, v = 2
     x' = 2 - (B + 1)*x + x^2*y + 0.05*(u - x); y' = B*x - x^2*y + 0.5*(v - y)
     u' = 2 - (B + 1)*u + u^2*v + 0.05*(x - u); v' = B*u - u^2*v + 0.5*(y - v)`,
    { cycles: true },
  );
  const placesOf = (type: string, branch?: number) =>
    special
      .filter((point) => point.type === type && point.branch === (branch ?? point.branch))
      .map(({ varied }) => varied[0]);
  for (const fold of placesOf('LPC'))
    for (const fork of placesOf('BPC')) expect(Math.abs(fold - fork)).toBeGreaterThan(1e-5);
  // Exchanging the cells maps the branch that joins the two pitchforks onto itself.
  const [first, second, ...others] = placesOf('LPC', branches.find(({ ends }) => ends[0] === 'closed')!.id);
  expect([second, others]).toEqual([expect.closeTo(first, 9), []]);
});
