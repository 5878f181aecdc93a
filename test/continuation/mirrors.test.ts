import { expect, test } from 'vitest';
import { applyEvents } from '../../core/analyses/assemble';
import { computeDiagram } from '../../core/analyses/diagram';
import { findReflections } from '../../core/problems/metric-graph/reflections';

const ring = (lengths) => ({
  vertices: lengths.map((_, k) => ({ name: `${k}`, condition: 'robin', alpha: 0 })),
  edges: lengths.map((length, k) => ({ name: `${k}`, from: k, to: (k + 1) % lengths.length, length, weight: 1 })),
});

test.each([
  [[1, 1, 1, 1, 1], 2],
  [[1, 2, 1, 2], 2],
  [[1, 1, 2], 2],
  [[1, 2, 3], 0],
])('a ring of lengths %j has %i kinds of mirror', (lengths, count) => {
  const reflections = findReflections(ring(lengths), () => '');
  expect(reflections.length).toBeGreaterThanOrEqual(count);
  expect(reflections.length > 0).toBe(count > 0);
  for (const image of reflections) {
    expect([...image].map((end) => image[end])).toEqual([...image.keys()]);
    expect([...image].map((end) => lengths[end >> 1])).toEqual(lengths.flatMap((length) => [length, length]));
  }
});

test('a wave that slides round a loop is followed, and is the dnoidal wave', () => {
  const text = [
    'edge a -- a length 2*pi',
    'par Lambda = -0.3 in [-1, -0.3]',
    'var u',
    'u_xx + Lambda*u + 2*u^3 = 0',
    'init u = sqrt(-Lambda/2)',
    'measure peak = max(u)',
  ].join('\n');
  const settings = { at: [-1], search: false };
  const { special, solutions, warnings } = applyEvents(null, [
    ...computeDiagram({ model: { format: 'model', text }, settings }),
  ]);
  expect(special.map(({ multiplicity, varied }) => [multiplicity, varied[0]])).toEqual([[2, expect.closeTo(-0.5, 8)]]);
  // The wave b·dn(bx | m) has Λ = −b²(2 − m), and m = 0.96557090 at Λ = −1.
  const waves = solutions.filter(({ branch }) => branch > 1);
  expect(waves.map(({ values }) => values[0])).toEqual(Array(2).fill(expect.closeTo((2 - 0.9655709) ** -0.5, 7)));
  expect(warnings).toEqual([expect.stringContaining('slide')]);
});

test('the search on a graph follows one of each set of symmetric copies', () => {
  const text =
    'graph star(3)\npar Lambda = -1 in [-2, -1]\nvar u\nu_xx + Lambda*u + 2*u^3 = 0\ninit u = 0.7\nmeasure N = mass(u)';
  const settings = { at: [-1], switchBranches: false, searchValues: 0, searchTries: 3 };
  const { solutions } = applyEvents(null, [...computeDiagram({ model: { format: 'model', text }, settings })]);
  const masses = solutions.map(({ values }) => values[0].toFixed(5));
  expect(masses[0]).toBe('1.50000');
  expect(masses.length).toBeGreaterThan(2);
  expect(new Set(masses).size).toBe(masses.length);
});
