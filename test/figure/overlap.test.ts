import { Resvg } from '@resvg/resvg-js';
import { expect, test } from 'vitest';
import { separateLayers } from '../../core/figure/clip';
import { describeFigure } from '../../core/figure/describe';
import { thumbnailSvg } from '../../core/figure/svg';
import { along, branchOf, diagramOf } from './diagrams';

const level = (from, to, y) => along(from, to, 4, (x) => [x, y]);

test('lines share a layer only if they cannot coincide', () => {
  const [out, back, apart] = [level(0, 100, 5), level(100, 40, 5), level(0, 100, 50)];
  expect(separateLayers([[...out, ...back.slice(1)], apart])).toEqual([[out, apart], [back]]);
});

test('unstable branches that coincide keep their gaps in a thumbnail', () => {
  const branches = [-1, -0.98, -0.96].map((from, k) =>
    branchOf(
      k + 1,
      along(from, 1, 4, (mu) => [mu, 0, 1]),
    ),
  );
  const image = new Resvg(thumbnailSvg(describeFigure(diagramOf(branches), {}, {})), {
    font: { loadSystemFonts: false },
  }).render();
  const { pixels, width, height } = image;
  const inked = along(60, 259, 199, (x) => pixels[4 * ((height / 2) * width + Math.round(x)) + 3] > 60);
  // Dashes of 6 pixels and gaps of 4.
  const share = inked.filter(Boolean).length / inked.length;
  expect(share).toBeGreaterThan(0.4);
  expect(share).toBeLessThan(0.75);
});
