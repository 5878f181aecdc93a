import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { exportPictures } from '../../core/figure/export';
import { placeNumbers } from '../../core/figure/feature-marks';
import { describePicture } from '../../core/figure/picture';
import { drawPicture } from '../../core/figure/picture-svg';
import { resample } from '../../core/figure/resample';

const nodesOf = (count, place) => Float64Array.from({ length: count }, (_, i) => place(i / (count - 1)));
const uniform = (count, reach = 1) => nodesOf(count, (t) => reach * (2 * t - 1));
const chebyshev = (count, reach = 1) => nodesOf(count, (t) => -reach * Math.cos(Math.PI * t));
const room = { width: 400, height: 400 };

function sampled(f, xs, ys, more = {}) {
  const values = Float64Array.from([...ys].flatMap((y) => [...xs].map((x) => f(x, y))));
  const coordinates = [
    { name: 'x', nodes: xs },
    { name: 'y', nodes: ys },
  ];
  return { title: 'Field', name: 'psi', coordinates, values, ...more };
}

const area = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] * y - x * ring[i][1]) / 2, 0);
const channels = (colour) => colour.match(/\d+/g).map(Number);

describe('contours', () => {
  test.each([
    ['coarse Chebyshev', chebyshev(25, 2), chebyshev(17)],
    ['fine uniform', uniform(450, 2), uniform(450)],
  ])('on %s nodes lie on an off-centre circle, at true aspect ratio', (_, xs, ys) => {
    const picture = sampled((x, y) => (x - 0.5) ** 2 + (y + 0.2) ** 2, xs, ys, { levels: [0.25, -1, 99] });
    const { plot, frame } = describePicture(picture, [], { room });
    expect(frame).toEqual({ width: 400, height: 200 });
    expect(plot.contours.map(({ level, lines }) => [level, lines.length])).toEqual([[0.25, 1]]);
    // A pixel is 0.01.
    for (const [x, y] of plot.contours[0].lines[0])
      expect(Math.abs(Math.hypot(x - 0.5, y + 0.2) - 0.5)).toBeLessThan(0.005);
    expect(Math.abs(plot.contours[0].rings.reduce((sum, ring) => sum + area(ring), 0))).toBeCloseTo(8 - Math.PI / 4, 2);
  });

  test('a line that meets the boundary ends there', () => {
    const { plot } = describePicture(
      sampled((x) => x, uniform(5), uniform(5), { levels: [0.3] }),
      [],
      { room },
    );
    const points = plot.contours[0].lines.flat();
    for (const [x] of points) expect(x).toBeCloseTo(0.3, 12);
    const heights = points.map(([, y]) => y);
    expect([Math.min(...heights), Math.max(...heights)]).toEqual([-1, 1]);
  });

  test('interpolation does not overshoot at a jump', () => {
    const { values } = resample(
      sampled((x, y) => Number(x > 0 && y > 0), chebyshev(8), uniform(6)),
      [100, 100],
    );
    expect([Math.min(...values), Math.max(...values)]).toEqual([0, 1]);
  });

  test('the colours of a lopsided signed field part at zero', () => {
    const { plot } = describePicture(
      sampled((x) => x + 0.5, uniform(5), uniform(5)),
      [],
      { room },
    );
    const tops = [...plot.contours.map(({ level }) => level), Infinity];
    expect(plot.colours.map(channels).map(([red, , blue]) => red > blue)).toEqual(tops.map((top) => top > 0));
  });

  test('negative levels alone are dashed', () => {
    const picture = sampled((x) => x, uniform(5), uniform(5), { style: 'lines', levels: [-0.5, 0, 0.5] });
    const lines = /<g class="lines".*?<\/g>/s.exec(drawPicture(picture, [], { room }).svg)[0].match(/<path.*/g);
    expect(lines.map((line) => line.includes('dasharray'))).toEqual([true, false, false]);
  });

  test.each([
    [() => 0, '= 0 everywhere'],
    [() => NaN, 'is not defined'],
    [(x) => (x > 0.5 ? Infinity : x < -0.5 ? NaN : x), 'colour-bar'],
  ])('a field with nothing to trace, or with holes, is still drawn: %#', (f, words) => {
    const { svg } = drawPicture(sampled(f, uniform(9), uniform(9)), [], { room });
    expect(svg).toContain(words);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });
});

test('the numbers of features crowded into a corner stay in the frame and hide nothing', () => {
  const crosses = [
    [388, 388],
    [399, 399],
    [380, 396],
  ];
  const spots = placeNumbers(crosses, room);
  for (const spot of spots) {
    expect(Math.max(...spot)).toBeLessThan(392);
    for (const other of [...crosses, ...spots].filter((place) => place !== spot))
      expect(Math.hypot(spot[0] - other[0], spot[1] - other[1])).toBeGreaterThan(16);
  }
});

describe('export', () => {
  const profile = {
    title: '=<u> & co',
    name: 'u',
    coordinates: [{ name: 'y', nodes: uniform(3) }],
    values: Float64Array.of(1, 1 / 3, 2),
  };
  const view = {
    kind: 'fields',
    pictures: [sampled((x, y) => x + 10 * y, uniform(3), uniform(2)), profile],
    features: [{ label: 'Vortex', position: [0.5, 0], names: ['__proto__'], values: [-2] }],
    names: ['peak'],
    values: Float64Array.of(7),
  };
  const text = async (format) => Buffer.from(await exportPictures(view, format)).toString();

  test('a page holds every picture and lists the features, with text as text', async () => {
    const svg = await text('svg');
    for (const words of ['(a) Field', '(b) =&lt;u&gt; &amp; co', '1. Vortex:', ' = −2']) expect(svg).toContain(words);
    expect(svg.match(/class="feature"/g)).toHaveLength(1);
    expect((await text('pdf')).slice(0, 5)).toBe('%PDF-');
    expect((await text('png')).slice(1, 4)).toBe('PNG');
  });

  test('the numbers read back exactly, each at its node', async () => {
    const rows = Papa.parse(await text('csv'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
    expect(rows).toHaveLength(9);
    for (const { x, y, psi } of rows.slice(0, 6)) expect(psi).toBe(x + 10 * y);
    expect(rows[7]).toEqual({ picture: "'=<u> & co", x: null, y: 0, psi: null, u: 1 / 3 });
    const { values, features, pictures } = JSON.parse(await text('json'));
    expect([values, Object.entries(features[0].values)]).toEqual([{ peak: 7 }, [['__proto__', -2]]]);
    expect(pictures[1].values).toEqual([1, 1 / 3, 2]);
  });

  test('a solution without a domain is refused', async () => {
    await expect(exportPictures({ kind: 'state', names: [], values: new Float64Array() }, 'svg')).rejects.toThrow(
      /no picture/,
    );
  });
});
