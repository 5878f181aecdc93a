import { expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram, extendBranch } from '../../core/analyses/diagram';
import { inspectPoint } from '../../core/analyses/inspect';
import { diagramOf, expectSpecial, expectValues, specialOf, stored } from './diagrams';

const doublings = (diagram) => specialOf(diagram, 'PD').map(({ varied }) => varied[0]);
const periodsOf = ({ branches }) =>
  branches.filter(({ kind }) => kind === 'cycle').map(({ points }) => points.extras[0]);
const cascade = [3, 1 + Math.sqrt(6), 3.5440903596, 3.5644072661];

test.each(['init x = 0.5', ''])('the logistic map doubles three times, from "%s"', (init) => {
  const diagram = diagramOf(`par r = 2.5 in [2.5, 4];next x = r*x*(1 - x);${init}`, {
    cycles: true,
    search: !init,
    at: [3.2],
  });
  expectSpecial(diagram, { PD: cascade }, 1e-10);
  expect(periodsOf(diagram)).toEqual([2, 4, 8]);
  const cycles = diagram.solutions.filter(({ extras }) => extras);
  expect(cycles.map(({ unstable }) => unstable)).toEqual([0]);
  expectValues([...cycles[0].extras!], [2, ...[-1, 1].map((sign) => (4.2 + sign * Math.sqrt(0.2 * 4.2)) / 6.4)]);
});

test("Hénon's map doubles where its closed forms say, also with an algebraic unknown", () => {
  const b = 0.3;
  const equations = ['next x = 1 - a*x^2 + y', 'var s;s = x^2;next x = 1 - a*s + y'];
  for (const first of equations) {
    const diagram = diagramOf(`par a = 0.1 in [0.1, 1];${first};next y = ${b}*x`, { cycles: true });
    expectValues(doublings(diagram), [0.75 * (1 - b) ** 2, (1 - b) ** 2 + (1 + b) ** 2 / 4]);
  }
});

test("Ricker's map, from XPP, doubles at May's values", () => {
  const text = 'par r=1.5\nx(t+1)=x*exp(r*(1-x))\ninit x=1';
  const diagram = diagramOf(text, { cycles: true, vary: [{ name: 'r', low: 1.5, high: 2.67 }] }, 'xpp');
  expectValues(doublings(diagram), [2, 2.526, 2.656], 3);
});

test('a bubble is one branch that joins both of its doublings', () => {
  const diagram = diagramOf('par a = -1 in [-1, 1];next x = (3.2 - a^2)*x*(1 - x);init x = 0.5', { cycles: true });
  expectSpecial(diagram, { PD: [-Math.sqrt(0.2), Math.sqrt(0.2)] });
  expect(diagram.branches.slice(1).map(({ ends }) => ends)).toEqual([['joined', 'joined']]);
});

test('a stored 2-cycle has its multiplier, and is extended to its doubling', () => {
  const model = { text: 'par r = 2.5 in [2.5, 3.2]\nnext x = r*x*(1 - x)\ninit x = 0.5', format: 'model' } as const;
  const request = { model, settings: { search: false } };
  const events = [...computeDiagram(request)];
  const diagram = stored(events);
  const point = {
    state: diagram.branches[1].points.states.at(-1),
    parameters: Float64Array.of(3.2),
    form: 'cycle',
  } as const;
  expect(inspectPoint({ ...request, point }).spectrum!.values).toEqual([
    { re: expect.closeTo(4 + 6.4 - 3.2 ** 2, 10), im: 0 },
  ]);
  const more = extendBranch({ ...request, diagram, branch: 2, low: 2.5, high: 3.5 });
  expectValues(doublings(applyEvents(null, [...events, ...more])), cascade.slice(0, 2));
});
