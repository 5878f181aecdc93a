import { expect } from 'vitest';
import { applyEvents } from '../../../core/analyses/assemble';
import { computeDiagram } from '../../../core/analyses/diagram';

export const melting = (lines) => ({ text: `use melting\n${lines.replaceAll(';', '\n')}`, format: 'model' as const });

export const diagramOf = (lines, settings = {}) =>
  applyEvents(null, computeDiagram({ model: melting(lines), settings }))!;

export const placesOf = ({ special }, wanted) =>
  special
    .filter(({ type }) => type === wanted)
    .map(({ varied }) => varied[0])
    .sort((a, b) => a - b);

export function expectWithin(share, found, expected) {
  expect(found).toHaveLength(expected.length);
  expected.forEach((value, i) =>
    expect(Math.abs(found[i] / value - 1), `${found[i]} for ${value}`).toBeLessThan(share),
  );
}

/** Ra, and then Nu, h_min, h_max and psi_max at α = π/2, by Chebyshev collocation. */
export const table = [
  [500, 1.02, 0.979, 1.052, 0.627],
  [1000, 1.0735, 0.99, 1.12, 1.213],
  [3000, 1.3515, 1.116, 1.332, 2.771],
  [5000, 1.5767, 1.199, 1.442, 3.6],
  [20000, 2.5436, 1.396, 1.687, 6.297],
  [100000, 4.343, 1.549, 1.84, 10.67],
];
