// Diagrams of typed PDEs on grids that the engine chooses.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram, extendBranch } from '../../core/analyses/diagram';
import { diagramOf, endsOf, expectSpecial, expectValues, solutionsOf, stored } from './diagrams';

const bratu =
  'domain x in [0, 1]; par lambda = 0 in [0, 4]; u_t = u_xx + lambda*exp(u); on boundary: u = 0; measure peak = max(u)';
/** λ = 8 (s / cosh s)² where s tanh s = 1. */
const bratuFold = 3.51383071912516;

test("Bratu's fold, and both solutions at λ = 1, on a grid that grows", () => {
  const model = { text: bratu.replaceAll(';', '\n'), format: 'model' as const };
  const diagram = stored([...computeDiagram({ model, settings: { at: [1] } })]);
  expectSpecial(diagram, { LP: [bratuFold] }, 1e-12);
  expectValues(solutionsOf(diagram), [0.1405392144, 4.0914672462]);
  expect(diagram.solutions.map(({ unstable }) => unstable)).toEqual([0, 1]);
  expect(endsOf(diagram)).toEqual(['range unbounded']);
  const sizes = diagram.branches[0].points.states.map(({ length }) => length);
  expect(sizes.at(-1)).toBeGreaterThan(2 * sizes[0]);
});

test("Bratu's fold from XPP's boundary conditions", () => {
  const text = readFileSync(new URL('../reference/bratu.ode', import.meta.url), 'utf8');
  const diagram = diagramOf(text, { vary: [{ name: 'lam', low: 0, high: 4 }] }, 'xpp');
  expectSpecial(diagram, { LP: [bratuFold] }, 1e-12);
  expect(diagram.special[0].values[diagram.header.valueNames.indexOf('v')]).toBeCloseTo(4, 8);
});

test('a branch is extended from a finer grid than it began on', () => {
  const request = {
    model: { text: bratu.replaceAll(';', '\n'), format: 'model' as const },
    settings: { search: false, at: [], vary: [{ name: 'lambda', low: 2, high: 4 }] },
  };
  const events = [...computeDiagram(request)];
  const settings = { ...request.settings, at: [1] };
  events.push(...extendBranch({ ...request, settings, diagram: stored(events), branch: 1, low: 0.5, high: 4 }));
  expectValues(solutionsOf(applyEvents(null, events)!), [0.1405392144, 4.0914672462]);
});

test('a branch that only seems to blow up is followed to its second fold', () => {
  const diagram = diagramOf(bratu.replace('exp(u)', 'exp(u/(1 + 0.06*u))'), { at: [1] });
  expect(diagram.special.map(({ type }) => type)).toEqual(['LP', 'LP']);
  expect(diagram.solutions.map(({ unstable }) => unstable)).toEqual([0, 1, 0]);
});

test('five pitchforks at k², and each of the ten half branches once, also after the search', () => {
  const text =
    'domain x in [0, pi]; par lambda = 0 in [0, 30]; u_t = u_xx + lambda*u - u^3; on boundary: u = 0; measure slope = u_x(0)';
  const diagram = diagramOf(text, { at: [30], search: true });
  expectSpecial(diagram, { BP: [1, 4, 9, 16, 25] }, 1e-11);
  expect(endsOf(diagram)).toEqual(Array(6).fill('range range'));
  // Chafee and Infante: the branch from k² has k − 1 unstable modes.
  const signed = diagram.solutions.map(({ values: [slope], unstable }) => `${Math.sign(slope)} ${unstable}`);
  expect(signed.sort()).toEqual(['0 5', ...[0, 1, 2, 3, 4].flatMap((count) => [`1 ${count}`, `-1 ${count}`])].sort());
  expect(diagram.warnings).toEqual([]);
});

test('a boundary layer is resolved as it sharpens', () => {
  const text =
    'domain x in [0, 1]; par e = 1 in [0.001, 1]; u_t = e*u_xx + u_x + 1; on boundary: u = 0; measure inside = u(0.001)';
  expectValues(solutionsOf(diagramOf(text, { at: [0.001] })), [0.999 - Math.exp(-1)], 7);
});

test("the Brusselator's Hopf points are those of the continuous problem", () => {
  const text =
    'domain x in [0, 1]; par b = 4 in [4, 6.5]; u_t = 0.008*u_xx + 2 - (b + 1)*u + u^2*v; v_t = 0.004*v_xx + b*u - u^2*v;' +
    'on boundary: u = 2, v = b/2; init u = 2, v = 2';
  expectSpecial(diagramOf(text), { HB: [1, 2, 3].map((k) => 5 + 0.012 * (k * Math.PI) ** 2) }, 1e-11);
});

test('patterns that slide along a periodic domain are drawn once', () => {
  const diagram = diagramOf('domain x in [0, 2*pi] periodic; par lambda = -1 in [-1, 2]; u_t = u_xx + lambda*u - u^3', {
    search: true,
  });
  expectSpecial(diagram, { BP: [0, 1] });
  expect(diagram.special.map(({ multiplicity }) => multiplicity)).toEqual([1, 2]);
  expect(diagram.branches.filter(({ form }) => form === 'wave')).toHaveLength(1);
  expect(diagram.branches).toHaveLength(3);
  expect(diagram.warnings).toEqual([]);
});

test('patterns that slide along the second coordinate are named, and not drawn', () => {
  const diagram = diagramOf(
    'domain x in [0, 1], y in [0, 2*pi] periodic; grid 8; par lambda = 0.5 in [0.5, 2];' +
      'u_t = u_xx + u_yy + lambda*u - u^3; on boundary: u_x = 0',
  );
  expectSpecial(diagram, { BP: [1] });
  expect(diagram.branches).toHaveLength(1);
  expect(diagram.warnings).toEqual([expect.stringContaining('not isolated')]);
});
