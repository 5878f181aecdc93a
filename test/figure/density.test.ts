import { expect, it } from 'vitest';
import type { DensityResult } from '../../core/analyses/density-records';
import { inks } from '../../core/figure/appearance';
import { contourLevels, enclosedShares } from '../../core/figure/density-plot';
import { marginalSvg } from '../../core/figure/density-svg';
import { exportDensity } from '../../core/figure/export-density';

const nodes = Float64Array.from({ length: 101 }, (_, i) => (i - 50) / 10);
const normal = nodes.map((x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI));
const pair = {
  coordinates: [0, 1],
  nodes: [nodes, nodes],
  density: Float64Array.from([...normal].flatMap((y) => [...normal].map((x) => x * y))),
};
const result: DensityResult = {
  ...{ level: 7, nodeCount: 321, logZ: 0, entropy: 0, momentError: 0, finerMomentError: 0, condition: 1, warnings: [] },
  names: ['<script>&', '=1+1'],
  ranges: [
    [-5, 5],
    [-5, 5],
  ],
  multipliers: [{ exponents: [2, 0], value: -12.5, kept: true, target: 0.04, achieved: 0.04 }],
  marginals: [...[0, 1].map((k) => ({ coordinates: [k], nodes: [nodes], density: normal })), pair],
};

it('puts the contours of a normal density at (1 − share) / 2π', () => {
  contourLevels(pair).forEach((level, k) => expect(2 * Math.PI * level).toBeCloseTo(1 - enclosedShares[k], 2));
});

it('keeps headings as text in figures and tables', async () => {
  const [svg, csv] = await Promise.all(
    (['svg', 'csv'] as const).map(async (format) => new TextDecoder().decode(await exportDensity(result, format))),
  );
  expect(svg.match(/class="marginal"/g)).toHaveLength(3);
  expect(svg).toContain('&lt;script&gt;&amp;');
  expect(svg).not.toMatch(/<script|NaN/);
  expect(csv).toBe(`<script>&,"'=1+1",multiplier,kept,target,achieved,reason\n2,0,-12.5,1,0.04,0.04,\n`);
});

it("draws a marginal in the window's theme and size", () => {
  const svg = marginalSvg(result, 2, 'dark', { width: 400, height: 300 });
  expect(svg).toContain('viewBox="0 0 400 300"');
  expect(svg).toContain(inks.dark.ink);
  expect(svg).not.toContain(inks.light.ink);
});
